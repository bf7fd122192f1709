using System.Globalization;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Spectre.Console;
using static Alidade.Simulator.Demos.Crew;

namespace Alidade.Simulator.Demos;

/// <summary>A site is surveyed locally and fitted onto the grid; then a house, a fence and a road's bend are set out.</summary>
public sealed class StakeoutDemo
{
    private const double Radius = 80;

    private static readonly string[] QuietKeys =
        ["seq", "crc", "job", "time", "setup", "calibration", "hz_raw", "v_raw", "noise"];

    private readonly DemoContext _context;
    private readonly Bench _bench;
    private readonly Spot _a, _b, _c;
    private readonly List<(string Task, ErrorTally Errors)> _tallies = [];
    private int _shown;

    private StakeoutDemo(DemoContext context)
    {
        _context = context;
        _bench = context.NewBench(new Terrain(context.Seed, new Spot(5_400_000, 500_000, 500), relief: 12));
        _a = World.Station;
        (_b, _c) = (Ground.From(_a, 40, 120), Ground.From(_a, 150, 90));
    }

    private World World => _bench.World;

    private Terrain Ground => World.Terrain;

    public static void Run(DemoContext context) => new StakeoutDemo(context).Run();

    private static string Typing(Spot spot) => $"north={Typed(spot.North)} east={Typed(spot.East)} height={Typed(spot.Height)}";

    private static string Brief(string line) => line.StartsWith('>')
        ? line
        : string.Join(' ', line.Split(' ').Where(pair => !QuietKeys.Contains(pair.Split('=')[0])));

    private void Run()
    {
        _context.Console.MarkupLineInterpolated(
            $"[bold]Staking out[/] on the simulated {_context.Spec.Name} rig, seed {_context.Seed}");
        _bench.CalibrateFromCertificate();
        _shown = _bench.Dialogue.Count;
        FitOntoGrid();
        Calculate();
        StakePoints();
        StakeLines();
        StakeCurve();
        Photograph();
        TryTheLimits();

        var table = new Table().Border(TableBorder.Rounded).AddColumn("Error against the truth");
        foreach (string heading in new[] { "Count", "Rms", "Largest" })
            table.AddColumn(heading, column => column.RightAligned());
        foreach ((string task, ErrorTally errors) in _tallies)
            table.AddRow(task, Typed(errors.Count), Millimetres(errors.Rms), Millimetres(errors.Largest));
        _context.Console.Write(table);
        _context.Console.WriteLine(
            "The tape and the centring are exact here, so these are the errors of the angles and the stadia.");
        _context.SaveLog("serial.log", _bench);

        static string Millimetres(double metres) => (metres * 1000).ToString("0.0 mm", CultureInfo.InvariantCulture);
    }

    private void FitOntoGrid()
    {
        _bench.Must("point add id=A north=1000 east=1000 height=100");
        _bench.Occupy("A", _a);
        World.AimAt(_b, 1.5);
        _bench.Measure("backsight bearing=0");
        Spot tree = Ground.From(_a, 100, 60);
        foreach ((string id, Spot spot) in new[] { ("B", _b), ("C", _c), ("tree", tree) })
        {
            World.AimAt(spot, 1.5);
            _bench.Measure($"shot id={id} distance={Typed(World.TrueDistance(_a, spot))} target=1.5");
        }

        _bench.Must("run fit");
        foreach ((string id, Spot spot) in new[] { ("A", _a), ("B", _b), ("C", _c) })
            _bench.Must($"take id={id} {Typing(spot)}");
        _bench.Must("finish");
        _bench.Must("confirm");
        Tally("A point moved onto the grid", Miss(_bench.Must("point show id=tree")["point"], tree));
        Show("The site was begun on made-up coordinates. Three control points carry it onto the grid.", 10,
            "> run", "> take", "residual", "result", "> confirm");
    }

    private void Calculate()
    {
        _bench.Must("calc inverse from=B to=C");
        _bench.Must("calc tie");
        _bench.Must("calc offset from=A to=B point=tree");
        _bench.Must("calc polar from=A bearing=75 distance=40 store=P");
        Spot corner = Ground.From(Ground.From(_a, 40, 30), 130, 12);
        Tally("A calculated point", Miss(_bench.Must("calc line from=A to=B along=30 offset=12 store=house")["result"], corner));
        _bench.Must("calc crossing from=A to=tree from2=B to2=C");
        _bench.Must("calc arcs from=A to=B r1=70 r2=90");
        Show("The calculator works on stored points, and gives their standard deviations.", 15, "> calc", "result");
    }

    private void StakePoints()
    {
        Spot house = Ground.From(Ground.From(_a, 40, 30), 130, 12), well = Ground.From(_a, 260, 35);
        _bench.Must($"run stake id=house height={Typed(Math.Round(house.Height + 0.4, 2))}");
        Tally("Point, by tape", World.TrueDistance(_bench.SetPeg().Peg, house));
        Show("A point: turn until turn is 0, measure, move right and farther, and measure again.", 10,
            "> run", "live", "> take", "stake", "shot");
        _bench.Must($"take id=well {Typing(well)}");
        Tally("Point, by stadia", World.TrueDistance(_bench.SetPeg(byStadia: true).Peg, well));
        _bench.Must("finish");
        _shown = _bench.Dialogue.Count;
    }

    private void StakeLines()
    {
        _bench.Must("run stake-line from=B to=C step=50 name=fence");
        for (int peg = 0; peg < 3; peg++)
            Tally("Pegs on a line", _bench.SetPeg().Peg.RightOf(_b, World.TrueBearing(_b, _c)));
        _bench.Must("finish");
        Tally("Point on a line, in two faces", _bench.Refine("line-point", _b, 0, 70).RightOf(_a, 40));
        Tally("Prolonged line", _bench.Refine("prolong", _b, 180, 100).RightOf(_a, 40));
        Tally("Refined angle", _bench.Refine("stake-angle angle=90", _b, 90, 100).RightOf(_a, 130));
        Tally("Lining in", _bench.LineIn("line-in", _a, _b, Ground.From(_a, 40.4, 50), 40).RightOf(_a, 40));
        Show("Lines and angles: a trial peg is measured in both faces, then shifted.", 12, "> run", "shift");
    }

    // The road runs from A past B and turns 50° to the right at a corner that nobody can reach.
    private void StakeCurve()
    {
        Spot corner = Ground.From(_a, 40, 170), last = Ground.From(corner, 90, 60);
        double tangent = Radius * Math.Tan(double.DegreesToRadians(25));
        Spot start = Ground.From(corner, 220, tangent), end = Ground.From(corner, 90, tangent), centre =
            Ground.From(start, 130, Radius);

        _bench.Must($"run curve radius={Typed(Radius)} sides=1 from=A at=B");
        World.SetUp(_b, 1.5);
        Sight(_a, "");
        Sight(last, $" distance={Typed(World.TrueDistance(_b, last))}");
        World.SetUp(last, 1.5);
        Sight(_b, "");
        Sight(Ground.From(last, 90, 100), "");
        _bench.Occupy("B", _b);
        _bench.Backsight("A", _a);
        _bench.Must("take pegs=main");
        Show("A curve whose corner is out of reach: two angles and one side tie its tangents.", 14, "> run", "> take", "curve",
            "peg");
        Tally("Start of the curve", World.TrueDistance(_bench.SetPeg().Peg, start));

        // The longest list that a curve gives comes first.
        string[] methods =
            ["tangent-arcs step=0.695", "tangent-abscissae step=20", "chord-abscissae step=20", "chord-arcs step=25",
                "deflection step=25"];
        foreach (string pegs in methods)
        {
            _bench.Must("take do=stop");
            _bench.Must("take pegs=" + pegs);
            Tally("Pegs on the curve", World.TrueDistance(_bench.SetPeg().Peg, centre) - Radius);
        }

        _bench.Must("take do=stop");
        double angle = _bench.Must("take pegs=inscribed step=35")["peg"].Number("angle");
        _bench.Must("finish");
        Spot found = _bench.LineIn($"on-curve angle={Typed(angle)}", start, end, Ground.From(centre, 335, Radius + 0.3), 65);
        Tally("On the curve by its inscribed angle", World.TrueDistance(found, centre) - Radius);
        _shown =
            _bench.Dialogue.ToList().FindLastIndex(line => line.StartsWith("> take pegs=deflection", StringComparison.Ordinal));
        Show("The points between, here by deflection angles and by the inscribed angle.", 9, "> take pegs", "peg", "> run",
            "shift");

        void Sight(Spot spot, string values)
        {
            World.AimAt(spot, 1.5);
            _bench.Measure("take" + values);
        }
    }

    private void Photograph()
    {
        _bench.Occupy("A", _a);
        _bench.Backsight("B", _b);
        World.AimAt(_c, 1.5);
        _bench.Measure("photo add id=IMG_0001 camera=1.62 principal_mm=35");
        _bench.Must("photo add id=IMG_0002 at=B bearing=190 camera=1.55 principal_mm=35");
        _shown = _bench.Dialogue.Count;
        _bench.Must("photo list");
        Show("Two photographs, for the office.", 3, "> photo", "photo");
    }

    // Not shown. It is here so that the largest fit and the longest tie are metered and replayed.
    private void TryTheLimits()
    {
        _bench.Must("run fit");
        for (int i = 0; i < 12; i++)
        {
            Spot spot = Ground.From(_a, i * 30, 100);
            _bench.AddPoint($"local{i}", spot);
            _bench.AddPoint($"control{i}", spot with { North = spot.North + 5 });
            _bench.Must($"take id=local{i} control=control{i}");
        }

        _bench.Must("finish");
        _bench.Must("cancel");
        _bench.Must("run curve radius=200 sides=8 from=A at=B");
        for (int i = 0; i < 8; i++)
            _bench.Must("take angle=187 distance=40");
        _bench.Must("take angle=187");
        _bench.Must("finish");
    }

    private static double Miss(SerialRecord point, Spot truth) =>
        double.Hypot(point.Number("north") - truth.North, point.Number("east") - truth.East);

    private void Tally(string task, double error)
    {
        if (_tallies.Count == 0 || _tallies[^1].Task != task)
            _tallies.Add((task, new ErrorTally()));
        _tallies[^1].Errors.Add(error);
    }

    /// <summary>Prints the dialogue since the last call: the first lines that begin with one of these words.</summary>
    private void Show(string lesson, int mostLines, params string[] beginnings)
    {
        _context.Console.MarkupLineInterpolated($"\n[bold]{lesson}[/]");
        IEnumerable<string> lines = _bench.Dialogue.Skip(_shown)
            .Where(line => beginnings.Any(word => line.StartsWith(word, StringComparison.Ordinal)))
            .DistinctBy(line => line.StartsWith("live", StringComparison.Ordinal) ? "live" : new object());
        foreach (string line in lines.Take(mostLines))
            _context.Console.WriteLine("  " + Brief(line));
        _shown = _bench.Dialogue.Count;
    }
}
