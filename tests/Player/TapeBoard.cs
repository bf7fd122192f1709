using System;
using Alidade.Hal;
using Alidade.Simulator.Recording;

namespace Alidade.Player
{
    /// <summary>A board that answers from a tape. Each method has its twin in the simulator's RecordingBoard.</summary>
    internal sealed class TapeBoard : IBoard, IClock, IBarometerPort, IPins, IFlash, II2cBus
    {
        private const string FlashDiffers = "the player's flash differs";

        private readonly TapeReader _tape;
        private long _uptimeMs;

        public TapeBoard(TapeReader tape, IPlayerHost host)
        {
            _tape = tape;
            AngleBus = new Bus(tape, TapeCode.AngleBusOpen, TapeCode.AngleBusTransfer);
            TiltBus = new Bus(tape, TapeCode.TiltBusOpen, TapeCode.TiltBusTransfer);
            Serial = new Port(tape, TapeCode.SerialRead, TapeCode.SerialWrite, host, Playback.Serial);
            Usb = new Port(tape, TapeCode.UsbRead, TapeCode.UsbWrite, host, Playback.Usb);
        }

        public IClock Clock => this;

        public ISpiBus AngleBus { get; }

        public ISpiBus TiltBus { get; }

        public IBarometerPort Barometer => this;

        public IPins Pins => this;

        public ISerialPort Serial { get; }

        public ISerialPort Usb { get; }

        public IFlash Flash => this;

        public II2cBus PanelBus => this;

        public long UptimeMs => _uptimeMs += _tape.Expect(TapeCode.Uptime).Call().Number();

        public long UtcSeconds
        {
            get => _tape.Expect(TapeCode.ReadUtc).Call().Number();
            set => _tape.Expect(TapeCode.SetUtc).Argument(value).Call();
        }

        public void Sleep(int milliseconds) => _tape.Expect(TapeCode.Sleep).Argument(milliseconds).Call();

        public bool ReadRegisters(int address, int firstRegister, byte[] into)
        {
            _tape.Expect(TapeCode.BarometerRegisters).Argument(address).Argument(firstRegister).Argument(into.Length).Call();
            bool acknowledged = _tape.Flag();
            _tape.Fill(into, into.Length);
            return acknowledged;
        }

        public bool Open(int address, bool isBme280) =>
            _tape.Expect(TapeCode.BarometerOpen).Argument(address).Argument(isBme280).Call().Flag();

        public bool Measure(double[] values)
        {
            bool valid = _tape.Expect(TapeCode.BarometerMeasure).Argument(values.Length).Call().Flag();
            var bytes = new byte[sizeof(double)];
            for (int i = 0; i < values.Length; i++)
            {
                _tape.Fill(bytes, bytes.Length);
                values[i] = BitConverter.ToDouble(bytes, 0);
            }

            return valid;
        }

        public void Doze(int milliseconds) => _tape.Expect(TapeCode.Doze).Argument(milliseconds).Call();

        public bool Write(int address, byte[] bytes, int count) =>
            _tape.Expect(TapeCode.PanelWrite).Argument(address).Argument(bytes, count).Call().Flag();

        public int ReadRegister(int address, int register) =>
            (int)_tape.Expect(TapeCode.PanelRead).Argument(address).Argument(register).Call().Number();

        public bool ReadTrigger() => _tape.Expect(TapeCode.Trigger).Call().Flag();

        public void WriteLed(bool on) => _tape.Expect(TapeCode.Led).Argument(on).Call();

        public void WriteBuzzer(bool on) => _tape.Expect(TapeCode.Buzzer).Argument(on).Call();

        public int ReadBattery() => (int)_tape.Expect(TapeCode.Battery).Call().Number();

        // The order of the names is the tape's, since the port promises none.
        public string[] List()
        {
            var names = new string[(int)_tape.Expect(TapeCode.FlashList).Call().Number()];
            _tape.Require(names.Length == _tape.Files.Count, FlashDiffers);
            for (int i = 0; i < names.Length; i++)
            {
                names[i] = _tape.Text();
                _tape.Require(_tape.Files.Length(names[i]) >= 0, FlashDiffers);
            }

            return names;
        }

        public int Length(string name)
        {
            _tape.Expect(TapeCode.FlashLength).Argument(name).Call();
            return AsRecorded(_tape.Files.Length(name));
        }

        public int Read(string name, int position, byte[] into, int count)
        {
            _tape.Expect(TapeCode.FlashRead).Argument(name).Argument(position).Argument(count).Call();
            return AsRecorded(_tape.Files.Read(name, position, into, count));
        }

        public void Append(string name, byte[] bytes, int count)
        {
            _tape.Expect(TapeCode.FlashAppend).Argument(name).Argument(bytes, count).Call();
            _tape.Files.Append(name, bytes, count);
        }

        public void Delete(string name)
        {
            _tape.Expect(TapeCode.FlashDelete).Argument(name).Call();
            _tape.Files.Delete(name);
        }

        private int AsRecorded(int result)
        {
            _tape.Require(_tape.Number() == result, FlashDiffers);
            return result;
        }

        private sealed class Bus : ISpiBus
        {
            private readonly TapeReader _tape;
            private readonly TapeCode _open;
            private readonly TapeCode _transfer;

            public Bus(TapeReader tape, TapeCode open, TapeCode transfer)
            {
                _tape = tape;
                _open = open;
                _transfer = transfer;
            }

            public void Open(int mode, int clockHz) => _tape.Expect(_open).Argument(mode).Argument(clockHz).Call();

            public void Transfer(int selectLine, byte[] send, byte[] receive) =>
                _tape.Expect(_transfer).Argument(selectLine).PhraseArgument(send).Call().Fill(receive, receive.Length);
        }

        private sealed class Port : ISerialPort
        {
            private readonly TapeReader _tape;
            private readonly TapeCode _read;
            private readonly TapeCode _write;
            private readonly IPlayerHost _host;
            private readonly string _label;

            public Port(TapeReader tape, TapeCode read, TapeCode write, IPlayerHost host, string label)
            {
                _tape = tape;
                _read = read;
                _write = write;
                _host = host;
                _label = label;
            }

            public int Read(byte[] into)
            {
                int count = (int)_tape.Expect(_read).Argument(into.Length).Call().Number();
                _tape.Fill(into, count);
                return count;
            }

            public void Write(byte[] bytes, int count)
            {
                // Printed before it is compared, so that a line that differs can be shown.
                if (_tape.HasPower && _tape.Difference == null)
                    _host.Print(_label + " " + Playback.Base64(bytes, count));
                _tape.Expect(_write).Argument(bytes, count).Call();
            }
        }
    }
}
