using Alidade.Hal;
using Alidade.Simulator.Demos;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Alidade.Simulator.Rig.Chips;
using Alidade.Tests.Support;

namespace Alidade.Tests.UnderFaults;

/// <summary>Every fault of every chip, as the user meets it through each command that reads the chip.</summary>
public class SensorFaultTests
{
    private static readonly string[] AngleCommands = ["shot distance=50", "read", "backsight id=B", "stream on", "selftest"];
    private static readonly string[] PressureCommands =
        ["baro read", "baro start id=A temp=10", "baro point id=H temp=10", "selftest"];

    [Theory]
    [InlineData(EncoderChip.Biss, BarometerChip.Bmp280)]
    [InlineData(EncoderChip.Ssi, BarometerChip.Bme280)]
    [InlineData(EncoderChip.Mt6835, BarometerChip.None)]
    [InlineData(EncoderChip.As5047p, BarometerChip.None)]
    [InlineData(EncoderChip.As5048a, BarometerChip.None)]
    public void A_fault_is_named_and_passes(EncoderChip encoder, BarometerChip barometer)
    {
        RigSpec preset = encoder is EncoderChip.Biss or EncoderChip.Ssi ? RigSpec.Precision
            : encoder == EncoderChip.Mt6835 ? RigSpec.Magnetic : RigSpec.Budget;
        ChipSpec chips = preset.Chips with { Encoder = encoder, Barometer = barometer, HorizontalHeads = 2, VerticalHeads = 2 };
        Bench bench = Benches.OnStation(preset with { Chips = chips });
        var failures = new List<string>();
        int cases = 0;
        foreach ((SensorSlot slot, ChipFault fault) in
            from slot in Enum.GetValues<SensorSlot>()
            from fault in Enum.GetValues<ChipFault>()
            where fault != ChipFault.None && ChipSet.Applies(chips, slot, fault)
            select (slot, fault))
        {
            string sensor = slot.ToString().ToLowerInvariant();
            foreach (string command in slot == SensorSlot.Barometer ? PressureCommands : AngleCommands)
            {
                bench.Board.Chips.SetFault(slot, fault);
                IReadOnlyList<string> during = Try(bench, command);
                bench.Board.Chips.SetFault(slot, ChipFault.None);
                bench.Wait(TimeSpan.FromSeconds(11));

                // One that happens once is over after the first live record, and a chip that was reset may need a first try.
                bool isOnce = fault is ChipFault.Reset or ChipFault.BadFrame;
                if (during.Count == 0 || !(isOnce ? during.Take(1) : during).All(line => Names(line, sensor)))
                    failures.Add($"{sensor} {fault}, {command}: {string.Join('\n', during)}");
                Try(bench, command);
                IReadOnlyList<string> after = Try(bench, command);
                if (after.Any(line => Names(line, sensor) || line.StartsWith("error", StringComparison.Ordinal)))
                    failures.Add($"{sensor} {fault} ended, {command}: {string.Join('\n', after)}");
                cases++;
            }
        }

        TestContext.Current.TestOutputHelper.WriteLine($"{cases} cases");
        Assert.True(failures.Count == 0, string.Join('\n', failures));
    }

    [Fact]
    public void A_knock_is_refused_or_marked_until_the_backsight_is_taken_again()
    {
        Bench bench = Benches.OnStation(RigSpec.Precision);
        bench.Break("knocked");
        Assert.All(["shot distance=50", "backsight id=B"], line => Assert.Equal("out-of-level", bench.Send(line).Error.Code));
        Assert.Contains("knocked", bench.Measure("read")["reading"].Warnings());
        Assert.All(Try(bench, "stream on"), line => Assert.Contains("knocked", line));

        bench.Mend("knocked");
        bench.World.Knock(0.08);
        Assert.Contains("knocked", bench.Measure("shot distance=50 target=0")["shot"].Warnings());
        bench.Backsight("B", bench.World.Marks["B"]);
        Assert.Empty(bench.Measure("shot distance=50 target=0")["shot"].Warnings());
    }

    [Fact]
    public void A_flat_battery_gives_no_reading_and_a_low_one_marks_it()
    {
        Bench bench = Benches.OnStation();
        bench.Break("battery-flat");
        foreach (string command in AngleCommands.Concat(PressureCommands[..2]))
            Assert.All(Try(bench, command), line => Assert.True(line.Contains("battery") && !line.Contains("hz="), line));

        bench.Board.Pins.BatteryVolts = 3.4;
        Assert.All(AngleCommands[..^1], command => Assert.Contains("battery-low", Try(bench, command)[0]));
        bench.Mend("battery-flat");
        Assert.Empty(bench.Must("shot distance=50 target=0")["shot"].Warnings());
    }

    [Theory]
    [InlineData(false, false, false)]
    [InlineData(true, true, false)]
    [InlineData(true, false, true)]
    public void A_loop_needs_the_clock_only_across_a_restart(bool restarts, bool setsClock, bool isLost)
    {
        Bench bench = Benches.Calibrated();
        bench.Must("baro start id=A height=100 temp=10 pressure=1000");
        bench.Wait(TimeSpan.FromMinutes(5));
        if (restarts)
            bench.PowerCycle(setsClock);
        else
            bench.Break("clock-lost");
        bench.Must("baro point id=H temp=10 pressure=990");
        bench.Wait(TimeSpan.FromMinutes(5));
        SerialRecord height = bench.Must("baro close temp=10 pressure=1001")["baro-height"];

        Assert.Equal((isLost, !isLost), (height.Warnings().Contains("clock-lost"), height.Has("drift")));
        if (!isLost)
            Assert.Equal(0.5, height.Number("drift"), 0.01);
    }

    // Each line that carries a number, or else the error.
    private static IReadOnlyList<string> Try(Bench bench, string command)
    {
        bench.World.AimAt(bench.World.Marks["B"], 1.5);
        Reply reply = bench.Send(command);
        if (command == "stream on")
        {
            IReadOnlyList<string> live = bench.Wait(TimeSpan.FromSeconds(1.2));
            bench.Must("stream off");
            return live;
        }

        if (reply.Ok && command == "selftest")
            return [reply.ToString()];
        return reply.Ok
            ? [.. reply.Records.Where(record => record.Type is "shot" or "reading" or "backsight" or "pressure" or "baro")
                .Select(record => record.Line)]
            : [reply.Lines[^1]];
    }

    // A warning, and heads that disagree, name the circle rather than the head.
    private static bool Names(string line, string sensor) =>
        line.StartsWith($"error sensor {sensor} ", StringComparison.Ordinal) || line.Contains($" sensor={sensor} ")
        || line.Contains($"{sensor.TrimEnd('2')}-glitch") || line.Contains($"At fault: {sensor} ");
}
