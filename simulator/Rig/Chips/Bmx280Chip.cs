namespace Alidade.Simulator.Rig.Chips;

/// <summary>
/// The registers of a BMP280 or BME280 in sleep and forced mode. Humidity takes its time but gives no value,
/// and the filter does nothing: the firmware uses neither.
/// </summary>
internal sealed class Bmx280Chip : Chip
{
    /// <summary>The second address, as on most breakout boards.</summary>
    public const int Address = 0x76;

    private const int Id = 0xD0, Reset = 0xE0, HumidityControl = 0xF2, Status = 0xF3, Control = 0xF4, Configuration = 0xF5;
    private const int PressureData = 0xF7, TemperatureData = 0xFA;
    private const int Skipped = 0x80000;
    private const int Measuring = 0x08;
    private const int StartUpMicroseconds = 2000;

    // Datasheet rms noise by oversampling code.
    private static readonly double[] NoisePascals = [0, 3.3, 2.6, 2.1, 1.6, 1.3];
    private static readonly double[] NoiseCelsius = [0, 0.005, 0.004, 0.003, 0.003, 0.002];

    private readonly IStimulus _stimulus;
    private readonly bool _isBme280;
    private readonly Random? _noise;
    private readonly byte[] _registers = new byte[256];
    private byte _pointer;
    private long _awakeMicroseconds;
    private long _doneMicroseconds;
    private (double Pascals, double Celsius) _frozen;

    public Bmx280Chip(IStimulus stimulus, bool isBme280, Random? noise)
    {
        (_stimulus, _isBme280, _noise) = (stimulus, isBme280, noise);
        PowerOn();
    }

    private bool IsSilent => Fault is ChipFault.Unplugged or ChipFault.StuckHigh;

    public override void PowerOn()
    {
        Array.Clear(_registers);
        Bmx280Element.WriteTrimming(_registers.AsSpan(0x88));
        _registers[Id] = _isBme280 ? (byte)0x60 : (byte)0x58;
        Store(PressureData, Skipped);
        Store(TemperatureData, Skipped);
        _awakeMicroseconds = long.MinValue;
    }

    /// <summary>A register's address, then perhaps its value and further pairs. False if not acknowledged.</summary>
    public bool Write(ReadOnlySpan<byte> bytes)
    {
        // A data line held low looks like an acknowledgement of everything.
        if (IsSilent || Fault == ChipFault.StuckLow)
            return !IsSilent;
        FinishConversion();
        for (int i = 0; i < bytes.Length; i += 2)
        {
            _pointer = bytes[i];
            if (i + 1 < bytes.Length && _stimulus.NowMicroseconds >= _awakeMicroseconds)
                WriteRegister(bytes[i + 1]);
        }

        return true;
    }

    /// <summary>Reads on from the last address written. A failure leaves the buffer as it was.</summary>
    public bool Read(Span<byte> into)
    {
        if (IsSilent || (_pointer >= PressureData && TakeBadFrame()))
            return false;
        FinishConversion();
        for (int i = 0; i < into.Length; i++)
            into[i] = Fault == ChipFault.StuckLow ? (byte)0 : _registers[_pointer++];
        return true;
    }

    protected override void Freeze() => (_frozen.Pascals, _frozen.Celsius, _) = _stimulus.Air();

    private static int Code(int bits) => Math.Min(bits & 7, 5);

    private static int Oversampling(int bits) => (1 << Code(bits)) / 2;

    private void WriteRegister(byte value)
    {
        if (_pointer == Reset && value == 0xB6)
        {
            PowerOn();
            _awakeMicroseconds = _stimulus.NowMicroseconds + StartUpMicroseconds;
        }
        else if (_pointer is Control or Configuration || (_pointer == HumidityControl && _isBme280))
        {
            _registers[_pointer] = value;
        }

        if (_pointer == Control && (_registers[Control] & 3) is 1 or 2)
        {
            // The datasheet's longest conversion.
            int humidity = Oversampling(_registers[HumidityControl]);
            int samples = Oversampling(value >> 5) + Oversampling(value >> 2) + humidity;
            _doneMicroseconds = _stimulus.NowMicroseconds + 1250 + 2300 * samples + (humidity > 0 ? 1150 : 575);
            _registers[Status] = Measuring;
        }
    }

    private void FinishConversion()
    {
        if (_registers[Status] != Measuring || _stimulus.NowMicroseconds < _doneMicroseconds)
            return;
        int temperatureCode = Code(_registers[Control] >> 5);
        int pressureCode = Code(_registers[Control] >> 2);
        var (pascals, celsius) = _frozen;
        if (Fault != ChipFault.Frozen)
        {
            (pascals, celsius, _) = _stimulus.Air();
            pascals += Noise(NoisePascals[pressureCode]);
            celsius += Noise(NoiseCelsius[temperatureCode]);
        }

        var raw = Bmx280Element.Raw(pascals, celsius, pressureCode, temperatureCode);
        Store(PressureData, pressureCode == 0 ? Skipped : raw.Pressure);
        Store(TemperatureData, temperatureCode == 0 ? Skipped : raw.Temperature);
        _registers[Status] = 0;
        _registers[Control] &= 0xFC;
    }

    private double Noise(double rms) =>
        _noise == null ? 0 : rms * Math.Sqrt(-2 * Math.Log(1 - _noise.NextDouble())) * double.CosPi(2 * _noise.NextDouble());

    private void Store(int register, int raw)
    {
        _registers[register] = (byte)(raw >> 12);
        _registers[register + 1] = (byte)(raw >> 4);
        _registers[register + 2] = (byte)(raw << 4);
    }
}
