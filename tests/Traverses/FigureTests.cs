using Alidade.Simulator.Demos;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Alidade.Tests.Support;

namespace Alidade.Tests.Traverses;

public class FigureTests
{
    private readonly Bench _bench = Benches.Calibrated();

    public FigureTests() => _bench.Type(
        "point add id=P north=0 east=0", "point add id=Q north=100 east=0", "point add id=R north=100 east=50",
        "point add id=S north=0 east=50", "point add id=P2 north=0 east=0", "point add id=M north=50 east=0");

    [Theory]
    [InlineData("calc unreachable-distance ab=100 bac=80 bad=30 abc=100 abd=40", "no-solution", "parallel")]
    [InlineData("calc unreachable-distance ab=100 bac=100 bad=30 abc=100 abd=40", "no-solution", "behind the stations")]
    [InlineData("calc triangle-resection ab=100 bc=100 cba=120 adb=30 bdc=30", "no-solution", "danger circle")]
    [InlineData("calc triangle-resection ab=100 bc=100 cba=120 adb=225 bdc=45", "no-solution", "no station sees")]
    [InlineData("calc triangle-area ba=10 bc=10 angle=180", "no-solution", "parallel")]
    [InlineData("calc eccentric-station offset=20 distance=10 angle=90", "no-solution", "shorter than the sight")]
    [InlineData("calc eccentric-point known=P far=P2 offset=2 angle=90", "no-solution", "coincident")]
    [InlineData("calc area points=P,R,Q,S", "no-solution", "crosses itself: P-R meets Q-S")]
    [InlineData("calc area points=P,Q,R,M,S", "no-solution", "crosses itself")]
    [InlineData("calc area points=P,P2,Q,R", "no-solution", "P-P2 joins coincident")]
    [InlineData("calc area points=P,M,Q", "no-solution", "one line")]
    [InlineData("calc area points=P,Q,Z", "not-found", "no point Z")]
    [InlineData("calc area points=P,Q", "not-ready", "three corners")]
    [InlineData("run triangulation from=P to=P2", "no-solution", "coincident")]
    [InlineData("run triangulation from=P to=Z", "missing-value", "no point Z")]
    public void A_figure_with_no_answer_names_the_cause(string line, string code, string cause) =>
        _bench.Refuses(line, code, cause);

    [Theory]
    [InlineData("calc unreachable-distance ab=100 bac=85 bad=30 abc=88 abd=40")]
    [InlineData("calc triangle-resection ab=100 bc=100 cba=120 adb=32 bdc=32")]
    public void A_weak_figure_gets_a_warning(string line) =>
        Assert.Equal(["weak-figure"], _bench.Must(line)["result"].Warnings());

    [Fact]
    public void A_station_in_line_with_two_corners_is_solved()
    {
        // D lies 100 m beyond A on the line from B, and C is square to that line at B.
        SerialRecord result = _bench.Must("calc triangle-resection ab=100 bc=200 cba=90 adb=0 bdc=45")["result"];
        Assert.Equal((100, 200), (result.Number("ad"), result.Number("bd")));
        Assert.Empty(result.Warnings());
    }

    [Fact]
    public void An_area_is_the_same_either_way_round_and_may_repeat_its_first_corner()
    {
        Assert.Equal(5000, _bench.Must("calc area points=\"P, M, Q, R, S, P\"")["result"].Number("area"));
        SerialRecord result =
            _bench.Type("run area", "take id=S", "take id=R", "take id=M", "undo", "take id=Q", "take id=P", "finish")["result"];
        Assert.Equal((5000, 300), (result.Number("area"), result.Number("perimeter")));
    }

    [Fact]
    public void A_polygon_that_crosses_itself_is_refused()
    {
        _bench.Must("run polygon");
        for (int corner = 0; corner < 5; corner++)
            _bench.Type("take angle=36", "take distance=50");
        _bench.Refuses("finish", "no-solution", "crosses itself");
    }

    [Fact]
    public void The_grid_scale_is_honoured()
    {
        _bench.Must("job set scale=0.999");
        SerialRecord area = _bench.Must("calc area points=P,Q,R,S")["result"];
        Assert.Equal((5000, 5010.015), (area.Number("grid_area"), area.Number("area")));
        Assert.Equal(99.9, _bench.Must("calc triangle-resection ab=100 bc=200 cba=90 adb=0 bdc=45")["result"].Number("grid_ad"));
        _bench.Must("calc eccentric-point known=P far=Q find=mark offset=10 angle=90")["result"].Lies(0, -9.99, 0.0001);
        _bench.Type("run book-traverse from=P bearing=90", "take id=F distance=1000", "finish", "confirm");
        _bench.Point("F").Lies(0, 999, 0.0001);
        _bench.Type("run triangulation from=P to=G distance=1000", "take id=H angle_a=90 angle_b=45", "finish", "confirm");
        _bench.Point("H").Lies(0, 999, 0.0001);
    }

    [Fact]
    public void A_chain_only_compares_a_point_that_the_job_has()
    {
        Reply reply = _bench.Type("run triangulation from=P to=Q", "take id=S angle_a=90 angle_b=45 angle_new=45", "finish");
        Assert.Equal(50, reply.All("compared").Last().Number("d_east"));
        Assert.Contains("differs", reply["result"].Warnings());
        _bench.Must("confirm");
        _bench.Point("S").Lies(0, 50);
    }

    [Fact]
    public void A_measured_chain_finds_its_own_sides_and_survives_a_restart()
    {
        var crew = new TraverseCrew(_bench);
        _bench.World.AddMark("A", _bench.World.Station);
        crew.LayOut("A", ("B", 10, 150), ("C", 250, 160), ("D", 0, 170));
        crew.Publish("A");
        _bench.Type("run triangulation from=A to=B distance=150 bearing=10 sets=2", "take id=C", "take id=D");
        _bench.Refuses("finish", "not-ready", "Measure at A");
        foreach (string station in new[] { "D", "B", "A", "C" })
        {
            crew.MeasureRound(station, _bench.Must);
            _bench.PowerCycle();
        }

        Assert.Empty(_bench.Must("finish")["result"].Warnings());
        _bench.Must("confirm");
        Assert.All(["B", "C", "D"], id => _bench.Point(id).Lies(_bench.World.Marks[id].North, _bench.World.Marks[id].East));
    }

    [Fact]
    public void Swapped_targets_are_refused_though_the_triangle_closes()
    {
        _bench.Type(
            "run triangulation from=P to=Q faces=1", "take id=N angle_new=60", "take at=P", "take hz=0 zenith=90",
            "take hz=60 zenith=90",
            "take at=Q", "take hz=0 zenith=90", "take hz=60 zenith=90");
        _bench.Refuses("finish", "check-failed", "swapped");
    }

    [Theory]
    [InlineData("traverse")]
    [InlineData("triangulation")]
    public void The_demo_runs_with_nothing_over_a_limit(string name)
    {
        using var text = new StringWriter();
        var console = Spectre.Console.AnsiConsole.Create(new() { Out = new Spectre.Console.AnsiConsoleOutput(text) });
        DemoCatalog.All.Single(demo => demo.Name == name).Run(new DemoContext(RigSpec.Precision, 1) { Console = console });
        Assert.Contains("Against the truth", text.ToString());

        // The traverse demo plants one wrong side.
        Assert.Equal(name == "traverse" ? 1 : 0, text.ToString().Split("over-limit").Length - 1);
    }
}
