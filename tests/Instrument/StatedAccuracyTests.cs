using Alidade.Simulator.Demos;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Alidade.Tests.Support;

namespace Alidade.Tests.Instrument;

/// <summary>With noise on, the standard deviations that the instrument states must describe its errors.</summary>
public class StatedAccuracyTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData("precision")]
    [InlineData("magnetic")]
    [InlineData("budget")]
    public void About_95_per_cent_of_errors_lie_within_1_96_standard_deviations(string preset)
    {
        (ErrorTally direction, ErrorTally distance, ErrorTally height) = Survey(RigSpec.Load(preset), calibrated: true, seeds: 100, shots: 12);

        output.WriteLine($"{preset}, {direction.Count} shots: direction {direction.Coverage:P1} of {direction.Rms * 3600:F1}″, "
            + $"distance {distance.Coverage:P1} of {distance.Rms * 1000:F0} mm, height {height.Coverage:P1} of {height.Rms * 1000:F1} mm");
        Assert.All([direction, distance, height], tally => Assert.InRange(tally.Coverage, 0.90, 0.99));
    }

    [Theory]
    [InlineData("precision")]
    [InlineData("magnetic")]
    [InlineData("budget")]
    public void With_no_curve_every_result_warns_and_assumes_the_worst(string preset)
    {
        (ErrorTally direction, ErrorTally distance, ErrorTally height) = Survey(RigSpec.Load(preset), calibrated: false, seeds: 10, shots: 10);

        Assert.All([direction, distance, height], tally => Assert.InRange(tally.Coverage, 0.90, 1));
        Assert.True(direction.StatedRms > direction.Rms);
    }

    private static (ErrorTally Direction, ErrorTally Distance, ErrorTally Height) Survey(RigSpec spec, bool calibrated, int seeds, int shots)
    {
        ErrorTally direction = new(), distance = new(), height = new();
        for (int seed = 1; seed <= seeds; seed++)
        {
            Bench bench = calibrated ? Benches.Calibrated(spec, seed) : Benches.Uncalibrated(spec, seed);
            Spot a = bench.World.Station, b = bench.World.Terrain.From(a, 37 * seed, 200);
            bench.AddPoint("A", a);
            bench.AddPoint("B", b);
            bench.Occupy("A", a);
            bench.Backsight("B", b);
            var dice = new Dice(seed, "targets");
            for (int i = 0; i < shots; i++)
            {
                Spot foot = bench.MarkAt(dice.Between(0, 360), dice.Between(-20, 20), dice.Between(10, 150));
                SerialRecord shot = bench.Stadia($"{i}", foot, face: 1 + (i % 2));
                Assert.Equal(!calibrated, shot.Warnings().Contains("uncalibrated"));
                direction.Add(double.Ieee754Remainder(shot.Number("bearing") - World.TrueBearing(a, foot), 360), shot.Number("sd_bearing"));
                distance.Add(shot.Number("distance") - World.TrueDistance(a, foot), shot.Number("sd_distance"));
                height.Add(shot.Number("height") - foot.Height, shot.Number("sd_height"));
            }
        }

        return (direction, distance, height);
    }
}
