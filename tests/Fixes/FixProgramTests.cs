using Alidade.Simulator.Demos;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Alidade.Tests.Support;

namespace Alidade.Tests.Fixes;

public class FixProgramTests
{
    private const string Three = "calc resection n1=100 e1=0 n2=0 e2=100 n3=-100 e3=0";

    [Theory]
    [InlineData("calc intersection n1=0 e1=0 b1=30 n2=0 e2=100 b2=30", "parallel")]
    [InlineData("calc intersection n1=0 e1=0 b1=330 n2=0 e2=100 b2=30", "behind")]
    [InlineData("calc intersection n1=5 e1=5 b1=10 n2=5 e2=5 b2=30", "coincident")]
    [InlineData(Three + " d1=45 d2=90.001 d3=135", "danger circle")]
    [InlineData(Three + " d1=0 d2=270 d3=180", "behind")]
    [InlineData("run resection id=P hi=1|take id=A direction=45|take id=B direction=90.001|take id=C direction=135|finish",
        "danger circle")]
    [InlineData("run resection id=P hi=1|take id=NOWHERE direction=45", "no point NOWHERE")]
    [InlineData("run resection id=P hi=1|take id=A direction=45|take id=B direction=90|finish", "Too few")]
    [InlineData("run resection id=P hi=1|take next=distance|take to=A distance=90|take to=B distance=90|finish", "two places")]
    [InlineData("run resection id=A hi=1", "exists")]
    [InlineData("run intersection id=P|take next=bearing|take from=A bearing=90|take from=C bearing=90|finish", "parallel")]
    [InlineData("run intersection id=P|take next=bearing|take from=A bearing=80|take from=C bearing=100|finish", "behind")]
    [InlineData("point add id=D north=100 east=0|station id=A hi=1|run orient|take id=D direction=1|finish", "coincident")]
    [InlineData("run network|take next=rise|take from=A to=Q rise=1|finish", "No known height")]
    public void A_figure_with_no_answer_names_the_cause(string lines, string cause) =>
        Assert.Contains(cause, Run(lines).Error?.Text);

    [Theory]
    [InlineData(Three + " d1=10 d2=100 d3=190", 0, 0, false)]
    [InlineData(
        "run resection id=P hi=1|take id=A direction=10|take id=C direction=190|take id=B direction=100|finish", 0, 0, false)]
    [InlineData(
        "run resection id=P hi=1|take id=A direction=10 distance=100|take id=C direction=190 distance=100|finish", 0, 0, false)]
    [InlineData("run resection id=P hi=1|take next=distance|take to=A distance=100|take to=B distance=100"
        + "|take next=near|take north=90 east=80|finish", 100, 100, false)]
    [InlineData("calc intersection n1=0 e1=0 b1=0 n2=0 e2=10 b2=354.28940686", 100, 0, true)]
    [InlineData(Three + " d1=0 d2=333.43494882 d3=0", 200, 0, false)]
    [InlineData("run resection id=P hi=1|take id=A direction=0|take id=B direction=333.43494882|take id=C direction=0|finish",
        200, 0, false)]
    [InlineData(Three + " d1=46.39718103 d2=90 d3=133.60281897", 0, -105, true)]
    [InlineData("run resection id=P hi=1|take id=A direction=46.39718103|take id=B direction=90|take id=C direction=133.60281897"
        + "|finish", 0, -105, true)]
    [InlineData("run intersection id=P|take next=bearing|take from=A bearing=92.86240523|take from=C bearing=87.13759477|finish",
        0, 2000, true)]
    [InlineData("calc intersection n1=100 e1=0 b1=90 n2=0 e2=100 b2=0", 100, 100, false)]
    public void A_sound_figure_is_solved_and_a_weak_one_warned_of(string lines, double north, double east, bool isWeak)
    {
        SerialRecord result = Run(lines)["result"];
        Assert.Equal(north, result.Number("north"), 1e-4);
        Assert.Equal(east, result.Number("east"), 1e-4);
        Assert.Equal(isWeak, result.Warnings().Contains("weak-figure"));
    }

    [Fact]
    public void Every_program_lands_within_its_stated_deviations()
    {
        Bench bench = Benches.Calibrated(RigSpec.Precision);
        var day = new NetworkDay(bench, 1);
        SerialRecord[] points = [.. day.Resection(), .. day.FreeStation(), .. day.Orientation(), .. day.Intersection(),
            .. day.JobNetwork(), .. day.LargestNetwork()];
        Assert.Equal(31, points.Length);
        Assert.Equal(("distance", "P7", "P8"), (day.Suspect.Text("kind"), day.Suspect.Text("from"), day.Suspect.Text("to")));
        Assert.All(points, point =>
        {
            Spot truth = bench.World.Marks[point.Text("id")];
            foreach ((string key, double value) in new[] { ("north", truth.North), ("east", truth.East),
                ("height", truth.Height) })
                Assert.Equal(value, point.Number(key), 4 * point.Number("sd_" + key));
        });
    }

    [Fact]
    public void A_resection_survives_undo_and_a_power_cut_and_places_the_shots_taken_meanwhile()
    {
        Bench bench = Benches.Calibrated();
        Spot station = bench.World.Station, peg = bench.World.Terrain.From(station, 10, 30);
        bench.Must("run resection id=P hi=1.5");
        bench.World.SetUp(station, 1.5);
        foreach (int i in (int[])[0, 1, 2, 3])
        {
            Spot mark = bench.MarkAt(100 * i, 2, 200);
            bench.AddPoint($"K{i}", i == 3 ? mark with { North = 0 } : mark);
            bench.World.AimAt(mark);
            bench.Measure($"take id=K{i} target=0");
        }

        bench.Must("undo");
        bench.World.AimAt(peg);
        bench.Measure("shot id=PEG distance=30");
        bench.PowerCycle();
        bench.Must("finish");
        Assert.False(bench.Must("confirm").Has("station"));
        SerialRecord found = bench.Must("point show id=PEG")["point"];
        Assert.Equal(peg.North, found.Number("north"), 0.001);
        Assert.Equal(peg.East, found.Number("east"), 0.001);
        Assert.Equal(peg.Height, found.Number("height"), 0.001);
    }

    [Fact]
    public void Adjusting_the_job_orients_a_moved_station_anew_and_spares_a_better_orientation()
    {
        Reply stored = Run("run resection id=P hi=1|take id=A direction=0|take id=B direction=90|take id=C direction=180|finish|confirm"
            + "|shot id=T hz=270 zenith=90 distance=50.01|station id=T hi=1|run orient|take id=B direction=90|finish|confirm"
            + "|shot id=B hz=90 zenith=90 distance=150|run network job=yes|finish|confirm");
        Assert.Equal(stored["station-fix"].Text("setup"), Assert.Single(stored.All("backsight")).Text("setup"));
        Assert.InRange(stored["point"].Number("east"), -50.006, -50);
    }

    private static Reply Run(string lines)
    {
        Bench bench = Benches.Uncalibrated();
        string[] all = ["point add id=A north=100 east=0", "point add id=B north=0 east=100", "point add id=C north=-100 east=0",
            .. lines.Split('|')];
        foreach (string line in all[..^1])
            bench.Must(line);
        return bench.Send(all[^1]);
    }
}
