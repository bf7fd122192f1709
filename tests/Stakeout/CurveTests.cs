using System.Numerics;
using Alidade.Simulator.Demos;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Alidade.Tests.Numerics;
using Alidade.Tests.Support;
using CsCheck;
using static Alidade.Tests.Stakeout.Figures;

namespace Alidade.Tests.Stakeout;

public class CurveTests
{
    public static TheoryData<string> Methods =>
        ["tangent-abscissae", "tangent-arcs", "chord-abscissae", "chord-arcs", "deflection", "inscribed"];

    private static Gen<Bend> Bends =>
        Gen.Select(Origin, Bearing, EitherWay(10, 160), Between(20, 900), (o, b, t, r) => new Bend(o, b, t, r));

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(8)]
    public void The_main_points_are_the_true_ones_however_the_tangents_are_tied(int sides) => Bends.Check(
        bend =>
        {
            Bench bench = Benches.Uncalibrated();
            Complex first = sides == 0 ? bend.Corner : bend.Corner - Step(bend.Bearing, 70);
            Complex last = sides == 0 ? bend.Corner : bend.Corner + Step(bend.Bearing + bend.Turn, 55);
            Complex[] path =
            [
                first - Step(bend.Bearing, 300),
                .. Enumerable.Range(0, sides).Select(i => first + ((last - first) * i / sides) + (i == 0 ? 0 : Step(i * 130, 4))),
                last,
                last + Step(bend.Bearing + bend.Turn, 100),
            ];
            Begin(bench, bend, path[0], first, sides);
            Reply reply = null;
            for (int i = 1; i <= sides + 1; i++)
            {
                Complex back = path[i - 1] - path[i], forward = path[i + 1] - path[i];
                reply = bench.Must(
                    $"take angle={Text(Degrees(forward / back))}" + (i <= sides ? $" distance={Text(forward.Magnitude)}" : ""));
            }

            SerialRecord curve = reply["curve"];
            AssertAt(bend.At(0), first + Step(bend.Bearing, curve.Number("first_to_start")));
            AssertAt(bend.At(1), last + Step(bend.Bearing + bend.Turn, curve.Number("last_to_end")));
            Assert.Equal((bend.Corner - bend.At(0.5)).Magnitude, curve.Number("external"), Tolerance);
            Assert.Equal((((bend.At(0) + bend.At(1)) / 2) - bend.At(0.5)).Magnitude, curve.Number("sagitta"), Tolerance);

            Complex[] pegs = [.. bench.Must("take pegs=main").All("peg").Select(Figures.Plan)];
            foreach ((int peg, double share) in new[] { (0, 0), (2, 0.25), (3, 0.5), (4, 0.75), (6, 1) })
                AssertAt(bend.At(share), pegs[peg]);
            AssertAt(bend.At(0.5), (pegs[1] + pegs[5]) / 2);
            Assert.Equal(0, ((pegs[1] - bend.Corner) / Step(bend.Bearing)).Imaginary, Tolerance);
        },
        25);

    [Theory]
    [MemberData(nameof(Methods))]
    public void Each_methods_own_measures_put_its_pegs_on_the_curve(string method) => Bends.Check(
        bend =>
        {
            Bench bench = Benches.Uncalibrated();
            Begin(bench, bend, bend.Corner - Step(bend.Bearing, 300), bend.Corner, 0);
            bench.Must($"take angle={Text(180 + bend.Turn)}");
            Complex start = bend.At(0), end = bend.At(1), before = start;
            double step = Math.Round((end - start).Magnitude / 7.3, 2);
            SerialRecord[] pegs = [.. bench.Must($"take pegs={method} step={Text(step)}").All("peg")];
            Assert.InRange(pegs.Length, 6, 12);
            foreach ((int index, SerialRecord peg) in pegs.Index())
            {
                Complex truth = bend.At(peg.Number("arc") / bend.Length);
                Assert.Equal(bend.Radius, (peg.Plan() - bend.Centre).Magnitude, Tolerance);
                // Two rounded records.
                Assert.Equal(0, ((truth - peg.Plan()) / Step(Degrees(truth - bend.Centre))).Imaginary, 1.3 * Tolerance);
                if (method == "deflection")
                {
                    Assert.Equal(0, ((truth - start) / Step(bend.Bearing + peg.Number("deflection"))).Imaginary, Tolerance);
                    Assert.Equal(index == pegs.Length - 1 ? (end - before).Magnitude : step, peg.Number("chord"), Tolerance);
                    Assert.Equal((truth - before).Magnitude, peg.Number("chord"), 2 * Tolerance);
                }
                else if (method == "inscribed")
                {
                    Assert.Equal(Degrees((end - truth) / (start - truth)), peg.Number("angle"), 1e-5);
                    Assert.Equal((truth - start).Magnitude, peg.Number("to_start"), Tolerance);
                    Assert.Equal((truth - end).Magnitude, peg.Number("to_end"), Tolerance);
                }
                else
                {
                    Complex from = peg.Text("from") == "end" ? end : start, axis = (method[0] == 'c' ? end : bend.Corner) - from;
                    Complex taped = from + (axis / axis.Magnitude * new Complex(peg.Number("along"), peg.Number("offset")));
                    Assert.Equal(bend.Radius, (taped - bend.Centre).Magnitude, Tolerance);
                    double even = method.EndsWith("arcs", StringComparison.Ordinal) ? peg.Number("arc")
                        : peg.Number("along") - (method[0] == 'c' ? axis.Magnitude / 2 : 0);
                    Assert.Equal(0, Math.IEEERemainder(even, step), Tolerance);
                }

                before = truth;
            }
        },
        20);

    [Theory]
    [MemberData(nameof(Methods))]
    public void Pegs_staked_on_the_rig_land_on_the_true_curve(string method)
    {
        Bench bench = Benches.OnStation();
        Spot a = bench.World.Station;
        var bend = new Bend(a.Plan(), 180, -70, 60);
        bench.Must("run curve radius=60 from=B at=A");
        foreach (double bearing in new[] { 0, 110 })
        {
            bench.World.AimAt(bench.World.Terrain.From(a, bearing, 100), 1.5);
            bench.Measure("take");
        }

        bench.Must($"take pegs={method} step=18");
        for (int i = 0; i < 2; i++)
        {
            Assert.Equal(60, (bench.SetPeg().Peg.Plan() - bend.Centre).Magnitude, Tolerance);
            bench.PowerCycle();
        }
    }

    [Fact]
    public void The_inscribed_angle_brings_the_instrument_onto_the_curve()
    {
        Bench bench = Benches.Calibrated();
        Spot centre = bench.World.Station;
        Spot At(double bearing, double radius = 70) => bench.World.Terrain.From(centre, bearing, radius);
        Assert.Equal(
            70, World.TrueDistance(centre, bench.LineIn("on-curve angle=220", At(0), At(80), At(30, 70.2), 120)), Tolerance);
    }

    [Fact]
    public void Parallel_tangents_are_refused_and_a_weak_tie_warns()
    {
        Bench bench = Benches.Uncalibrated();
        bench.AssertRefused("run curve radius=50 from=X at=Y", "not-found", "no point X");
        bench.Must("run curve radius=50 sides=1");
        bench.AssertRefused("take angle=190", "missing-value", "distance=");
        bench.Must("take angle=190 distance=40");
        bench.AssertRefused("finish", "not-ready", "not tied");
        bench.AssertRefused("take angle=170", "no-solution", "parallel");
        Assert.Contains("weak-figure", bench.Must("take angle=172")["curve"].Warnings());
        bench.AssertRefused("take pegs=chord-arcs step=0.01", "limit", "100 pegs");
        bench.Must("undo");
        Assert.Empty(bench.Must("take angle=200")["curve"].Warnings());
    }

    [Fact]
    public void Three_stored_points_give_the_curve_and_the_grid_scale_shortens_it()
    {
        Bench bench = Benches.Uncalibrated();
        bench.Must("job set scale=0.999");
        bench.Must("point add id=T north=0 east=500");
        Begin(bench, new Bend(0, 0, 90, 100), -500, 0, 0);
        Assert.Equal(100, bench.Must("take to=T")["curve"].Number("tangent"), Tolerance);
        AssertAt(-99.9, bench.Must("take pegs=main")["peg"].Plan());
    }

    private static void Begin(Bench bench, Bend bend, Complex from, Complex at, int sides)
    {
        bench.Must($"point add id=F {Keys(from)}");
        bench.Must($"point add id=S {Keys(at)}");
        bench.Must($"run curve radius={Text(bend.Radius)} sides={sides} from=F at=S");
    }

    /// <summary>The circle that touches both tangents: its centre lies on their bisector.</summary>
    private sealed record Bend(Complex Corner, double Bearing, double Turn, double Radius)
    {
        public Complex Centre => Corner + Step(Bearing + (Turn / 2) + (90 * Math.Sign(Turn)), Radius / Step(Turn / 2).Real);

        public double Length => Radius * double.DegreesToRadians(Math.Abs(Turn));

        public Complex At(double share) => Centre + Step(Bearing + (Turn * share) - (90 * Math.Sign(Turn)), Radius);
    }
}
