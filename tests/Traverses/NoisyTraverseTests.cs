using Alidade.Simulator.Demos;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Alidade.Tests.Support;

namespace Alidade.Tests.Traverses;

/// <summary>Honest stadia traverses on the noisy rigs pass their checks, and state deviations that hold.</summary>
public class NoisyTraverseTests(ITestOutputHelper output)
{
    public static TheoryData<string> Rigs => [.. RigSpec.Presets.Select(rig => rig.Name)];

    [Theory]
    [MemberData(nameof(Rigs))]
    public void A_few_seeds(string rig) => Measure(rig, 6);

    [Theory(Explicit = true)]
    [MemberData(nameof(Rigs))]
    public void Many_seeds(string rig) => Measure(rig, 100);

    private void Measure(string rig, int seeds)
    {
        ErrorTally position = new(), height = new();
        int overLimit = 0, refused = 0;
        for (int seed = 1; seed <= seeds; seed++)
        {
            Bench bench = Benches.Calibrated(RigSpec.Load(rig), seed);
            var crew = new TraverseCrew(bench, faces: 2);
            bench.World.AddMark("A", bench.World.Station);
            crew.LayOut("A", ("C", 200, 400));
            crew.LayOut("A", ("T1", 60, 80), ("T2", 95, 70), ("T3", 40, 90), ("B", 80, 75), ("D", 150, 350));
            crew.Publish("A", "B", "C", "D");

            // The budget rig's angles are too rough for §6's usual limit, so it gets the book's wider one.
            bench.Must("run traverse from=A backsight=C faces=2" + (rig == "budget" ? " angle_limit=0d03m" : ""));
            foreach (string line in crew.Walk(["C", "A", "T1", "T2", "T3", "B", "D"], closes: true, sideShots: false))
            {
                Reply reply = bench.Send(line);
                refused += reply.Error?.Code == "check-failed" ? 1 : 0;
                if (!reply.Ok)
                    bench.Measure(line + " force=yes");
            }

            Reply result = bench.Must("finish");
            overLimit += result["result"].Warnings().Contains("over-limit") ? 1 : 0;
            foreach (SerialRecord point in result.All("adjusted"))
            {
                Spot truth = bench.World.Marks[point.Text("id")];
                position.Add(point.Number("north") - truth.North, point.Number("sd_north"));
                position.Add(point.Number("east") - truth.East, point.Number("sd_east"));
                height.Add(point.Number("height") - truth.Height, point.Number("sd_height"));
            }
        }

        output.WriteLine(
            $"{rig}: north or east {position.Rms * 1000:F0} mm (stated {position.StatedRms * 1000:F0}), "
            + $"height {height.Rms * 1000:F1} mm "
            + $"(stated {height.StatedRms * 1000:F1}), {overLimit} over a limit, {refused} sights refused");
        Assert.InRange(overLimit + refused, 0, 1 + (seeds / 20));
        Assert.All([position, height], tally => Assert.InRange(tally.Rms / tally.StatedRms, 0.3, 1.4));
    }
}
