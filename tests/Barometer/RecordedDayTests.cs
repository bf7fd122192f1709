using Alidade.Simulator.Demos;
using Alidade.Simulator.Rig;
using Alidade.Tests.Support;

namespace Alidade.Tests.Barometer;

/// <summary>The figures of docs/barometer-accuracy.md. Each unit calibrates itself in the two hours before the day.</summary>
public class RecordedDayTests(ITestOutputHelper output)
{
    private static readonly TimeSpan Day = TimeSpan.FromHours(24);

    [Fact]
    public void All_four_methods_are_within_half_a_metre_through_the_day() => Compare(seeds: 1);

    [Fact(Explicit = true)]
    public void All_four_methods_hold_for_ten_pairs_of_units() => Compare(seeds: 10);

    private static void Survey(int seed, Action<BaroHill> round)
    {
        var weather = new WithPrelude(Weather.Load(Repository.SharedData("pressure/midc_raw_20181018.txt")));
        var hill = new BaroHill(new DemoContext(RigSpec.Precision, seed), weather);
        hill.Rover.KeepsTranscript = hill.Other.KeepsTranscript = false;
        hill.Calibrate();
        for (TimeSpan end = hill.Now + Day - TimeSpan.FromMinutes(30); hill.Now < end;)
            round(hill);
    }

    private void Compare(int seeds)
    {
        ErrorTally withBase = new(), leapfrog = new(), loop = new(), withDrift = new(), between = new();
        for (int seed = 1; seed <= seeds; seed++)
        {
            Survey(seed, hill => hill.BaseAndRover(withBase, climbs: 21));
            Survey(seed, hill => hill.Leapfrog(leapfrog));
            Survey(seed, hill => hill.OutAndBack(loop, withDrift));
            Survey(seed, hill => hill.Interpolate(between));
        }

        (string Name, ErrorTally Errors)[] methods = [("base", withBase), ("leapfrog", leapfrog), ("loop", loop), ("between", between)];
        foreach ((string name, ErrorTally errors) in methods.Append(("drift left in", withDrift)))
        {
            output.WriteLine(
                $"{name}: n {errors.Count} rms {errors.Rms:F3} largest {errors.Largest:F2} stated {errors.StatedRms:F3} covered {errors.Coverage:P1}");
        }

        Assert.All(methods, method => Assert.InRange(method.Errors.Rms, 0, 0.5));
        Assert.All(methods, method => Assert.InRange(method.Errors.Coverage, 0.9, 1));
        Assert.All(methods, method => Assert.InRange(method.Errors.StatedRms / method.Errors.Rms, 0.67, 3));
        Assert.True(withDrift.Rms > 2 * loop.Rms);
    }

    /// <summary>The day's first two hours backwards, and then the whole day.</summary>
    private sealed class WithPrelude(Weather day) : Weather(day.ReferenceHeight, day.StartOfDay)
    {
        protected override Air AtStation(double minutes) => day.At(TimeSpan.FromMinutes(Math.Abs(minutes - 122)), ReferenceHeight);
    }
}
