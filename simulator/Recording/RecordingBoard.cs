using Alidade.Hal;

namespace Alidade.Simulator.Recording;

/// <summary>Passes every call to a board and writes it on a tape. Each method has its twin in the player's TapeBoard.</summary>
internal sealed class RecordingBoard(IBoard board, InstrumentRecording run) : IBoard, IClock, IBarometerPort, IPins, IFlash, II2cBus
{
    private readonly TapeWriter _tape = run.Tape;
    private long _uptimeMs;

    public IClock Clock => this;

    public ISpiBus AngleBus { get; } = new Bus(board.AngleBus, run.Tape, TapeCode.AngleBusOpen, TapeCode.AngleBusTransfer);

    public ISpiBus TiltBus { get; } = new Bus(board.TiltBus, run.Tape, TapeCode.TiltBusOpen, TapeCode.TiltBusTransfer);

    public IBarometerPort Barometer => this;

    public IPins Pins => this;

    public ISerialPort Serial { get; } = new Port(board.Serial, run.Tape, TapeCode.SerialRead, TapeCode.SerialWrite, run.Serial);

    public ISerialPort Usb { get; } = new Port(board.Usb, run.Tape, TapeCode.UsbRead, TapeCode.UsbWrite, run.Usb);

    public IFlash Flash => this;

    public II2cBus PanelBus => this;

    public long UptimeMs
    {
        get
        {
            long now = _tape.Begin(TapeCode.Uptime).Call(() => board.Clock.UptimeMs);
            _tape.Number(now - _uptimeMs);
            return _uptimeMs = now;
        }
    }

    public long UtcSeconds
    {
        get
        {
            long now = _tape.Begin(TapeCode.ReadUtc).Call(() => board.Clock.UtcSeconds);
            _tape.Number(now);
            return now;
        }

        set => _tape.Begin(TapeCode.SetUtc).Number(value).Call(() => board.Clock.UtcSeconds = value);
    }

    public void Sleep(int milliseconds) =>
        _tape.Begin(TapeCode.Sleep).Number(milliseconds).Call(() => board.Clock.Sleep(milliseconds));

    public bool ReadRegisters(int address, int firstRegister, byte[] into)
    {
        bool acknowledged = _tape.Begin(TapeCode.BarometerRegisters).Number(address).Number(firstRegister).Number(into.Length)
            .CallForFlag(() => board.Barometer.ReadRegisters(address, firstRegister, into));
        _tape.Raw(into);
        return acknowledged;
    }

    public bool Open(int address, bool isBme280) =>
        _tape.Begin(TapeCode.BarometerOpen).Number(address).Flag(isBme280)
            .CallForFlag(() => board.Barometer.Open(address, isBme280));

    public bool Measure(double[] values)
    {
        bool valid = _tape.Begin(TapeCode.BarometerMeasure).Number(values.Length)
            .CallForFlag(() => board.Barometer.Measure(values));
        foreach (double value in values)
            _tape.Raw(BitConverter.GetBytes(value));
        return valid;
    }

    public void Doze(int milliseconds) => _tape.Begin(TapeCode.Doze).Number(milliseconds).Call(() => board.Doze(milliseconds));

    public bool Write(int address, byte[] bytes, int count) => _tape.Begin(TapeCode.PanelWrite).Number(address)
        .Block(bytes.AsSpan(0, count)).CallForFlag(() => board.PanelBus.Write(address, bytes, count));

    public int ReadRegister(int address, int register) => _tape.Begin(TapeCode.PanelRead).Number(address).Number(register)
        .CallForNumber(() => board.PanelBus.ReadRegister(address, register));

    public bool ReadTrigger() => _tape.Begin(TapeCode.Trigger).CallForFlag(board.Pins.ReadTrigger);

    public void WriteLed(bool on) => _tape.Begin(TapeCode.Led).Flag(on).Call(() => board.Pins.WriteLed(on));

    public void WriteBuzzer(bool on) => _tape.Begin(TapeCode.Buzzer).Flag(on).Call(() => board.Pins.WriteBuzzer(on));

    public int ReadBattery() => _tape.Begin(TapeCode.Battery).CallForNumber(board.Pins.ReadBattery);

    public string[] List()
    {
        string[] names = BeginFlash(TapeCode.FlashList).Call(board.Flash.List);
        _tape.Number(names.Length);
        foreach (string name in names)
            _tape.Text(name);
        return names;
    }

    public int Length(string name) => BeginFlash(TapeCode.FlashLength).Text(name).CallForNumber(() => board.Flash.Length(name));

    // The bytes are left out: the player must find them in what it wrote itself.
    public int Read(string name, int position, byte[] into, int count) => BeginFlash(TapeCode.FlashRead)
        .Text(name).Number(position).Number(count).CallForNumber(() => board.Flash.Read(name, position, into, count));

    public void Append(string name, byte[] bytes, int count)
    {
        BeginFlash(TapeCode.FlashAppend).Text(name).Block(bytes.AsSpan(0, count))
            .Call(() => board.Flash.Append(name, bytes, count));
        run.PlayerFiles.Append(name, bytes.AsSpan(0, count));
    }

    public void Delete(string name)
    {
        BeginFlash(TapeCode.FlashDelete).Text(name).Call(() => board.Flash.Delete(name));
        run.PlayerFiles.Delete(name);
    }

    private TapeWriter BeginFlash(TapeCode code)
    {
        run.PlayerFiles.CatchUp();
        return _tape.Begin(code);
    }

    private sealed class Bus(ISpiBus bus, TapeWriter tape, TapeCode open, TapeCode transfer) : ISpiBus
    {
        public void Open(int mode, int clockHz) =>
            tape.Begin(open).Number(mode).Number(clockHz).Call(() => bus.Open(mode, clockHz));

        public void Transfer(int selectLine, byte[] send, byte[] receive) =>
            tape.Begin(transfer).Number(selectLine).Phrase(send).Call(() => bus.Transfer(selectLine, send, receive)).Raw(receive);
    }

    private sealed class Port(ISerialPort port, TapeWriter tape, TapeCode read, TapeCode write, List<byte> output) : ISerialPort
    {
        public int Read(byte[] into)
        {
            int count = tape.Begin(read).Number(into.Length).CallForNumber(() => port.Read(into));
            tape.Raw(into.AsSpan(0, count));
            return count;
        }

        public void Write(byte[] bytes, int count)
        {
            if (tape.HasPower)
                output.AddRange(bytes.AsSpan(0, count));
            tape.Begin(write).Block(bytes.AsSpan(0, count)).Call(() => port.Write(bytes, count));
        }
    }
}
