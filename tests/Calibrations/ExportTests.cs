using Alidade.Simulator.Demos;
using Alidade.Simulator.Rig;
using Alidade.Tests.Support;

namespace Alidade.Tests.Calibrations;

public class ExportTests
{
    [Theory]
    [InlineData("precision")]
    [InlineData("budget")]
    public void Everything_comes_back_after_a_wipe_in_any_order_and_letter_case(string preset)
    {
        Bench bench = Benches.Uncalibrated(RigSpec.Load(preset) with { HorizontalReversed = true });
        bench.CalibrateItself(1);
        bench.Must("set angle_unit=gon samples=40");
        bench.Must("cal set stadia_k=99.87 aneroid_a=0.0123");
        (string settings, string calibration) = (bench.Must("set")["settings"].Line, bench.CalibrationLine());
        string[] lines = Export(bench);

        bench.Flash.Reformat();
        bench.PowerCycle();
        string blank = bench.CalibrationLine();
        foreach (string line in lines[1..].Reverse().Append(lines[1]))
            Assert.True(bench.Must(line.ToUpperInvariant()).Has("waiting"));
        Assert.Equal(blank, bench.CalibrationLine());
        bench.Must(lines[0]);

        bench.PowerCycle();
        Assert.Equal((settings, calibration), (bench.Must("set")["settings"].Line, bench.CalibrationLine()));
        Assert.Equal(lines, Export(bench));
    }

    [Fact]
    public void An_altered_or_cut_line_changes_nothing()
    {
        string[] lines = Export(Benches.Calibrated());
        Bench bench = Benches.Uncalibrated();
        string blank = bench.CalibrationLine();
        bench.Refuses(lines[0][..^4], "damaged", "wrong length");
        bench.Refuses(lines[0][..^1] + "x", "damaged", "hexadecimal");
        foreach (string line in lines[1..])
            bench.Must(line);
        bench.Refuses(lines[0][..^1] + (lines[0][^1] == '0' ? '1' : '0'), "damaged", "check sum", "Send the lines again");
        Assert.Equal(blank, bench.CalibrationLine());
    }

    [Theory]
    [InlineData("budget", "magnetic")]
    [InlineData("budget", "precision")]
    [InlineData("precision", "budget")]
    public void An_export_for_other_encoders_is_refused(string from, string to)
    {
        string[] lines = Export(Benches.Calibrated(RigSpec.Load(from)));
        Bench bench = Benches.Uncalibrated(RigSpec.Load(to));
        (string, string) before = (bench.Must("set")["settings"].Line, bench.CalibrationLine());
        foreach (string line in lines[..^1])
            bench.Must(line);
        bench.Refuses(lines[^1], "check-failed", "is for the encoders", "Nothing was changed");
        Assert.Equal(before, (bench.Must("set")["settings"].Line, bench.CalibrationLine()));
    }

    [Fact]
    public void A_power_cut_leaves_the_old_pair_or_the_new_one()
    {
        Bench source = Benches.Calibrated(RigSpec.Magnetic);
        string[] lines = Export(source);
        var outcomes = new HashSet<bool>();
        for (int bytes = 0; bytes < 600; bytes += 50)
        {
            var bench = new Bench(RigSpec.Magnetic, 1);
            string[] blank = Export(bench);
            foreach (string line in lines[..^1])
                bench.Must(line);
            bench.Flash.CutPowerAfter(bytes);
            Assert.Throws<PowerCutException>(() => bench.Send(lines[^1]));
            bench.PowerCycle();
            string[] now = Export(bench);
            Assert.True(now.SequenceEqual(blank) || now.SequenceEqual(lines));
            outcomes.Add(now.SequenceEqual(lines));
        }

        Assert.Equal(2, outcomes.Count);
    }

    private static string[] Export(Bench bench) => [.. bench.Must("cal export").Lines.SkipLast(1)];
}
