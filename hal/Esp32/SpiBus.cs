using System;
using System.Device.Gpio;
using System.Device.Spi;
using nanoFramework.Hardware.Esp32;

namespace Alidade.Hal.Esp32
{
    /// <summary>
    /// One library device with no chip select, and our own select lines around it, because the runtime allows only three
    /// devices on a bus. A select line is active low, and also enables the RS-422 receiver of a BiSS-C or SSI head.
    /// </summary>
    internal sealed class SpiBus : ISpiBus
    {
        private const int NoChipSelect = -1;
        private const int LongestFrameWords = 16;

        private readonly int _busId;
        private readonly GpioPin[] _selects;
        private readonly ulong _gapUs;
        private readonly ushort[]?[] _sendWords = new ushort[LongestFrameWords + 1][];
        private readonly ushort[]?[] _receiveWords = new ushort[LongestFrameWords + 1][];
        private SpiDevice? _device;
        private ulong _readyAtUs;

        public SpiBus(int busId, GpioController gpio, int[] selectPins, int gapUs)
        {
            _busId = busId;
            _gapUs = (ulong)gapUs;
            _selects = new GpioPin[selectPins.Length];
            for (int i = 0; i < selectPins.Length; i++)
            {
                // An output opens low. Raising each before the next keeps two heads from driving the data line at once.
                _selects[i] = gpio.OpenPin(selectPins[i], PinMode.Output);
                _selects[i].Write(PinValue.High);
            }
        }

        public void Open(int mode, int clockHz)
        {
            // The runtime takes a new mode and clock only on a bus that has no device left.
            _device?.Dispose();
            _device = null;
            _device = SpiDevice.Create(
                new SpiConnectionSettings(_busId, NoChipSelect) { Mode = (SpiMode)mode, ClockFrequency = clockHz });

            // Opening clocks out two bytes, which a BiSS-C or SSI head takes for a frame.
            _readyAtUs = HighResTimer.GetCurrent() + _gapUs;
        }

        public void Transfer(int selectLine, byte[] send, byte[] receive)
        {
            SpiDevice device = _device ?? throw new InvalidOperationException("Open the SPI bus before a transfer.");
            int length = send.Length;
            if (receive.Length != length)
                throw new ArgumentException("SPI buffers must be equally long, or the runtime overruns the shorter.");

            while (HighResTimer.GetCurrent() < _readyAtUs)
            {
            }

            // Toggle is one native call. Write takes a lock and a struct, which lives on the heap.
            GpioPin select = _selects[selectLine];
            select.Toggle();
            try
            {
                if ((length & 1) == 0 && length <= 2 * LongestFrameWords)
                    TransferAsWords(device, send, receive);
                else
                    device.TransferFullDuplex(send, receive);
            }
            finally
            {
                select.Toggle();
                _readyAtUs = HighResTimer.GetCurrent() + _gapUs;
            }
        }

        // The byte overload allocates SpanByte structs and this one does not. The ESP32 sends a word's low byte first.
        private void TransferAsWords(SpiDevice device, byte[] send, byte[] receive)
        {
            int count = send.Length >> 1;
            ushort[] sendWords = _sendWords[count] ??= new ushort[count];
            ushort[] receiveWords = _receiveWords[count] ??= new ushort[count];
            for (int word = 0, at = 0; word < count; word++, at += 2)
                sendWords[word] = (ushort)(send[at] | (send[at + 1] << 8));

            device.TransferFullDuplex(sendWords, receiveWords);

            for (int word = 0, at = 0; word < count; word++, at += 2)
            {
                int value = receiveWords[word];
                receive[at] = (byte)value;
                receive[at + 1] = (byte)(value >> 8);
            }
        }
    }
}
