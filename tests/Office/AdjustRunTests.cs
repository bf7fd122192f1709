using Alidade.Networks;
using Alidade.Simulator.Demos;
using Alidade.Simulator.Office.Adjustment;
using Alidade.Simulator.Office.Formats;
using Alidade.Simulator.Office.Gama;
using Alidade.Simulator.Rig;
using Alidade.Tests.Support;
using Alidade.Tests.Traverses;
using static Alidade.Simulator.Demos.Crew;

namespace Alidade.Tests.Office;

/// <summary>The sights of guided programs are adjusted as observations, and held against the rig's truth.</summary>
public class AdjustRunTests(ITestOutputHelper output)
{
    private static readonly string[] Connected = ["C", "A", "T1", "T2", "T3", "B", "D"];
    private static readonly string[] Loop = ["C", "A", "T1", "T2", "U", "A", "C"];

    [Theory]
    [InlineData(false, 1, 0, 1)]
    [InlineData(true, 2, 0, 1)]
    [InlineData(false, 2, 5_400_000, 0.9996)]
    public void TwoTraversesAndSetsAreAdjustedTogether(bool tapes, int faces, double north, double scale)
    {
        var site = new Site(tapes: tapes, faces: faces, north: north, scale: scale);
        site.Traverse($"from=A backsight=C faces={faces}", site.Crew.Walk(Connected, closes: true));
        site.Traverse($"from=T2 backsight=T1 faces={faces}", site.Crew.Walk(["T1", "T2", "U", "A", "C"], true, sideShots: false));
        site.Sets("T1", "A", "SPIRE", "T2");
        site.Sets("B", "SPIRE", "D");
        AdjustmentResult result = site.Adjust();
        site.IsTrue(result, "T1", "T2", "T3", "U", "T2.3a", "A.1b");
        site.IsTrue(result, heights: false, "SPIRE");

        // Two at each of eight stations, ten side shots, and two sets of three and of two.
        Assert.Equal(16 + 10 + 6 + 4, Count(result, ObservationKind.Direction));
        Assert.Equal((tapes ? 12 : 6 * faces + 6) + 10, Count(result, ObservationKind.Distance));
        Assert.Equal(0, Count(result, ObservationKind.Azimuth));
    }

    [Fact]
    public void ATargetOfOneStationsSetsDoesNotStopTheRest()
    {
        var site = new Site();
        site.Traverse("from=A backsight=C", site.Crew.Walk(Connected, closes: true, sideShots: false));
        site.Sets("T1", "SPIRE", "U");
        AdjustmentResult result = site.Adjust();
        Assert.Contains(result.Notes, note => note.Contains("no position") && note.Contains("SPIRE and U"));
        Assert.Equal(site.Bench.World.Marks["T1"].North, result.Named("T1").North.Value, 0.001);
    }

    [Fact]
    public void TypedBearingsOrientATraverse()
    {
        var site = new Site(faces: 2);
        site.Traverse($"from=A backsight=MAST bearing={site.Bearing("A", "C")} faces=2",
            site.Crew.Walk(Connected, closes: true).Select(line => line.Replace("id=D", $"bearing={site.Bearing("B", "D")}")));
        site.Bench.Must($"run traverse from=B bearing={site.Bearing("B", "U")}");
        site.Bench.Must(site.Crew.SetUp("B", "U", measures: true) + " id=U");
        site.Bench.Type("finish", "confirm");
        AdjustmentResult result = site.Adjust();
        site.IsTrue(result, "T1", "T2", "T3", "U", "A.1a", "B.5a");
        Assert.Equal(3, Count(result, ObservationKind.Azimuth));
        Assert.DoesNotContain("MAST", result.Network.Points.Keys);
    }

    [Fact]
    public void AJunctionLeavesOutWhatWasUndoneOrBegunAnew()
    {
        var site = new Site(tapes: true, faces: 2);
        (Bench bench, TraverseCrew crew) = (site.Bench, site.Crew);
        bench.Must("run traverse from=A backsight=C junction=T2 faces=2");
        bench.Must(crew.SetUp("A", "C", measures: false));
        bench.Type("take id=UNDONE distance=9", "undo", "take id=DROPPED distance=7");
        Take(bench, crew.Walk(["C", "A", "T1", "T2"], false).Select((line, i) => i == 0 ? line + " again=yes" : line));
        bench.Must("take from=B backsight=D");
        Take(bench, crew.Walk(["D", "B", "T3", "T2"], false, sideShots: false));
        bench.Type("finish", "confirm");
        AdjustmentResult result = site.Adjust();
        site.IsTrue(result, "T1", "T2", "T3", "A.1a");
        Assert.Equal(8 + 4, Count(result, ObservationKind.Direction));
    }

    [Fact]
    public void AResetMiddleHairIsKnownWithoutTheSetting()
    {
        var site = new Site();
        World world = site.Bench.World;
        world.AddMark("UP", world.Terrain.From(world.Marks["A"], 10, 60) with { Height = world.Marks["A"].Height + 20 });
        site.Bench.Type("set middle=reset", "run traverse from=A backsight=C");
        site.Bench.Must(site.Crew.SetUp("A", "C", measures: false));
        site.Bench.Must("take id=UP " + Hairs(world.ReadStaffAndReset(world.Marks["UP"], 1.3, roundTo: 0.5)));
        site.Bench.Type("finish", "confirm");
        site.IsTrue(site.Adjust(), "UP");
    }

    [Fact]
    public void FixProgramsGiveTheirSights()
    {
        var site = new Site(tapes: true);
        (Bench bench, TraverseCrew crew) = (site.Bench, site.Crew);
        void Sight(string id, bool measures) => bench.Must($"take id={id}{crew.Sight(id, 1, measures)}");
        void Stand(string id) => bench.World.SetUp(bench.World.Marks[id], 1.5);

        Stand("T2");
        bench.Must("run resection id=T2 hi=1.5");
        Array.ForEach(["A", "B", "C"], id => Sight(id, id != "C"));
        bench.Type("finish", "confirm", crew.SideShot("S", 10, 30));
        bench.Must("run intersection id=SPIRE");
        foreach (string at in (string[])["A", "B"])
        {
            Stand(at);
            bench.Must($"take id={at} hi=1.5");
            Sight("C", false);
            bench.World.AimAt(bench.World.Marks["SPIRE"]);
            bench.Must("take");
        }

        bench.Type("finish", "confirm", "run network", "take id=T2 hi=1.5");
        Stand("T2");
        Sight("A", false);
        Sight("U", true);
        bench.Type("finish", "confirm");
        bench.Occupy("A", bench.World.Marks["A"]);
        bench.Backsight("C", bench.World.Marks["C"]);
        bench.Stadia("T1", bench.World.Marks["T1"]);
        bench.Occupy("T1", bench.World.Marks["T1"]);
        bench.Backsight("A", bench.World.Marks["A"]);
        bench.Stadia("B", bench.World.Marks["B"]);
        bench.Type("run network job=yes", "finish", "confirm");
        AdjustmentResult result = site.Adjust();
        site.IsTrue(result, "T2", "S", "SPIRE", "U", "T1");
        Assert.Equal((14, 0), (Count(result, ObservationKind.Direction), Count(result, ObservationKind.Azimuth)));
    }

    [Theory]
    [InlineData("take at=T1 distance=70;finish;confirm", "corrected by hand")]
    [InlineData("cancel", "cancelled")]
    [InlineData("finish;confirm;point delete id=T3", "T3 was since deleted")]
    public void ARunThatCannotBeTakenKeepsItsCoordinatesAndIsNamed(string ending, string why)
    {
        var site = new Site();
        site.Bench.Must("run traverse from=A backsight=C");
        Take(site.Bench, site.Crew.Walk(Connected, closes: true, sideShots: false));
        site.Bench.Type(ending.Split(';'));
        AdjustmentResult result = site.Adjust();
        Assert.Contains(result.Notes, note => note.Contains("run traverse (line") && note.Contains(why));
        Assert.Equal(0, Count(result, ObservationKind.Direction));
        Assert.Contains(result.Network.Observations, each => each is { Kind: ObservationKind.North, To: "T1" });
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(1)]
    public void ABlunderInASideIsNamed(double metres)
    {
        var site = new Site(RigSpec.Precision, tapes: true);
        site.Traverse("from=A backsight=C", site.Crew.Walk(Loop, closes: true, sideShots: false).Select(line =>
            line.StartsWith("take id=T2 ") ? $"take id=T2 distance={Typed(70 + metres)}" : line)
            .Select(line => line + " force=yes"));
        AdjustmentResult result = site.Adjust();
        Assert.False(result.Test.Passed);
        Assert.True(result.Suspects[0].Observed is { Kind: ObservationKind.Distance, From: "T1", To: "T2" });
    }

    [Fact]
    public void ANoisyLoopPassesTheGlobalTest() => MeasureLoops(12, faces: 2);

    [Theory(Explicit = true)]
    [InlineData(1)]
    [InlineData(2)]
    public void ManyNoisyLoops(int faces) => MeasureLoops(100, faces);

    private static int Count(AdjustmentResult result, ObservationKind kind) =>
        result.Network.Observations.Count(each => each.Kind == kind);

    private static void Take(Bench bench, IEnumerable<string> lines)
    {
        foreach (string line in lines)
            bench.Measure(line);
    }

    // The rig centres and tapes its heights perfectly, so each staff is set off by what the instrument allows for that.
    private void MeasureLoops(int seeds, int faces)
    {
        int passed = 0, freedom = 0;
        double squares = 0;
        var errors = new ErrorTally();
        for (int seed = 1; seed <= seeds; seed++)
        {
            var site = new Site(RigSpec.Precision, seed, faces: faces);
            (World world, Random random) = (site.Bench.World, new Random(seed));
            var truth = new Dictionary<string, Spot>(world.Marks);
            double Off(double sd) =>
                sd * Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
            site.Bench.Must($"run traverse from=A backsight=C faces={faces}");
            for (int i = 1; i < Loop.Length - 1; i++)
            {
                foreach (string id in Loop[(i - 1)..(i + 2)])
                {
                    Spot spot = truth[id];
                    world.AddMark(id, new Spot(spot.North + Off(0.002), spot.East + Off(0.002),
                        spot.Height + (id == Loop[i] ? 0 : Off(0.003))));
                }

                Take(site.Bench, site.Crew.Walk(Loop[(i - 1)..(i + 2)], closes: i == Loop.Length - 2, sideShots: false).Select(
                    (line, step) => (step == 0 && i > 1 ? site.Crew.SetUp(Loop[i], Loop[i - 1], true) : line) + " force=yes"));
            }

            site.Bench.Type("finish", "confirm");
            AdjustmentResult result = site.Adjust();
            freedom = result.DegreesOfFreedom;
            passed += result.Test.Passed ? 1 : 0;
            squares += result.Test.Ratio * result.Test.Ratio;
            foreach (AdjustedPoint point in result.Points.Where(point => point.PlaneRole == GamaRole.Adjusted))
            {
                errors.Add(point.North.Value - truth[point.Id].North, point.SdNorth.Value);
                errors.Add(point.East.Value - truth[point.Id].East, point.SdEast.Value);
            }
        }

        output.WriteLine($"{faces} faces, {freedom} degrees of freedom: {passed} of {seeds} pass, "
            + $"ratio {Math.Sqrt(squares / seeds):F2}, north or east {errors.Rms * 1000:F0} mm (stated {errors.StatedRms * 1000:F0})");

        // A closed figure has 3 spare in the plane and 1 in height. Each side's further lengths and its rise back add to that.
        Assert.Equal(4 + (4 * faces) + 4, freedom);
        Assert.InRange(passed, (0.95 * seeds) - (3 * Math.Sqrt(0.95 * 0.05 * seeds)), seeds);
        Assert.InRange(Math.Sqrt(squares / seeds), 0.8, 1.2);
        Assert.InRange(errors.Rms / errors.StatedRms, 0.6, 1.4);
    }

    /// <summary>The rig's marks, and a job whose grid is theirs scaled and shifted.</summary>
    private sealed class Site
    {
        private readonly double _north, _scale;

        public Site(RigSpec rig = null, int seed = 1, bool tapes = false, int faces = 1, double north = 0, double scale = 1)
        {
            (_north, _scale, Bench) = (north, scale, Benches.Calibrated(rig, seed));
            Crew = new TraverseCrew(Bench, tapes, faces);
            Bench.World.AddMark("A", Bench.World.Station);
            Crew.LayOut("A", ("C", 200, 400));
            Crew.LayOut("A", ("U", 130, 90));
            Crew.LayOut("A", ("SPIRE", 20, 220));
            Crew.LayOut("A", ("T1", 60, 80), ("T2", 95, 70), ("T3", 40, 90), ("B", 80, 75), ("D", 150, 350));
            Bench.Must($"job set scale={Typed(scale)}");
            Array.ForEach(["A", "B", "C", "D"], id => Bench.AddPoint(id, Grid(id)));
        }

        public Bench Bench { get; }

        public TraverseCrew Crew { get; }

        public string Bearing(string from, string to) => Typed(World.TrueBearing(Grid(from), Grid(to)));

        public void Traverse(string values, IEnumerable<string> steps)
        {
            Bench.Must("run traverse " + values);
            Take(Bench, steps);
            Bench.Type("finish", "confirm");
        }

        /// <summary>Two sets, after a false start on the wrong mark.</summary>
        public void Sets(string at, params string[] targets)
        {
            Bench.Occupy(at, Bench.World.Marks[at]);
            Bench.Must($"run sets targets={targets.Length} sets=2");
            Bench.Must("take" + Crew.Sight("C", 1, false));
            Bench.Must("take again=yes");
            for (int set = 0; set < 2; set++)
            {
                Take(Bench, targets.Select(id => (set == 0 ? $"take id={id}" : "take") + Crew.Sight(id, 1, false)));
                Bench.Measure("take" + Crew.Sight(targets[0], 1, false));
                Take(Bench, Enumerable.Reverse(targets).Append(targets[^1]).Select(id => "take" + Crew.Sight(id, 2, false)));
                Bench.World.TurnBase(90);
                Bench.World.Level();
            }

            Bench.Must("finish");
        }

        public AdjustmentResult Adjust()
        {
            using var scratch = new Scratch();
            return Adjuster.Adjust(BookNetwork.From(SurveyFile.Read(scratch.Write("job.alj",
                Bench.Flash.Snapshot().Where(file => file.Key.EndsWith(".alj")).MaxBy(file => file.Value.Length).Value))));
        }

        public void IsTrue(AdjustmentResult result, params string[] ids) => IsTrue(result, heights: true, ids);

        public void IsTrue(AdjustmentResult result, bool heights, params string[] ids)
        {
            Assert.All(result.Notes, note => Assert.True(note.StartsWith("Sets count") || note.Contains("is spare"), note));
            Assert.DoesNotContain(result.Network.Observations, each => each.From == "");
            Assert.Empty(result.Suspects);
            foreach (string id in ids)
            {
                (AdjustedPoint point, Spot truth) = (result.Named(id), Grid(id));
                Assert.Equal((GamaRole.Adjusted, heights), (point.PlaneRole, point.HeightRole == GamaRole.Adjusted));
                Assert.InRange(double.Hypot(point.North.Value - truth.North, point.East.Value - truth.East), 0, 0.001);
                if (heights)
                    Assert.Equal(truth.Height, point.Height.Value, 0.001);
            }
        }

        private Spot Grid(string id)
        {
            Spot spot = Bench.World.Marks[id];
            return new Spot(_north + (spot.North * _scale), spot.East * _scale, spot.Height);
        }
    }
}
