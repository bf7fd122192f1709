using Alidade.Networks;
using Alidade.Numerics;
using Alidade.Simulator.Rig;
using Alidade.Survey;

namespace Alidade.Tests.Networks;

/// <summary>Seeded figures in every quadrant and near 5,400,000 m. The solver gets no starting coordinates.</summary>
public class RandomNetworkTests
{
    private const double SdAngle = 3 / 3600.0, SdLength = 0.004;

    [Theory]
    [InlineData(true, true, false)]
    [InlineData(true, false, false)]
    [InlineData(false, true, false)]
    [InlineData(true, true, true)]
    public void Exact_observations_give_the_true_points(bool directions, bool distances, bool isTraverse)
    {
        for (int seed = 0; seed < 100; seed++)
        {
            Spot[] truth = Scatter(seed, isTraverse ? 22 : 9);
            Network network = Observe(truth, directions, distances, isTraverse, _ => 0);
            network.Solve();
            for (int i = 0; i < truth.Length; i++)
                AssertAt(truth[i], new Position(network.Points.North[i], network.Points.East[i]));
        }
    }

    [Fact]
    public void The_closed_forms_give_the_true_point()
    {
        for (int seed = 0; seed < 500; seed++)
        {
            Spot[] spots = Scatter(seed, 4);
            Position[] known = [.. spots.Select(spot => new Position(spot.North, spot.East))];
            double Reading(int i) => World.TrueBearing(spots[3], spots[i]) + seed;
            double Ray(int i) => World.TrueBearing(spots[i], spots[3]);
            double Length(int i) => World.TrueDistance(spots[i], spots[3]);
            AssertAt(spots[3], Intersection.OfRays(known[0], Ray(0), known[1], Ray(1)));
            AssertAt(spots[3], Intersection.OfArcs(
                known[0], Length(0), known[1], Length(1), Angle.Wrap180(Ray(0) - World.TrueBearing(spots[0], spots[1])) > 0));
            if (Resection.TrySolve(
                known[0], Reading(0), known[1], Reading(1), known[2], Reading(2), out string why) is { } station)
                AssertAt(spots[3], station);
            else
                Assert.True(why.Contains("danger circle") && Math.Abs(Angle.Sin(Reading(1) - Reading(0) - World.TrueBearing(
                    spots[2], spots[1]) + World.TrueBearing(spots[2], spots[0]))) < 0.01);
        }
    }

    [Fact]
    public void A_blunder_of_ten_deviations_is_named()
    {
        const int Networks = 300;
        int named = 0, falseAlarms = 0;
        for (int seed = 0; seed < Networks; seed++)
        {
            Spot[] truth = Scatter(seed, 6);
            var dice = new Dice(seed, "noise");
            double[] noise = [.. Enumerable.Range(0, 45).Select(_ => dice.Gauss(1))];
            var clean = new Adjustment(Observe(truth, true, true, false, i => noise[i]), false);
            var showing = new List<int>();
            while (clean.Advance())
            {
                if (clean.Examined is { Redundancy: >= 0.3 } residual)
                    showing.Add(residual.Observation);
            }

            falseAlarms += clean.Fit.HasSuspect ? 1 : 0;
            int planted = showing[dice.Below(showing.Count)];
            noise[planted] += seed % 2 == 0 ? 10 : -10;
            Fit fit = Observe(truth, true, true, false, i => noise[i]).Solve();
            named += fit.HasSuspect && fit.Worst.Observation == planted ? 1 : 0;
        }

        TestContext.Current.TestOutputHelper.WriteLine($"named {named}, false alarms {falseAlarms}, of {Networks}");
        Assert.InRange(named, 0.95 * Networks, Networks);
        Assert.InRange(falseAlarms, 0, 0.1 * Networks);
    }

    [Fact]
    public void Past_forty_unknowns_it_points_to_the_desktop()
    {
        var refusal = Assert.Throws<RefusalException>(() => Observe(Scatter(1, 23), true, true, true, _ => 0).Solve());
        Assert.Equal(ErrorCode.Limit, refusal.Code);
        Assert.Contains("alidade adjust", refusal.Message);
    }

    private static void AssertAt(Spot truth, Position found) =>
        Assert.True(double.Hypot(truth.North - found.North, truth.East - found.East) < 1e-4);

    private static Spot[] Scatter(int seed, int count)
    {
        var dice = new Dice(seed, "figure");
        (double north, double east) = (((seed % 3) - 1) * 5_400_000, ((seed / 3 % 3) - 1) * 500_000);
        return [.. Enumerable.Range(0, count)
            .Select(_ => new Spot(north + dice.Between(-500, 500), east + dice.Between(-500, 500), 0))];
    }

    // A traverse is held at its ends, with no orientation. Otherwise all points see each other, and two are held, or three for
    // distances alone.
    private static Network Observe(Spot[] truth, bool directions, bool distances, bool isTraverse, Func<int, double> error)
    {
        var network = new Network(Network.MaxPoints, Network.MaxObservations);
        foreach ((int i, Spot spot) in truth.Index())
        {
            network.Points.Mention($"P{i}");
            if (i == 0 || i == truth.Length - 1 || (i == 1 && !directions))
                network.Points.Place(i, spot.North, spot.East, true);
        }

        for (int from = 0; from < truth.Length; from++)
        {
            network.BeginSet();
            foreach (int to in Enumerable.Range(0, truth.Length)
                .Where(to => to != from && (!isTraverse || Math.Abs(to - from) == 1)))
            {
                if (directions)
                    network.Add(ObservationKind.Direction, from, to,
                        World.TrueBearing(truth[from], truth[to]) - (77 * from) + (SdAngle * error(network.Count)), SdAngle);
                if (distances && to > from)
                    network.Add(ObservationKind.Distance, from, to,
                        World.TrueDistance(truth[from], truth[to]) + (SdLength * error(network.Count)), SdLength);
            }
        }

        return network;
    }
}
