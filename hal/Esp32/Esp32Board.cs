using System.Device.Gpio;
using nanoFramework.Hardware.Esp32;

namespace Alidade.Hal.Esp32
{
    /// <summary>The ports on an ESP32 wired as in hardware-notes.md. Make only one: it keeps its pins until a restart.</summary>
    public sealed class Esp32Board : IBoard
    {
        private const int AngleBusId = 1;
        private const int TiltBusId = 2;
        private const int I2cBusId = 1;

        // All heads share one clock line, and a BiSS-C or SSI head needs a pause on it before its next frame.
        private const int AngleGapUs = 50;

        // The SCL3300 wants its select line high for 10 µs; the timer counts whole microseconds.
        private const int TiltGapUs = 11;

        private readonly SystemClock _clock = new();

        public Esp32Board()
        {
            AssignPins();
            var gpio = new GpioController();
            int[] heads = { Gpio.HorizontalSelectA, Gpio.HorizontalSelectB, Gpio.VerticalSelectA, Gpio.VerticalSelectB };
            AngleBus = new SpiBus(AngleBusId, gpio, heads, AngleGapUs);
            TiltBus = new SpiBus(TiltBusId, gpio, new[] { Gpio.TiltSelect }, TiltGapUs);
            Pins = new BoardPins(gpio);
            Serial = new UartPort("COM2");
        }

        public IClock Clock => _clock;

        public ISpiBus AngleBus { get; }

        public ISpiBus TiltBus { get; }

        public IBarometerPort Barometer { get; } = new BarometerPort(I2cBusId);

        public IPins Pins { get; }

        public ISerialPort Serial { get; }

        public ISerialPort Usb { get; } = new UsbPort();

        public IFlash Flash { get; } = new InternalFlash();

        public II2cBus PanelBus { get; } = new I2cBus(I2cBusId);

        public void Doze(int milliseconds) => _clock.Doze(milliseconds);

        // The runtime's defaults for SPI and I2C clash with each other, and COM2 has none.
        private static void AssignPins()
        {
            Configuration.SetPinFunction(Gpio.AngleClock, DeviceFunction.SPI1_CLOCK);
            Configuration.SetPinFunction(Gpio.AngleMosi, DeviceFunction.SPI1_MOSI);
            Configuration.SetPinFunction(Gpio.AngleMiso, DeviceFunction.SPI1_MISO);
            Configuration.SetPinFunction(Gpio.TiltClock, DeviceFunction.SPI2_CLOCK);
            Configuration.SetPinFunction(Gpio.TiltMosi, DeviceFunction.SPI2_MOSI);
            Configuration.SetPinFunction(Gpio.TiltMiso, DeviceFunction.SPI2_MISO);
            Configuration.SetPinFunction(Gpio.I2cData, DeviceFunction.I2C1_DATA);
            Configuration.SetPinFunction(Gpio.I2cClock, DeviceFunction.I2C1_CLOCK);
            Configuration.SetPinFunction(Gpio.SerialTransmit, DeviceFunction.COM2_TX);
            Configuration.SetPinFunction(Gpio.SerialReceive, DeviceFunction.COM2_RX);
        }
    }
}
