using Alidade.Networks;
using Alidade.Simulator.Office.Gama;

namespace Alidade.Tests.Networks;

internal static class Solver
{
    public static Fit Solve(this Network network, bool ofHeights = false)
    {
        var adjustment = new Adjustment(network, ofHeights);
        for (int steps = 0; adjustment.Advance(); steps++)
            Assert.True(steps < 100_000);
        return adjustment.Fit;
    }

    public static Network From(GamaNetwork file, bool withStart)
    {
        var network = new Network(Network.MaxPoints, Network.MaxObservations);
        NetworkPoints points = network.Points;
        foreach (GamaPoint point in file.Points.Values)
        {
            int index = points.Mention(point.Id);
            if (point.North != null && (withStart || point.PlaneRole == GamaRole.Fixed))
                points.Place(index, point.North.Value, point.East.Value, point.PlaneRole == GamaRole.Fixed);
            if (point.HeightRole == GamaRole.Fixed)
                points.HoldHeight(index, point.Height.Value);
        }

        foreach (GamaCluster cluster in file.Clusters)
        {
            network.BeginSet();
            foreach (GamaObservation seen in cluster.Observations)
            {
                (int from, int to) = (points.IndexOf(seen.From), points.IndexOf(seen.To));
                _ = seen.Back == null ? network.Add(seen.Kind, from, to, seen.Value, seen.Sd)
                    : network.AddAngle(from, points.IndexOf(seen.Back), to, seen.Value, seen.Sd);
            }
        }

        return network;
    }
}
