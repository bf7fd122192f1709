using Alidade.Hal;
using Alidade.Simulator.Rig.Chips;

namespace Alidade.Tests.Hal;

/// <summary>The simulated chips against outside frames and figures, and the buses against the ESP32's limits.</summary>
public class SimulatedChipTests
{
    private readonly ChipBench _bench = new();

    private static string Ask(ISpiBus bus, string command)
    {
        byte[] reply = new byte[command.Length / 2];
        bus.Transfer(0, Convert.FromHexString(command), reply);
        return Convert.ToHexString(reply);
    }

    private Bmx280 Barometer(BarometerChip chip, bool noise) => new(
        new ChipSet(new ChipSpec { Barometer = chip, BarometerNoise = noise }, _bench, 1).Barometer,
        _bench,
        chip == BarometerChip.Bme280);

    [Theory]
    [InlineData(EncoderChip.As5047p, 90, "FFFF", "9000")]
    [InlineData(EncoderChip.As5047p, 180, "7FFE", "A000")]
    [InlineData(EncoderChip.As5048a, 0x1234 * 360.0 / 16384, "FFFF", "9234")]
    [InlineData(EncoderChip.Mt6835, 90, "A00300000000", "FFFF40000086")]
    [InlineData(EncoderChip.Mt6835, 0x12345 * 360.0 / 2097152, "A00300000000", "FFFF091A2837")]
    public void An_encoder_gives_the_known_frame(EncoderChip chip, double degrees, string command, string reply)
    {
        var (chips, _) = _bench.Fit(chip);
        _bench.Head = _ => degrees;
        Ask(chips.AngleBus, command);
        Assert.Equal(reply, Ask(chips.AngleBus, command));
    }

    [Fact]
    public void The_tilt_sensor_gives_the_known_frames_and_accepts_every_known_command()
    {
        ISpiBus bus = new ChipSet(new ChipSpec { Tilt = true }, _bench, 1).TiltBus;
        bus.Open(0, 4_000_000);
        string Reply(string command)
        {
            Ask(bus, command);
            _bench.Spend(100_000);
            return Ask(bus, "180000E5");
        }

        Reply("B4000338");
        Assert.Equal("4100C136", Reply("40000091"));
        Assert.Equal("05000078", Reply("040000F7"));

        // The top byte of a reply is that of its command, plus 1 if all is well and 3 if not.
        foreach (string command in "080000FD 0C0000FB 240000C7 280000CD 2C0000CB 140000EF 180000E5 B0001F6F FC000073".Split(' '))
            Assert.Equal(Convert.FromHexString(command)[0] + 1, Convert.FromHexString(Reply(command))[0]);
        Assert.StartsWith("07", Reply("040000F6"), StringComparison.Ordinal);
    }

    [Fact]
    public void The_library_finds_the_worked_example_in_the_barometers_registers()
    {
        (_bench.Pascals, _bench.Celsius) = (100653.2668, 25.082478);
        var port = new ChipSet(new ChipSpec { Barometer = BarometerChip.Bmp280, BarometerNoise = false }, _bench, 1).Barometer;
        double[] values = new double[2];
        byte[] data = new byte[6];
        Assert.True(port.Open(0x76, false) && port.Measure(values) && port.ReadRegisters(0x76, 0xF7, data));
        Assert.Equal("655AC07EED00", Convert.ToHexString(data));
        Assert.Equal(100653.2668, values[0], 0.02);
        Assert.Equal(25.082478, values[1], 6);
    }

    [Fact]
    public void An_unplugged_barometer_fools_the_library_as_on_the_device()
    {
        var chips = new ChipSet(new ChipSpec { Barometer = BarometerChip.Bmp280 }, _bench, 1);
        double[] values = new double[2];
        Assert.True(chips.Barometer.Open(0x76, false));
        chips.SetFault(SensorSlot.Barometer, ChipFault.Unplugged);
        Assert.True(chips.Barometer.Measure(values));
        Assert.Equal(1312.8, values[0] / 100, 1);
        Assert.Equal(-140.88, values[1], 2);
    }

    [Theory]
    [InlineData(BarometerChip.Bmp280, 101325, 15, SensorStatus.Ok)]
    [InlineData(BarometerChip.Bme280, 30100, -39, SensorStatus.Ok)]
    [InlineData(BarometerChip.Bme280, 109900, 84, SensorStatus.Ok)]
    [InlineData(BarometerChip.Bmp280, 95000, 26.4636, SensorStatus.Ok)] // the raw temperature is the reset value
    [InlineData(BarometerChip.Bmp280, 29000, 15, SensorStatus.OutOfRange)]
    [InlineData(BarometerChip.Bmp280, 95000, 90, SensorStatus.OutOfRange)]
    public void The_barometer_reads_the_air(BarometerChip chip, double pascals, double celsius, SensorStatus status)
    {
        (_bench.Pascals, _bench.Celsius) = (pascals, celsius);
        Bmx280 barometer = Barometer(chip, noise: false);
        Assert.Equal(status, barometer.Read());
        Assert.Equal(status == SensorStatus.Ok ? pascals : 0, barometer.PressureHpa * 100, 0.15);
        Assert.Equal(status == SensorStatus.Ok ? celsius : 0, barometer.DieCelsius, 0.002);
        Assert.InRange(_bench.UptimeMs, 50, 80);
    }

    [Fact]
    public void The_barometer_has_its_datasheet_noise()
    {
        Bmx280 barometer = Barometer(BarometerChip.Bmp280, noise: true);
        double meanSquare = new int[1000].Average(_ =>
            barometer.Read() == SensorStatus.Ok ? Math.Pow(barometer.PressureHpa * 100 - _bench.Pascals, 2) : double.NaN);
        Assert.Equal(1.3, Math.Sqrt(meanSquare), 0.1);
    }

    [Theory]
    [InlineData(0, 1_000_000)]
    [InlineData(3, 20_000_000)]
    public void A_chip_clocked_wrongly_gives_garbage(int mode, int clockHz)
    {
        var (chips, head) = _bench.Fit(EncoderChip.Mt6835);
        chips.AngleBus.Open(mode, clockHz);
        Assert.Equal(SensorStatus.BadFrame, head.Read());
    }

    [Fact]
    public void The_bus_keeps_to_the_limits_of_the_ESP32()
    {
        var (chips, _) = _bench.Fit(EncoderChip.Biss);
        Assert.Throws<ArgumentOutOfRangeException>(() => chips.AngleBus.Open(2, 27_000_000));
        Assert.Throws<ArgumentException>(() => chips.AngleBus.Transfer(0, new byte[2], new byte[3]));
        chips.PowerOn();
        Assert.Throws<InvalidOperationException>(() => Ask(chips.AngleBus, "00"));
    }
}
