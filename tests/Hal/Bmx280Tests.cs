using Alidade.Hal;

namespace Alidade.Tests.Hal;

/// <summary>The driver against Bosch's worked example, and against what nanoFramework's library returns when it fails.</summary>
public class Bmx280Tests
{
    private readonly ChipBench _bench = new();
    private readonly FakePort _port;
    private readonly Bmx280 _barometer;

    public Bmx280Tests()
    {
        _port = new FakePort(_bench);
        _barometer = new Bmx280(_port, _bench, false);
    }

    [Theory]
    [InlineData(0x76, 100653.2668, 25.082478)]
    [InlineData(0x77, 100653.2668, 25.082478)]
    [InlineData(0x77, 100653.254, 25.08)]
    public void The_worked_example_is_accepted_at_either_address(int address, double pascals, double celsius)
    {
        (_port.Address, _port.Result) = (address, (pascals, celsius));
        Assert.Equal(SensorStatus.Ok, _barometer.Read());
        Assert.Equal(pascals / 100, _barometer.PressureHpa);
        Assert.Equal(celsius, _barometer.DieCelsius);
    }

    [Theory]
    [InlineData(131280, -140.88)] // both reads failed
    [InlineData(77130, -140.88)] // the temperature's read failed
    [InlineData(77130, 25.082478)] // only the one inside the pressure's read failed
    [InlineData(173200, 25.082478)] // the pressure's read failed
    [InlineData(82040, 26.46)] // read before the first conversion ended
    [InlineData(0, 25.082478)] // P1 was read as zero
    [InlineData(100654.2668, 25.082478)] // one pascal out, as from a small trimming word read wrongly
    [InlineData(double.NaN, 25.082478)]
    public void A_result_that_the_registers_do_not_bear_out_is_refused_and_the_library_rebuilt(double pascals, double celsius)
    {
        var good = _port.Result;
        _port.Result = (pascals, celsius);
        Assert.Equal(SensorStatus.BadFrame, _barometer.Read());
        Assert.Equal(0, _barometer.PressureHpa);
        _port.Result = good;
        Assert.Equal(SensorStatus.Ok, _barometer.Read());
        Assert.Equal(2, _port.Opened);
    }

    [Theory]
    [InlineData(0xF7, "800000800000", SensorStatus.WasReset)]
    [InlineData(0xF4, "00", SensorStatus.WasReset)]
    [InlineData(0xF4, "24", SensorStatus.WasReset)] // the library's defaults
    [InlineData(0xF4, "F4", SensorStatus.WasReset)] // a failed ReadByte, written back
    [InlineData(0xF5, "10", SensorStatus.WasReset)]
    [InlineData(0xF4, "57", SensorStatus.ChipError)] // normal mode
    [InlineData(0xF3, "08", SensorStatus.ChipError)]
    [InlineData(0xD0, "60", SensorStatus.WrongChip)]
    [InlineData(0xD0, "00", SensorStatus.StuckLow)]
    [InlineData(0xD0, "FF", SensorStatus.NoAnswer)]
    public void A_register_that_changes_in_mid_job_is_noticed(int register, string bytes, SensorStatus expected)
    {
        Assert.Equal(SensorStatus.Ok, _barometer.Read());
        _port.Set(register, bytes);
        Assert.Equal(expected, _barometer.Read());
    }

    [Fact]
    public void The_believable_reset_value_is_refused_though_library_and_registers_agree()
    {
        _port.Set(0xF7, "800000800000");
        _port.Result = (82040, 26.46);
        Assert.Equal(SensorStatus.WasReset, _barometer.Read());
    }

    [Fact]
    public void Blank_trimming_is_a_chip_error()
    {
        _port.Set(0x8E, "0000");
        _port.Result = (0, 25.082478);
        Assert.Equal(SensorStatus.ChipError, _barometer.Read());
    }

    [Fact]
    public void A_sample_that_repeats_the_last_is_converted_again()
    {
        _barometer.Read();
        Assert.Equal(1, _port.Measured);
        _barometer.Read();
        Assert.Equal(3, _port.Measured);
    }

    [Fact]
    public void An_unplugged_chip_is_refused_whatever_the_library_says()
    {
        Assert.Equal(SensorStatus.Ok, _barometer.Read());
        (_port.Address, _port.Result) = (0, (131280, -140.88));
        Assert.Equal(SensorStatus.NoAnswer, _barometer.Read());
    }

    [Fact]
    public void A_jammed_bus_is_left_alone_for_a_while()
    {
        (_port.Address, _port.TimeoutMicroseconds) = (0, 1_000_000);
        Assert.Equal(SensorStatus.NoAnswer, _barometer.Read());
        Assert.Equal(SensorStatus.NoAnswer, _barometer.Read());
        Assert.Equal(2000, _bench.UptimeMs);
        _port.Address = 0x77;
        _bench.Spend(10_000_000);
        Assert.Equal(SensorStatus.Ok, _barometer.Read());
    }

    private sealed class FakePort : IBarometerPort
    {
        private readonly byte[] _registers = new byte[256];
        private readonly ChipBench _bench;

        public FakePort(ChipBench bench)
        {
            _bench = bench;
            Set(0x88, "706B436718FC7D8E43D6D00B270B8C00F9FF8C3CF8C67017");
            Set(0xD0, "58");
            Set(0xF4, "54");
            Set(0xF7, "655AC07EED00");
        }

        public int Address { get; set; } = 0x77;

        public (double Pascals, double Celsius) Result { get; set; } = (100653.2668, 25.082478);

        public long TimeoutMicroseconds { get; set; }

        public int Opened { get; private set; }

        public int Measured { get; private set; }

        public void Set(int register, string bytes) => Convert.FromHexString(bytes).CopyTo(_registers, register);

        public bool ReadRegisters(int address, int firstRegister, byte[] into)
        {
            if (address == Address)
                Array.Copy(_registers, firstRegister, into, 0, into.Length);
            else
                _bench.Spend(TimeoutMicroseconds);
            return address == Address;
        }

        public bool Open(int address, bool isBme280)
        {
            Opened++;
            return address == Address;
        }

        public bool Measure(double[] values)
        {
            Measured++;
            (values[0], values[1]) = Result;
            return true;
        }
    }
}
