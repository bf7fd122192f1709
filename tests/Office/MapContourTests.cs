using Alidade.Simulator.Files;
using Alidade.Simulator.Office.Mapping;
using Alidade.Survey;
using NetTopologySuite.Geometries;
using Position = Alidade.Survey.Position;

namespace Alidade.Tests.Office;

public class MapContourTests
{
    private const double North = 5_400_000, East = 500_000;

    [Fact]
    public void A_planes_contours_are_its_level_lines_with_the_high_ground_on_their_left()
    {
        var plan = new Plan(Grid(6, 10, (n, e) => 100 + (0.1 * n) + (0.2 * e)), new PlanOptions { Interval = 1 });

        Assert.Equal(Enumerable.Range(101, 14).Select(height => (double)height), plan.Contours.Select(contour => contour.Height));
        Assert.Equal([105, 110], plan.Contours.Where(contour => contour.IsIndex).Select(contour => contour.Height));
        Assert.All(plan.Contours, contour =>
        {
            Assert.All(contour.Path,
                at => Assert.Equal(contour.Height, 100 + (0.1 * (at.North - North)) + (0.2 * (at.East - East)), 1e-6));
            Assert.True(contour.Path[0].North > contour.Path[^1].North);
        });
        Assert.Empty(plan.Notes);
    }

    [Fact]
    public void A_cones_contours_are_closed_circles()
    {
        var plan = new Plan(Grid(21, 5, (n, e) => 20.3 - (double.Hypot(n - 50, e - 50) / 5)), new PlanOptions { Interval = 2 });

        Contour ring = Assert.Single(plan.Contours, contour => contour.Height == 14);
        Assert.Equal((ring.Path[0].North, ring.Path[0].East), (ring.Path[^1].North, ring.Path[^1].East));
        Assert.All(ring.Path, at => Assert.Equal(31.5, Plane.Distance(at, new Position(North + 50, East + 50)), 0.3));
    }

    [Theory]
    [InlineData("20", true)]
    [InlineData("FENCE", false)]
    public void A_ridge_measured_only_at_its_ends_is_kept_by_a_break_line(string code, bool isKept)
    {
        static double Roof(double north, double east) => 10 + (0.02 * north) - (Math.Abs(east - 25) / 2);
        MapPoint[] points = [.. Grid(6, 10, Roof), At("R1", -1, 25, Roof(-1, 25), code), At("R2", 51, 25, Roof(51, 25), code)];

        var plan = new Plan(points, new PlanOptions { Interval = 0.5 });

        double worst =
            plan.Contours.SelectMany(c => c.Path.Select(at => Math.Abs(Roof(at.North - North, at.East - East) - c.Height))).Max();
        Assert.True(isKept ? worst < 1e-6 : worst > 1, $"{worst} m");
    }

    [Fact]
    public void Crossing_break_lines_and_points_on_one_spot_take_the_mean_and_say_so()
    {
        var plan = new Plan(
            [
                At("a", 0, 10, 10, "2001"), At("b", 20, 10, 10, "2001"), At("c", 10, 0, 12, "2002"), At("d", 10, 20, 11, "2002"),
                At("e", 0, 0, 9), At("f", 0.001, 0, 10),
            ],
            new PlanOptions { Interval = 0.25 });

        Assert.Contains(plan.Notes, note => note.Contains("a–b and c–d by 1.50 m"));
        Assert.Contains(plan.Notes, note => note.Contains("e and f"));
        Assert.Contains(plan.Contours.Where(contour => contour.Height == 10.75).SelectMany(contour => contour.Path),
            at => Plane.Distance(at, new Position(North + 10, East + 10)) < 1e-6);
    }

    [Fact]
    public void Random_ground_with_sharp_close_and_crossing_break_lines_gives_contours_that_never_cross()
    {
        for (int seed = 0; seed < 25; seed++)
        {
            var dice = new Random(seed);
            MapPoint Any(string code) => At("p", dice.Next(1000) / 10.0, dice.Next(1000) / 10.0, 8 * dice.NextDouble(), code);
            MapPoint[] kerb = [.. Enumerable.Range(0, 5).Select(_ => Any("KERB1"))];
            var plan = new Plan(
                [
                    .. Enumerable.Range(0, 40).Select(i => Any(i < 6 ? "BREAK" : null)), .. kerb,
                    .. kerb.Select(
                        point => point with { East = point.East + 0.05, Height = point.Height + 0.12, Code = "KERB2" }),
                ],
                new PlanOptions { Interval = 1 });

            MultiLineString[] levels =
            [
                .. plan.Contours.GroupBy(contour => contour.Height).Select(level => new MultiLineString(
                    [.. level.Select(
                        contour => new LineString([.. contour.Path.Select(at => new Coordinate(at.East, at.North))]))])),
            ];
            Assert.True(levels.Length >= 6);
            Assert.All(levels.Zip(levels.Skip(1)), pair => Assert.False(
                NetTopologySuite.Geometries.Prepared.PreparedGeometryFactory.Prepare(pair.First).Intersects(pair.Second),
                    $"Seed {seed}"));
        }
    }

    [Fact]
    public void A_wide_gap_is_bridged_only_when_asked()
    {
        MapPoint[] west = Grid(5, 10, (n, _) => n / 10);
        MapPoint[] both = [.. west, .. west.Select(point => point with { East = point.East + 140 })];
        static double Longest(Plan plan) => plan.Contours.Max(contour => Plane.Distance(contour.Path[0], contour.Path[^1]));

        Assert.Equal(40, Longest(new Plan(both)), 1e-6);
        Assert.Equal(180, Longest(new Plan(both, new PlanOptions { Gap = 120 })), 1e-6);
    }

    [Fact]
    public void What_is_distant_or_not_ground_changes_neither_the_contours_nor_the_scale()
    {
        MapPoint[] ground = Grid(6, 10, (n, e) => 100 + (n * e / 500));
        var clean = new Plan(ground);
        var plan = new Plan(
        [
            .. ground, At("church", 2000, 900, 180), At("mast", 120, 0, 150, "91"), At("eaves", 15, 15, 109, "roof"),
                At("flat", 25, 25, null),
        ]);

        Assert.Equal(["mast", "church"], plan.Distant.Select(point => point.Id));
        Assert.Equal(Places(clean), Places(plan));
        Assert.Equal(Paper.For(clean, "A4", null), Paper.For(plan, "A4", null));
        Assert.Empty(new Plan(plan.Points, new PlanOptions { KeepsDistant = true }).Distant);

        static IEnumerable<(double, double)> Places(Plan of) =>
            of.Contours.SelectMany(c => c.Path).Select(at => (at.North, at.East));
    }

    [Fact]
    public void A_height_far_from_all_its_neighbours_is_named() => Assert.Contains(
        new Plan([.. Grid(4, 10, (_, _) => 500), At("slip", 15, 15, 0)]).Notes, note => note.Contains("neighbours: slip."));

    [Theory]
    [InlineData(1, "fewer than three")]
    [InlineData(9, "in one line")]
    public void Too_few_or_collinear_points_are_drawn_without_contours(int count, string why)
    {
        var plan = new Plan(Enumerable.Range(0, count).Select(i => At($"{i}", i * 3.3, i * 1.7, i)));

        Assert.Empty(plan.Contours);
        Assert.Contains(plan.Notes, note => note.Contains(why));
        Assert.Contains(">0</text>", MapSvg.Write(new MapSheet(plan, "")));
    }

    [Theory]
    [InlineData("31 10 31 31", "0 2 3")]
    [InlineData("311 31 313 31.1 312 31 310", "0 1 2 0|3 4|5 6")]
    [InlineData("311 311 311 31 311 31", "0 1 2 3|4 5")]
    [InlineData("2411 2402 2421 2402 2401 249", "0 2|1 3")]
    [InlineData("fence_start wall Fence/WALL FENCE_close", "0 2 3 0|1 2")]
    [InlineData("EP EP EP.1 EP EP.2 EP", "2 3 4")]
    [InlineData("OWN OWN TREE.1 TREE", "0 1")]
    public void Codes_join_points_in_order(string codes, string lines)
    {
        var plan = new Plan(
            codes.Split(' ').Select((code, i) => At($"{i}", i, i * i, null, code.Replace('_', ' '))),
                new PlanOptions { Codes = ["own=hedge"] });

        Assert.Equal(lines, string.Join('|', plan.Lines.Select(line => string.Join(' ', line.Points.Select(point => point.Id)))));
    }

    [Fact]
    public void An_interval_that_would_never_finish_is_refused() => Assert.Contains("--interval", Assert.Throws<InputException>(
        () => new Plan(Grid(10, 10, (n, _) => 100 * n), new PlanOptions { Interval = 0.001 })).Message);

    internal static MapPoint At(string id, double north, double east, double? height, string code = null) =>
        new(id, North + north, East + east, height, code);

    internal static MapPoint[] Grid(int side, double step, Func<double, double, double> height) =>
    [
        .. Enumerable.Range(0, side * side).Select(i => (Id: $"{i}", North: i / side * step, East: i % side * step))
            .Select(each => At(each.Id, each.North, each.East, height(each.North, each.East))),
    ];
}
