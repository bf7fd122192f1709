using Alidade.Simulator.Rig;
using Alidade.Survey;
using Alidade.Survey.Figures;
using Alidade.Survey.Traverses;
using Alidade.Tests.Numerics;
using CsCheck;
using static Alidade.Simulator.Demos.TraverseCrew;
using static Alidade.Simulator.Rig.World;

namespace Alidade.Tests.Traverses;

/// <summary>Exact observations of random figures, in every quadrant and near 5,400,000 m, give back the true points.</summary>
public class RandomFigureTests
{
    private const double Within = 0.0001;

    private static readonly Gen<Spot> Origins = Gen.Select(
        Gen.OneOf(0.0, 5_400_000, -5_400_000), Gen.OneOf(0.0, 5_400_000, -500_000), Gen.Double[-900, 900], Gen.Double[-900, 900],
        (north, east, dn, de) => new Spot(north + dn, east + de, 300));

    private static readonly Gen<(double Bearing, double Length)> Steps = Gen.Select(Gen.Double[0, 360], Gen.Double[20, 300]);

    private static readonly Gen<Spot[]> Routes = Gen.Select(Origins, Steps.Array[5, 42], (origin, steps) =>
        steps.Select(step => origin = Go(origin, step.Bearing, step.Length) with { Height = 300 + (step.Length / 10) })
            .ToArray());

    [Theory]
    [InlineData("free")]
    [InlineData("closed")]
    [InlineData("connected")]
    [InlineData("compass")]
    public void Traverses(string kind) => Gen.Select(Routes, Gen.Bool).Check(
        sample =>
        {
            Spot[] route = sample.Item1;
            if (kind == "closed")
                route = [.. route, route[1], route[2]];
            if (route.Zip(route.Skip(1), TrueDistance).Min() < 1)
                return;
            Traverse line = Observe(route, kind);
            line.SharesByDifferences = sample.Item2;
            line.Adjust();
            for (int i = 0; i <= line.Count; i++)
            {
                Estimate point = line.PointAt(i);
                Near(route[i + 1], point.North, point.East);
                Assert.Equal(route[i + 1].Height, point.Height, Within);
            }
        },
        200);

    [Theory]
    [InlineData("free", false)]
    [InlineData("closed", false)]
    [InlineData("connected", false)]
    [InlineData("connected", true)]
    [InlineData("compass", false)]
    public void Stated_deviations_match_the_scatter_of_noisy_traverses(string kind, bool byDifferences)
    {
        Spot[] route =
            [new(-200, 0, 0), new(0, 0, 0), new(90, 30, 2), new(150, 120, 5), new(120, 230, 1), new(10, 260, 4), new(0, 500, 0)];
        if (kind == "closed")
            route = [.. route[..^1], route[1], route[2]];
        var dice = new Dice(5, kind);
        const int Trials = 2000;
        double north = 0, east = 0, height = 0;
        Estimate point = null;
        for (int trial = 0; trial < Trials; trial++)
        {
            Traverse line = Observe(route, kind);
            line.SharesByDifferences = byDifferences;
            line.ClosingAngle += dice.Gauss(line.SdClosingAngle = 0.02);
            for (int i = 0; i < line.Count; i++)
            {
                Leg leg = line.LegAt(i);
                leg.Angle += dice.Gauss(leg.SdAngle = 0.02);
                leg.Length += dice.Gauss(leg.SdLength = 0.01 * (i + 1));
                leg.Rise += dice.Gauss(leg.SdRise = 0.01 * (i + 1));
            }

            line.Adjust();
            point = line.PointAt(2);
            north += Math.Pow(point.North - route[3].North, 2) / Trials;
            east += Math.Pow(point.East - route[3].East, 2) / Trials;
            height += Math.Pow(point.Height - route[3].Height, 2) / Trials;
        }

        // 2,000 trials know a standard deviation to 1.6 %.
        Assert.All(
            [north / point.VarianceNorth, east / point.VarianceEast, height / point.VarianceHeight],
            ratio => Assert.InRange(Math.Sqrt(ratio), 0.94, 1.06));
    }

    [Fact]
    public void A_wrong_angle_is_found_at_its_station() => Gen.Select(Routes, Gen.Int[0, 100], Gen.Double[0.5, 170]).Check(
        sample =>
        {
            Traverse line = Observe(sample.Item1, "connected");
            int wrong = sample.Item2 % line.Count;
            line.LegAt(wrong).Angle += sample.Item3;
            line.Carry();
            Suspect best = Enumerable.Range(0, line.Count + 1).Select(i => Suspect.Turn(line, i)).MinBy(suspect => suspect.Left);
            Assert.Equal(0, TrueDistance(sample.Item1[wrong + 1], sample.Item1[best.Index + 1]), 0.01);
            Assert.Equal(sample.Item3, best.Error, 1e-6);
        },
        200);

    [Fact]
    public void Chains() =>
        Gen.Select(Origins, Gen.Double[0, 360], Gen.Select(Gen.Double[40, 70], Gen.Double[0.8, 1.2]).Array[1, 16]).Check(
        sample =>
        {
            (Spot origin, double bearing, (double Turn, double Ratio)[] shapes) = sample;
            List<Spot> points = [origin, Go(origin, bearing, 200)];
            List<double> observed = [origin.North, origin.East, bearing, 200];
            var chain = new TriangleChain();
            foreach ((int t, (double turn, double ratio)) in shapes.Index())
            {
                (Spot a, Spot b) = (points[t], points[t + 1]);
                Spot c = Go(a, TrueBearing(a, b) + (t % 2 == 0 ? turn : -turn), 200 * ratio);
                points.Add(c);
                observed.AddRange(
                    new[] { TrueAngle(a, b, c), TrueAngle(b, c, a), TrueAngle(c, a, b) }.Select(x => Math.Min(x, 360 - x)));
                chain.Add(t, t + 1, chain.FreeSide(t, t + 1) < 0);
            }

            double[] places = chain.Solve([.. observed]);
            Assert.All(points.Index(), point => Near(point.Item, places[2 * point.Index], places[(2 * point.Index) + 1]));
        },
        300);

    [Fact]
    public void Eccentric_points() => Gen.Select(Origins, Steps, Gen.Double[0, 360], Gen.Double[0.1, 15]).Check(
        sample =>
        {
            (Spot centre, (double bearing, double distance), double aside, double offset) = sample;
            Spot far = Go(centre, bearing, distance), beside = Go(centre, aside, offset);
            double angle = TrueAngle(beside, centre, far);
            Position found = Eccentric.FromCentre(Of(centre), Of(far), offset, angle);
            Near(beside, found.North, found.East);
            found = Eccentric.ToCentre(Of(beside), Of(far), offset, angle);
            Near(centre, found.North, found.East);

            // The same correction serves a station beside its mark, and the sight back to a signal that stands there.
            Spot reduced = Go(centre, TrueBearing(beside, far) + Eccentric.Correction(offset, distance, angle), distance);
            Near(far, reduced.North, reduced.East);
        },
        1000);

    [Fact]
    public void Small_figures() => Gen.Select(Origins, Steps.Array[3]).Check(
        sample =>
        {
            Spot b = sample.Item1;
            Spot[] others = [.. sample.Item2.Select(step => Go(b, step.Bearing, step.Length))];
            (Spot a, Spot c, Spot d) = (others[0], others[1], others[2]);
            (double cba, double adb, double bdc) = (TrueAngle(b, c, a), TrueAngle(d, a, b), TrueAngle(d, b, c));
            if (IsClear(cba + adb + bdc) && Math.Min(TrueDistance(a, d), TrueDistance(c, d)) > 1)
            {
                double[] found = Triangles.Resect(TrueDistance(a, b), TrueDistance(b, c), cba, adb, bdc);
                Assert.All(new[] { a, b, c }.Zip(found), pair => Assert.Equal(TrueDistance(d, pair.First), pair.Second, Within));
            }

            if (!IsClear(TrueAngle(c, a, b)) || !IsClear(adb) || !IsClear(cba) || !IsClear(TrueAngle(b, d, a)))
                return;
            double cd = Triangles.Unreachable(
                TrueDistance(a, b), TrueAngle(a, b, c), TrueAngle(a, b, d), cba, TrueAngle(b, d, a))[0];
            Assert.Equal(TrueDistance(c, d), cd, Within);
            double area = new Boundary([a.North, a.East, b.North, b.East, c.North, c.East]).Area();
            Assert.Equal(Math.Abs(Math.Sin(double.DegreesToRadians(cba))) * sample.Item2[0].Length * sample.Item2[1].Length / 2,
                area, Within);
        },
        2000);

    private static bool IsClear(double angle) => Math.Abs(Math.Sin(double.DegreesToRadians(angle))) > 0.02;

    private static Position Of(Spot spot) => new(spot.North, spot.East);

    private static Spot Go(Spot start, double bearing, double distance)
    {
        (double east, double north) = double.SinCos(double.DegreesToRadians(bearing));
        return start with { North = start.North + (distance * north), East = start.East + (distance * east) };
    }

    private static void Near(Spot truth, double north, double east) =>
        Assert.InRange(double.Hypot(north - truth.North, east - truth.East), 0, Within);

    /// <summary>The route's first and last spots are only sighted.</summary>
    private static Traverse Observe(Spot[] route, string kind)
    {
        static Estimate At(Spot spot) => new() { North = spot.North, East = spot.East, Height = spot.Height };
        bool isByCompass = kind == "compass";
        var line = new Traverse
        {
            Start = At(route[1]),
            IsByCompass = isByCompass,
            BackBearing = isByCompass ? double.NaN : TrueBearing(route[1], route[0]),
            ClosingAngle = kind is "closed" or "connected" ? TrueAngle(route[^2], route[^3], route[^1]) : double.NaN,
            ClosingBearing = kind == "connected" ? TrueBearing(route[^2], route[^1]) : double.NaN,
        };
        line.End = kind == "free" ? null : kind == "closed" ? line.Start : At(route[^2]);
        for (int i = 1; i < route.Length - 2; i++)
        {
            (Spot at, Spot fore) = (route[i], route[i + 1]);
            double angle = isByCompass ? TrueBearing(at, fore) : TrueAngle(at, route[i - 1], fore);
            line.Add(new Leg { Angle = angle, Length = TrueDistance(at, fore), Rise = fore.Height - at.Height });
        }

        return line;
    }
}
