using System.Globalization;
using Alidade.Simulator.Demos;
using Alidade.Simulator.Rig;
using Alidade.Tests.Support;

namespace Alidade.Tests.Calibrations;

/// <summary>
/// The calibrations against the rig's truth. With the explicit ones, these print the tables of docs/calibration-accuracy.md.
/// </summary>
public class CircleAccuracyTests(ITestOutputHelper output)
{
    private const int Seeds = 20;

    public static TheoryData<string> Presets => [.. RigSpec.Presets.Select(preset => preset.Name)];

    [Theory]
    [MemberData(nameof(Presets))]
    public void A_preset_is_calibrated_as_well_as_it_states(string preset) => CheckPreset(preset);

    [Fact]
    public void Recorded_curves_come_near_a_fit_with_the_reference() => CheckRecorded(RigSpec.Budget);

    [Theory(Explicit = true)]
    [InlineData("precision")]
    [InlineData("magnetic")]
    public void Recorded_curves_on_the_other_presets(string preset) => CheckRecorded(RigSpec.Load(preset));

    [Fact]
    public void Large_high_harmonics_are_found_where_the_data_shows_them()
    {
        var curve = new Waves([(1, 3000, 1), (11, 40, 2), (12, 90, 3), (14, 50, 4), (16, 70, 5)]);
        RigSpec spec = RigSpec.Precision with { HorizontalCurve = curve };
        Assert.InRange(Median(Enumerable.Range(1, 5).Select(seed => Horizontal(spec, seed).Error)), 0, 8);
    }

    [Fact(Explicit = true)]
    public void Drawn_curves_of_the_same_kind_do_as_well()
    {
        for (int i = 1; i <= 12; i++)
            CheckHorizontal($"drawn {i}", RigSpec.Budget with { HorizontalCurve = MagneticCurve(i) });
    }

    [Theory(Explicit = true)]
    [InlineData(5, 9)]
    [InlineData(6, 8)]
    [InlineData(12, 4)]
    [InlineData(8, 3)]
    [InlineData(12, 8)]
    public void Other_designs_state_their_accuracy(int marks, int sets)
    {
        foreach (RigSpec preset in RigSpec.Presets)
        {
            (double Error, double Stated)[] runs =
                [.. Enumerable.Range(1, Seeds).Select(seed => Horizontal(preset, seed, marks, sets))];
            double error = Rms(runs.Select(run => run.Error)), stated = Rms(runs.Select(run => run.Stated));
            Print($"| {marks} × {sets} | {preset.Name} | {error:F1}″ | {stated:F1}″ |");
            Assert.InRange(stated / error, 1 / 1.5, 1.5);
        }
    }

    private static double Rms(IEnumerable<double> values) => Math.Sqrt(values.Average(value => value * value));

    private static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }

    private static (double Error, double Stated) Horizontal(RigSpec spec, int seed, int marks = 8, int sets = 6)
    {
        Bench bench = Benches.Uncalibrated(spec, seed);
        bench.SightSets(seed, marks, sets);
        double stated = bench.FinishAndConfirm().Number("sd_after") * 3600;
        return (new CircleErrors(bench).HorizontalRms, stated);
    }

    private void Print(FormattableString line) => output.WriteLine(line.ToString(CultureInfo.InvariantCulture));

    private void CheckPreset(string preset)
    {
        CalibrationTrial[] trials =
            [.. Enumerable.Range(1, Seeds)
                .Select(seed => new CalibrationTrial(Benches.Uncalibrated(RigSpec.Load(preset), seed), seed))];
        double Of(Func<CalibrationTrial, double> figure) => Rms(trials.Select(figure));
        double hz = Of(t => t.After.HorizontalRms), v = Of(t => t.After.VerticalRms);
        Print($"{preset} horizontal {Of(t => t.Before.HorizontalRms):F0} to {hz:F2}, stated {Of(t => t.HorizontalStated):F2}");
        Print($"{preset} vertical {Of(t => t.Before.VerticalRms):F0} to {v:F1}, stated {Of(t => t.VerticalStated):F1}");
        Print($"{preset} worst {trials.Max(t => t.After.HorizontalRms):F2} and {trials.Max(t => t.After.VerticalRms):F1}");
        Print($"{preset} position {1000 * Of(t => t.PositionBefore):F0} to {1000 * Of(t => t.PositionAfter):F0} mm");
        Print($"{preset} height {1000 * Of(t => t.HeightBefore):F0} to {1000 * Of(t => t.HeightAfter):F0} mm");
        Print($"{preset} runs with a warning {trials.Count(t => t.Horizontal.Has("warn") || t.Vertical.Has("warn"))}");

        Assert.InRange(Of(t => t.HorizontalStated) / hz, 1 / 1.5, 1.5);
        Assert.InRange(Of(t => t.VerticalStated) / v, 1 / 1.5, 1.5);
        Assert.InRange(Of(t => t.Horizontal.Number("sd_before") * 3600 / t.Before.HorizontalRms), 0.95, 1.05);
        Assert.InRange(Of(t => t.Vertical.Number("sd_before") * 3600) / Of(t => t.Before.VerticalRms), 0.85, 1.15);
        Assert.True(v < Of(t => t.Before.VerticalRms) / 3);
        if (preset == "precision")
            Assert.All(trials, trial => Assert.InRange(trial.After.HorizontalRms, 0, 2));
    }

    private void CheckRecorded(RigSpec spec)
    {
        string[] files = Directory.GetFiles(Repository.SharedData("encoder-curves"), "*.csv");
        Assert.NotEmpty(files);
        foreach (string file in files.Order())
            CheckHorizontal(Path.GetFileNameWithoutExtension(file), spec.WithEncoderCurve(file));
    }

    private void CheckHorizontal(string name, RigSpec spec)
    {
        Circle circle = new World(spec, 1).HorizontalCircle;
        double reference = circle.Fit(8).LeftArcsec;
        (double Error, double Stated)[] runs = [.. Enumerable.Range(1, Seeds).Select(seed => Horizontal(spec, seed))];
        double median = Median(runs.Select(run => run.Error));
        double honesty = Rms(runs.Select(run => run.Stated)) / Rms(runs.Select(run => run.Error));
        double before = circle.Fit(0).LeftArcsec, ratio = median / reference;
        Print($"| {name} | {spec.Name} | {before:F0}″ | {reference:F1}″ | {median:F1}″ | {ratio:F2} | {honesty:F2} |");
        Assert.InRange(ratio, 0, 1.3);
        Assert.InRange(honesty, 1 / 1.5, 1.5);
    }

    /// <summary>
    /// Large harmonics 1, 2 and 4 of any proportions, a tail, and a fine ripple that no calibration can follow.
    /// </summary>
    private static Waves MagneticCurve(int seed)
    {
        var dice = new Dice(seed, "curve");
        var waves = new List<(int, double, double)>();
        double tail = dice.Between(50, 400), ripple = dice.Between(20, 120);
        for (int n = 1; n <= 30; n++)
            Add(n, n is 1 or 2 or 4 ? dice.Between(100, 4000) / n : dice.Gauss(tail / n));
        for (int i = 0; i < 6; i++)
            Add(32 + dice.Below(170), dice.Gauss(ripple));
        return new Waves(waves);

        void Add(int harmonic, double size) => waves.Add((harmonic, size, dice.Between(0, Math.Tau)));
    }

    private sealed class Waves(List<(int Harmonic, double Size, double Phase)> waves) : IErrorCurve
    {
        public double ArcsecAt(double circleDegrees) =>
            waves.Sum(wave => wave.Size * Math.Cos((wave.Harmonic * double.DegreesToRadians(circleDegrees)) + wave.Phase));
    }
}
