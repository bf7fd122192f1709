using Alidade.Hal;
using Alidade.Simulator.Rig.Chips;

namespace Alidade.Tests.Hal;

/// <summary>Every fault on every chip, through its driver.</summary>
public class ChipFaultTests
{
    private readonly ChipBench _bench = new();

    public static TheoryData<string, ChipFault> Cases =>
    [
        .. from chip in Enum.GetNames<EncoderChip>().Concat(["Scl3300", "Bmp280", "Bme280"])
           from fault in Enum.GetValues<ChipFault>()
           where fault != ChipFault.None && ChipSet.Applies(Spec(chip), Slot(chip), fault)
           select (chip, fault),
    ];

    private static ChipSpec Spec(string chip) => new()
    {
        Encoder = Enum.TryParse(chip, out EncoderChip encoder) ? encoder : default,
        Barometer = Enum.TryParse(chip, out BarometerChip barometer) ? barometer : default,
        BarometerNoise = false,
        Tilt = true,
    };

    private static SensorSlot Slot(string chip) => chip switch
    {
        "Scl3300" => SensorSlot.Tilt,
        "Bmp280" or "Bme280" => SensorSlot.Barometer,
        _ => SensorSlot.Hz,
    };

    private static SensorStatus Expected(string chip, ChipFault fault) => fault switch
    {
        ChipFault.Unplugged or ChipFault.StuckHigh => SensorStatus.NoAnswer,
        ChipFault.StuckLow => SensorStatus.StuckLow,
        ChipFault.BadFrame => SensorStatus.BadFrame,
        ChipFault.WeakMagnet => SensorStatus.WeakMagnet,
        ChipFault.Reset when Slot(chip) != SensorSlot.Hz => SensorStatus.WasReset,
        ChipFault.Reset => chip is "As5047p" or "As5048a" ? SensorStatus.Starting : SensorStatus.NoAnswer,

        // No single sample can show a frozen chip.
        _ => SensorStatus.Ok,
    };

    /// <summary>The driver, with its value scaled to read what <see cref="SetWorld"/> was given.</summary>
    private (Func<SensorStatus> Read, Func<double> Value) Driver(string chip, ChipSet chips)
    {
        switch (Slot(chip))
        {
            case SensorSlot.Tilt:
                var tilt = new Scl3300(chips.TiltBus, _bench);
                return (tilt.Read, () => tilt.XDegrees);
            case SensorSlot.Barometer:
                var barometer = new Bmx280(chips.Barometer, _bench, chip == "Bme280");
                return (barometer.Read, () => barometer.PressureHpa - 1000);
            default:
                var format = new EncoderFormat { Chip = Spec(chip).Encoder };
                AngleHeads.OpenBus(chips.AngleBus, format);
                IAngleHead head = AngleHeads.Create(chips.AngleBus, 0, format);
                return (head.Read, () => head.Degrees);
        }
    }

    private void SetWorld(double value) =>
        (_bench.Head, _bench.G, _bench.Pascals) = (_ => value, (double.SinPi(value / 180), 0, 1), 100 * (1000 + value));

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_fault_is_named_gives_no_new_value_and_passes(string chip, ChipFault fault)
    {
        var chips = new ChipSet(Spec(chip), _bench, 1);
        var (read, value) = Driver(chip, chips);
        SetWorld(2);
        Assert.Equal(SensorStatus.Ok, _bench.Await(read));

        chips.SetFault(Slot(chip), fault);
        SetWorld(5);
        bool once = fault is ChipFault.Reset or ChipFault.BadFrame;
        for (int i = 0; i < (once ? 1 : 30); i++, _bench.Spend(10_000))
        {
            Assert.Equal(Expected(chip, fault), read());
            Assert.Equal(2, value(), 0.011);
        }

        if (!once)
            chips.SetFault(Slot(chip), ChipFault.None);
        Assert.Equal(SensorStatus.Ok, _bench.Await(read));
        Assert.Equal(5, value(), 0.011);
    }

    [Theory]
    [InlineData("Biss", SensorSlot.Tilt, ChipFault.WeakMagnet, "no magnet")]
    [InlineData("Ssi", SensorSlot.Hz, ChipFault.WeakMagnet, "no flag")]
    [InlineData("Biss", SensorSlot.V2, ChipFault.Unplugged, "No chip is fitted")]
    public void A_fault_that_makes_no_sense_says_why(string chip, SensorSlot slot, ChipFault fault, string reason)
    {
        var chips = new ChipSet(Spec(chip), _bench, 1);
        Assert.Contains(reason, Assert.Throws<ArgumentException>(() => chips.SetFault(slot, fault)).Message);
    }

    [Fact]
    public void Every_status_has_its_own_word_and_advice()
    {
        SensorStatus[] statuses = [.. Enum.GetValues<SensorStatus>(), (SensorStatus)99];
        Assert.Distinct(statuses.Select(SensorStatusText.Word));
        Assert.Distinct(statuses.Select(SensorStatusText.Advice));
    }
}
