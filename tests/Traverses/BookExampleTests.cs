using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Alidade.Survey.Figures;
using Alidade.Survey.Traverses;
using Alidade.Tests.Support;
using static Alidade.Tests.Traverses.Talk;

namespace Alidade.Tests.Traverses;

/// <summary>
/// The books' examples, recomputed exactly from their inputs. Each goes through the calculation and the serial line.
/// </summary>
public class BookExampleTests
{
    private readonly Bench _bench = Benches.Uncalibrated();

    [Fact]
    public void Free_traverse()
    {
        double[] angles = [Dms(313, 1, 38), Dms(166, 47, 30), Dms(199, 49, 25), Dms(177, 58, 41)],
            sides = [63.41, 98.89, 92.12, 95.31];
        var line = new Traverse { Start = new Estimate { North = 31072.68, East = 64867.32 } };
        Reply reply = _bench.Type(
            "point add id=0 north=31072.68 east=64867.32", "run book-traverse from=0 bearing=313d01m38s",
            "take id=1 distance=63.41",
            "take angle=166d47m30s id=2 distance=98.89", "take angle=199d49m25s id=3 distance=92.12",
            "take angle=177d58m41s id=4 distance=95.31", "finish");
        Agree(line, angles, sides, (31115.948, 64820.965), (31165.122, 64735.168), (31235.319, 64675.516),
            (31305.724, 64611.273));
        Assert.Equal(["unchecked"], reply["result"].Warnings());
    }

    [Fact]
    public void Closed_traverse()
    {
        double[] angles = [0, Dms(260, 45, 20), Dms(269, 15, 35), Dms(299, 52, 20)], sides = [87.30, 58.45, 127.48, 84.92];
        var line = new Traverse { ClosingAngle = Dms(250, 6, 5) };
        line.End = line.Start;
        SerialRecord result = _bench.Type(
            "point add id=0 north=0 east=0", "run book-traverse from=0 bearing=0", "take id=1 distance=87.30",
            "take angle=260d45m20s id=2 distance=58.45", "take angle=269d15m35s id=3 distance=127.48",
            "take angle=299d52m20s id=0 distance=84.92", "take angle=250d06m05s id=1", "finish")["result"];
        Agree(line, angles, sides, (87.291, 0.017), (96.673, 57.719), (-28.891, 79.835));
        Assert.Equal(-40, line.AngleMisclosure * 3600, 1e-6);
        Assert.Equal(-40, result.Number("angle_misclosure_sec"));
        Assert.Equal(180, result.Number("angle_limit_sec"));
        Assert.Empty(result.Warnings());
    }

    [Theory]
    [InlineData("length", 31780.605, 64908.730, 31817.575, 64812.586)]
    [InlineData("difference", 31780.558, 64908.734, 31817.510, 64812.591)]
    public void Connected_traverse(string share, double north1, double east1, double north2, double east2)
    {
        var line = new Traverse
        {
            Start = new Estimate { North = 31730.55, East = 65015.05 },
            End = new Estimate { North = 31829.00, East = 64709.62 },
            BackBearing = World.TrueBearing(new Spot(31730.55, 65015.05, 0), new Spot(31622.74, 65031.43, 0)),
            ClosingBearing = World.TrueBearing(new Spot(31829.00, 64709.62, 0), new Spot(31732.36, 64692.55, 0)),
            ClosingAngle = Dms(93, 37, 38),
            SharesByDifferences = share == "difference",
        };
        SerialRecord result = _bench.Type(
            "point add id=A north=31730.55 east=65015.05", "point add id=B north=31829.00 east=64709.62",
            "point add id=C north=31622.74 east=65031.43", "point add id=D north=31732.36 east=64692.55",
            $"run book-traverse from=A backsight=C share={share}", "take angle=123d55m30s id=1 distance=117.47",
            "take angle=175d49m26s id=2 distance=102.96", "take angle=165d17m34s id=B distance=103.52",
            "take angle=93d37m38s id=D", "finish")["result"];
        Agree(line, [Dms(123, 55, 30), Dms(175, 49, 26), Dms(165, 17, 34)], [117.47, 102.96, 103.52], (north1, east1),
            (north2, east2));
        Assert.Equal(45.6, result.Number("angle_misclosure_sec"), 0.1);
        Assert.Equal(0.424, result.Number("misclosure"), 0.001);
        Assert.Equal(0.270, result.Number("limit"), 0.001);
        Assert.Equal(["over-limit"], _bench.Point("1").Warnings());
    }

    [Fact]
    public void Centring_error()
    {
        SerialRecord result = _bench.Must("calc centring offset=0.01 back=100")["result"];
        Assert.Equal(2e-4 * 206264.8, result.Number("station_sec"), 0.1);
        Assert.Equal(1e-4 * 206264.8, result.Number("fore_sec"), 0.1);
    }

    [Fact]
    public void Triangle_chain()
    {
        var chain = new TriangleChain();
        foreach ((int a, int b) in new[] { (0, 1), (0, 2), (2, 3) })
            chain.Add(a, b, chain.FreeSide(a, b) < 0);
        double[] places = chain.Solve([
            0, 0, 0, 212.345, Dms(61, 47, 25), Dms(84, 13, 12), Dms(33, 59, 41), Dms(43, 10, 15), Dms(91, 42, 17), Dms(45, 7, 4),
            Dms(53, 40, 48), Dms(66, 27, 15), Dms(59, 52, 9)]);
        Reply reply = _bench.Type(
            "point add id=A north=0 east=0", "run triangulation from=A to=B distance=212.345",
            "take id=C angle_a=61d47m25s angle_b=84d13m12s angle_new=33d59m41s",
            "take id=D a=A b=C angle_a=43d10m15s angle_b=91d42m17s angle_new=45d07m04s",
            "take id=E angle_a=53d40m48s angle_b=66d27m15s angle_new=59d52m09s", "finish");
        _bench.Must("confirm");
        foreach ((int i, double north, double east) in new[] { (2, 178.629, 332.983), (3, -137.616, 514.967),
            (4, 135.500, 717.319) })
        {
            _bench.Point("ABCDE"[i].ToString()).Lies(north, east);
            Assert.Equal(north, places[2 * i], 0.001);
            Assert.Equal(east, places[(2 * i) + 1], 0.001);
        }

        Assert.Equal([18, -24, 12], reply.All("triangle").Select(triangle => triangle.Number("misclosure_sec")));
        Assert.Equal(Dms(79, 18, 10.7), reply["result"].Number("bearing"), 0.1 / 3600);
    }

    [Fact]
    public void Unreachable_distance()
    {
        double[] pure = Triangles.Unreachable(120, 57.2, 21.5, 53.9, 78.2);
        SerialRecord line = _bench.Must("calc unreachable-distance ab=120 bac=57.2 bad=21.5 abc=53.9 abd=78.2")["result"];
        SerialRecord guided = _bench.Type(
            "run unreachable-distance", "take distance=120", "take angle=57.2", "take angle=21.5", "take angle=53.9",
            "take angle=78.2", "finish")["result"];
        Assert.Equal(line.Line, guided.Line);
        foreach ((int i, string key, double exact) in new[] { (0, "cd", 69.91), (1, "ac", 103.93), (2, "ad", 119.17) })
        {
            Assert.Equal(exact, pure[i], 0.01);
            Assert.Equal(exact, line.Number(key), 0.01);
        }
    }

    [Theory]
    [InlineData("calc triangle-area ba=40 bc=50 angle=84.5", 40, 50, 84.5, 995.40)]
    [InlineData("calc diagonal-area ac=60 bd=30 angle=63.4", 60, 30, 63.4, 804.74)]
    public void Area_from_two_lines(string command, double first, double second, double angle, double exact)
    {
        Assert.Equal(exact, Triangles.Area(first, second, angle), 0.01);
        SerialRecord result = _bench.Must(command + " sd_angle=0 sd_distance=0.1")["result"];
        Assert.Equal(exact, result.Number("area"), 0.01);
        Assert.Equal(exact * double.Hypot(0.1 / first, 0.1 / second), result.Number("sd_area"), 0.001);
    }

    [Fact]
    public void Polygon_from_angles_and_sides()
    {
        double[] values = [110.3, 35.3, 105.9, 72.8, 131.6, 98.4, 39.8, 59.6, 295.4, 46.4, 37.3, 125.4];
        Traverse line = Polygon.Close(values);
        SerialRecord result = _bench.Type(
            ["run polygon", .. values.Select((value, i) =>
                FormattableString.Invariant($"take {(i % 2 == 0 ? "angle" : "distance")}={value}")), "finish"])["result"];
        Assert.All([line.Misclosure, result.Number("misclosure")], misclosure => Assert.Equal(1.45, misclosure, 0.01));
        Assert.All([new Boundary(line.Corners()).Area(), result.Number("area")], area => Assert.Equal(7605.9, area, 0.1));
    }

    private void Agree(Traverse line, double[] angles, double[] sides, params (double North, double East)[] exact)
    {
        foreach ((double angle, double side) in angles.Zip(sides))
            line.Add(new Leg { Angle = angle, Length = side });
        line.Adjust();
        _bench.Must("confirm");
        for (int i = 0; i < exact.Length; i++)
        {
            Assert.Equal(exact[i].North, line.PointAt(i + 1).North, 0.001);
            Assert.Equal(exact[i].East, line.PointAt(i + 1).East, 0.001);
            _bench.Point($"{i + 1}").Lies(exact[i].North, exact[i].East);
        }
    }
}
