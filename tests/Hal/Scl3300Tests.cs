using Alidade.Hal;
using Alidade.Simulator.Rig.Chips;

namespace Alidade.Tests.Hal;

public class Scl3300Tests
{
    private readonly ChipBench _bench = new();
    private ChipSet _chips;
    private TappedBus _bus;

    private Scl3300 Start(bool dither = false)
    {
        _chips = new ChipSet(new ChipSpec { Tilt = true, DitherTilt = dither }, _bench, 1);
        _bus = new TappedBus(_chips.TiltBus);
        var sensor = new Scl3300(_bus, _bench);
        Assert.Equal(SensorStatus.Starting, sensor.Read());
        Assert.Equal(SensorStatus.Ok, _bench.Await(sensor.Read));
        return sensor;
    }

    private void Tilt(double x, double y) => _bench.G = (double.SinPi(x / 180), double.SinPi(y / 180), 0.99);

    [Fact]
    public void It_sends_the_makers_command_words()
    {
        Start();
        string[] expected =
        [
            "FC000073", "40000091", "B4002098", "B4000338", "180000E5",
            "040000F7", "080000FD", "0C0000FB", "100000E9", "340000DF",
        ];
        Assert.Equal(expected, _bus.Sent.Distinct());
    }

    [Theory]
    [InlineData("05000078", SensorStatus.Ok, 0)]
    [InlineData("052EE050", SensorStatus.OutOfRange, 1)]
    [InlineData("4100C136", SensorStatus.BadFrame, 1)]
    [InlineData("05000079", SensorStatus.BadFrame, 1)]
    [InlineData("00000000", SensorStatus.StuckLow, 1)]
    [InlineData("FFFFFFFF", SensorStatus.NoAnswer, 1)]
    public void A_known_reply_for_X_is_understood(string reply, SensorStatus expected, double lastGoodDegrees)
    {
        Tilt(1, 0);
        Scl3300 sensor = Start();
        _bus.Sent.Clear();
        _bus.After = (frame, bytes) => (frame == 1 ? Convert.FromHexString(reply) : bytes).CopyTo(bytes, 0);
        Assert.Equal(expected, sensor.Read());
        Assert.Equal(lastGoodDegrees, sensor.XDegrees, 0.003);
    }

    [Fact]
    public void Only_its_own_identity_is_accepted()
    {
        Assert.Equal(SensorStatus.Starting, new Scl3300(new ScriptedBus("4100C136"), _bench).Read());

        // A CRC is linear, and the last bit of data weighs 0x1D.
        Assert.Equal(SensorStatus.WrongChip, new Scl3300(new ScriptedBus("4100C02B"), _bench).Read());
    }

    [Fact]
    public void Counts_become_their_arcsine_up_to_eight_degrees()
    {
        Scl3300 sensor = Start();
        for (int counts = -1670; counts <= 1670; counts += 10)
        {
            _bench.G = (counts / 12000.0, -1 / 12000.0, 0.99);
            Assert.Equal(SensorStatus.Ok, sensor.Read());
            Assert.Equal(double.AsinPi(counts / 12000.0) * 180, sensor.XDegrees, 0.0002 / 3600);
            Assert.Equal(-17.2, sensor.YDegrees * 3600, 1);
        }
    }

    [Theory]
    [InlineData(0.141, 0, 0.99)]
    [InlineData(0, -0.141, 0.99)]
    [InlineData(0.7, 0, 0.7)]
    [InlineData(0, 0, -1)]
    public void Too_steep_is_out_of_range_until_it_is_levelled(double x, double y, double z)
    {
        Scl3300 sensor = Start();
        _bench.G = (x, y, z);
        Assert.Equal(SensorStatus.OutOfRange, sensor.Read());
        Assert.Equal(SensorStatus.OutOfRange, sensor.Read());
        Tilt(0, 0);
        Assert.Equal(SensorStatus.Ok, sensor.Read());
    }

    [Fact]
    public void A_reset_before_any_frame_never_gives_a_wrong_scale()
    {
        Tilt(2, -1);
        for (int resetFrame = 0; resetFrame < 40; resetFrame++)
        {
            var chips = new ChipSet(new ChipSpec { Tilt = true }, _bench, 1);
            var bus = new TappedBus(chips.TiltBus)
            {
                Before = frame => chips.SetFault(SensorSlot.Tilt, frame == resetFrame ? ChipFault.Reset : ChipFault.None),
            };
            var sensor = new Scl3300(bus, _bench);
            for (int i = 0; i < 50; i++, _bench.Spend(10_000))
            {
                if (sensor.Read() != SensorStatus.Ok)
                    continue;
                Assert.Equal(2, sensor.XDegrees, 0.003);
                Assert.Equal(-1, sensor.YDegrees, 0.003);
            }

            Assert.Equal(SensorStatus.Ok, sensor.Read());
        }
    }

    [Theory]
    [InlineData(false, 0)]
    [InlineData(true, 7)]
    public void Dither_gives_a_burst_what_lies_between_two_counts(bool dither, double meanSeconds)
    {
        Tilt(7.0 / 3600, 0);
        Scl3300 sensor = Start(dither);
        double mean = new int[64].Average(_ => sensor.Read() == SensorStatus.Ok ? sensor.XDegrees : double.NaN);
        Assert.Equal(meanSeconds, mean * 3600, 17.2 / 64);
    }

    [Fact]
    public void The_fingerprint_stirs_until_the_chip_freezes()
    {
        Scl3300 sensor = Start();
        int Fingerprints() => new int[20].Select(_ => (sensor.Read(), sensor.Fingerprint)).Distinct().Count();
        Assert.True(Fingerprints() > 15);
        _chips.SetFault(SensorSlot.Tilt, ChipFault.Frozen);
        Assert.Equal(1, Fingerprints());
    }
}
