using Alidade.Simulator.Demos;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Alidade.Tests.Support;

namespace Alidade.Tests.Traverses;

/// <summary>Traverses on the noiseless rig. Its chips still round, which leaves about a millimetre.</summary>
public class WalkedTraverseTests
{
    private const double Within = 0.002;
    private static readonly string[] Route = ["C", "A", "T1", "T2", "B", "D"];

    private readonly Bench _bench = Benches.Calibrated(terrain: new Terrain(3, new Spot(5_400_000, 500_000, 500)));
    private readonly TraverseCrew _crew;

    public WalkedTraverseTests()
    {
        _crew = new TraverseCrew(_bench, tapes: true);
        _bench.World.AddMark("A", _bench.World.Station);
        _crew.LayOut("A", ("C", 200, 300));
        _crew.LayOut("A", ("T1", 60, 80), ("T2", 120, 70), ("B", 20, 90), ("D", 150, 250));
        _crew.Publish("A", "B", "C", "D");
    }

    private string[] NewPoints => ["T1", "T2", .. _bench.World.Marks.Keys.Where(id => id.Contains('.'))];

    [Theory]
    [InlineData(true, 1)]
    [InlineData(true, 2)]
    [InlineData(false, 1)]
    [InlineData(false, 2)]
    public void Stations_and_side_shots_land_on_the_truth(bool tapes, int faces)
    {
        _bench.Must($"run traverse from=A backsight=C faces={faces}");
        _bench.Type(new TraverseCrew(_bench, tapes, faces).Walk(Route, closes: true));
        _bench.HasTruePoints(NewPoints, Within);
        Assert.Contains("unchecked", _bench.Point("T1.2a").Warnings());
        Assert.Equal("connected", _bench.Must("finish")["result"].Text("kind"));
        _bench.Must("confirm");
        _bench.HasTruePoints(NewPoints, Within);
        Assert.All(NewPoints, id => Assert.Empty(_bench.Point(id).Warnings()));
    }

    [Fact]
    public void A_loop_needs_no_backsight()
    {
        _bench.Type("run traverse from=A bearing=60", _crew.SetUp("A", "T1", measures: true) + " id=T1");
        _bench.Must(_crew.SideShot("A.0", 10, 30));
        _bench.Type(_crew.Walk(["A", "T1", "T2", "A", "T1"], closes: true));
        SerialRecord result = _bench.Must("finish")["result"];
        Assert.Equal(("closed", 155.9), (result.Text("kind"), result.Number("angle_limit_sec")));
        _bench.Must("confirm");
        _bench.HasTruePoints(NewPoints, Within);
    }

    [Fact]
    public void Side_shots_follow_the_stations_and_their_orientations()
    {
        // A wrong angle at T1 turns the set-up at T2 by a degree, and a wrong side shifts it.
        _bench.Must("run traverse from=A backsight=C");
        foreach (string line in _crew.Walk(Route, closes: true))
        {
            if (line.StartsWith("take id=T2", StringComparison.Ordinal))
                _bench.World.TurnBy(1);
            _bench.Must(line);
        }

        Spot truth = _bench.World.Marks["T2.3a"];
        SerialRecord before = _bench.Point("T2.3a");
        Assert.True(double.Hypot(before.Number("north") - truth.North, before.Number("east") - truth.East) > 0.5);
        SerialRecord suspect = _bench.Must("finish")["suspect"];
        Assert.Equal(("angle", "T1"), (suspect.Text("kind"), suspect.Text("at")));
        Assert.Equal(1, suspect.Number("error"), 0.002);
        _bench.Type("take at=T1 angle=240", "finish", "confirm");
        _bench.HasTruePoints(NewPoints, Within);
    }

    [Fact]
    public void Undo_crosses_a_station_and_never_joins_sights_from_two_setups()
    {
        _bench.Must("run traverse from=A backsight=C");
        _bench.Type(_crew.Walk(Route[..4], closes: false, sideShots: false));
        _bench.Type(_crew.SetUp("T2", "T1", measures: true), "shot id=gone distance=5", "undo", "undo", "undo");
        _bench.Refuses("point show id=T2", "not-found", "T2");

        string back = _crew.SetUp("T1", "A", measures: false);
        _bench.Refuses("take id=T2" + _crew.Sight("T2", 1, measures: true), "not-ready", "set up anew");
        _crew.Sight("A", 1, measures: false);
        _bench.Must(back + " again=yes");
        _bench.Must(_crew.SideShot("T1.x", 300, 40));
        _bench.Must("take id=T2" + _crew.Sight("T2", 1, measures: true));
        _bench.Type(_crew.Walk(Route[2..], closes: true));
        _bench.Type("finish", "confirm");
        _bench.HasTruePoints(NewPoints, Within);
    }

    /// <summary>
    /// Every command is cut after this many bytes, so that between them the cuts fall in each record of a step.
    /// </summary>
    [Theory]
    [InlineData(20)]
    [InlineData(70)]
    [InlineData(110)]
    [InlineData(150)]
    [InlineData(190)]
    [InlineData(400)]
    public void A_power_cut_at_any_step_loses_nothing(int bytes)
    {
        _bench.Must("run traverse from=A backsight=C");
        int steps = 0;
        foreach (string line in _crew.Walk(Route, closes: true))
        {
            bool isStep = line.StartsWith("take", StringComparison.Ordinal);
            steps += isStep ? 1 : 0;
            if (!isStep || Cut(line, bytes).Number("step") == steps)
                _bench.Must(line);
        }

        _bench.HasTruePoints(NewPoints, Within);
        _bench.Must("finish");
        if (Cut("confirm", bytes) is not null)
            _bench.Type("finish", "confirm");
        _bench.HasTruePoints(NewPoints, Within);
        Assert.All(NewPoints, id => Assert.Empty(_bench.Point(id).Warnings()));
    }

    [Fact]
    public void A_compass_traverse_stands_on_every_second_point()
    {
        _bench.Must("run compass-traverse from=A declination=-4");
        foreach ((int i, string line) in _crew.WalkByCompass(Route[1..5], -4, 1e-6).Index())
        {
            _bench.Must(line);
            _bench.Must(_crew.SideShot($"S.{i}", 100 * i, 25));
        }

        Assert.Equal("connected", _bench.Must("finish")["result"].Text("kind"));
        _bench.Must("confirm");
        _bench.HasTruePoints(NewPoints, Within);
    }

    [Fact]
    public void A_junction_is_the_mean_of_its_branches()
    {
        _bench.Type(["run book-traverse from=A backsight=C junction=T2", .. _crew.Book(Route[..4], closes: false)]);
        _bench.Refuses("finish", "not-ready", "Two branches");
        _bench.Type(["take from=B backsight=D", .. _crew.Book(["D", "B", "T2"], closes: false), "finish", "confirm"]);
        _bench.HasTruePoints(NewPoints, 0.0001);

        // Two like branches that miss each other by 0.1 m meet half way.
        _bench.Type(
            "point add id=W north=0 east=0", "point add id=E north=0 east=200", "run book-traverse from=W bearing=90 junction=J",
            "take id=J distance=100.1", "take from=E bearing=270", "take id=J distance=100", "finish", "confirm");
        _bench.Point("J").Lies(0, 100.05, 0.0001);
    }

    [Fact]
    public void A_wrong_side_is_named_and_the_limits_can_be_set()
    {
        string[] book = [.. _crew.Book(Route, closes: true).Select(line => line.Replace("distance=70 ", "distance=71 "))];
        Reply reply = _bench.Type(["run book-traverse from=A backsight=C", .. book, "finish"]);
        SerialRecord suspect = Assert.Single(reply.All("suspect"));
        Assert.Equal(
            ("side", "T1", "T2", 1.0), (suspect.Text("kind"), suspect.Text("at"), suspect.Text("to"), suspect.Number("error")));
        reply = _bench.Type(
            ["cancel", "run book-traverse from=A backsight=C length_limit=0.1 angle_limit=0d03m", .. book, "finish"]);
        Assert.Empty(reply["result"].Warnings());
        Assert.Equal(360, reply["result"].Number("angle_limit_sec"));
    }

    [Fact]
    public void Heights_close_too()
    {
        _bench.Type(["run book-traverse from=A backsight=C", .. _crew.Book(Route, closes: true)]);
        _bench.Must($"take at=A rise={Crew.Typed(_bench.World.Marks["T1"].Height - _bench.World.Marks["A"].Height + 0.24)}");
        SerialRecord result = _bench.Must("finish")["result"];
        Assert.Equal((0.24, "over-limit"), (result.Number("height_misclosure"), result.Text("warn")));
        _bench.Must("confirm");
        Assert.Equal(_bench.World.Marks["T1"].Height + 0.16, _bench.Point("T1").Number("height"), 0.0001);
    }

    [Fact]
    public void Bad_steps_are_refused_and_change_nothing()
    {
        _bench.Refuses("run traverse from=Z backsight=C", "not-found", "no point Z");
        _bench.Refuses("run traverse from=A backsight=A", "no-solution", "coincident");
        _bench.Must("run traverse from=A backsight=C");
        _bench.Refuses("finish", "not-ready", "no side");
        _bench.Type(_crew.SetUp("A", "C", measures: false), "shot id=7 distance=9");
        _bench.Refuses("take id=T1", "missing-value", "length");
        _bench.Refuses("take id=7 distance=9", "exists", "shot during this run");
        _bench.Refuses("take id=T1" + _crew.Sight("T1", 2, measures: true), "check-failed", "face I");
        _bench.Must("take id=T1" + _crew.Sight("T1", 1, measures: true));
        _bench.Refuses(_crew.SetUp("T1", "A", measures: false) + " distance=81", "check-failed", "differ by 1.000 m");
        _bench.Type(_crew.Walk(Route[1..], closes: true));
        _bench.Type("finish", "confirm");
        _bench.HasTruePoints(NewPoints, Within);
    }

    /// <summary>Gives the prompt after the restart, if a program is still running.</summary>
    private SerialRecord Cut(string line, int bytes)
    {
        _bench.Flash.CutPowerAfter(bytes);
        try
        {
            _bench.Must(line);
        }
        catch (PowerCutException)
        {
            // The restart below is what is tested.
        }

        _bench.Flash.CancelPowerCut();
        return _bench.PowerCycle().Select(SerialRecord.Parse).LastOrDefault(record => record.Type == "prompt");
    }
}
