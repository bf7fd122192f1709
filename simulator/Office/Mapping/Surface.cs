using Alidade.Simulator.Files;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;

namespace Alidade.Simulator.Office.Mapping;

/// <summary>The ground as plane triangles between the measured points, without those that span what was not measured.</summary>
/// <param name="Origin">What the sites' places are counted from, so that large coordinates lose no digits.</param>
/// <param name="Triangles">Their corners, anticlockwise.</param>
internal sealed record Surface(Coordinate Origin, IReadOnlyList<Site[]> Triangles, double Gap)
{
    private const double SliverDegrees = 150, SpikeMetres = 2;

    public static Surface Through(MapPoint[] ground, IEnumerable<MapLine> breakLines, double? gap, List<string> notes)
    {
        Coordinate origin = ground.Length > 0 ? new(Math.Round(ground[0].East), Math.Round(ground[0].North)) : new();
        List<Site> sites = new SurfaceSites(ground, breakLines, origin, notes).All;
        if (sites.Count < 3 || AreInLine(sites))
        {
            notes.Add(sites.Count < 3
                ? "There are no contours, because fewer than three points on the ground have a height."
                : "There are no contours, because the points on the ground lie in one line. Measure some to either side.");
            return new Surface(origin, [], gap ?? 0);
        }

        List<Site[]> all = Triangulation.Of(sites);
        ILookup<Site, Site> neighbours = all.SelectMany(Sides).SelectMany(side => new[] { side, (A: side.B, B: side.A) })
            .ToLookup(side => side.A, side => side.B);
        double longest = gap ?? UsualGap(all, neighbours);
        List<Site[]> kept = WithoutSlivers([.. all.Where(triangle => LongestSide(triangle) <= longest)]);

        string[] outside =
            [.. sites.Except(kept.SelectMany(corners => corners)).Select(site => site.Name).Where(name => name != "")];
        if (outside.Length > 0)
        {
            notes.Add($"Contours do not bridge gaps over {longest:0.##} m, so they leave out {Words.List(outside)}. "
                + "--gap sets the width.");
        }

        string[] spikes = [.. neighbours.Where(IsSpike).Select(around => around.Key.Name)];
        if (spikes.Length > 0)
        {
            notes.Add($"Far above or below all neighbours: {Words.List(spikes)}. Check the height, "
                + "or code it OBJECT if it is not ground.");
        }

        return new Surface(origin, kept, longest);
    }

    public static InputException Tangled(string where) => new(
        $"The break lines near {where} are too tangled to draw contours. Check that their points are in order, "
        + "and that each line has its own start or number.");

    public static (Site A, Site B)[] Sides(Site[] corners) =>
        [(corners[0], corners[1]), (corners[1], corners[2]), (corners[2], corners[0])];

    private static double LongestSide(Site[] corners) => Sides(corners).Max(side => side.A.Distance(side.B));

    private static bool AreInLine(List<Site> sites)
    {
        Site a = sites.MaxBy(sites[0].Distance)!, b = sites.MaxBy(a.Distance)!;
        var line = new LineSegment(a.Place, b.Place);
        return sites.All(site => line.DistancePerpendicular(site.Place) < 0.001 * line.Length);
    }

    // The first measure suits points in rows, and the second a sparse field beside dense detail.
    private static double UsualGap(List<Site[]> triangles, ILookup<Site, Site> neighbours)
    {
        static double Quantile(double[] values, double share) =>
            values.Order().ElementAtOrDefault((int)((values.Length - 1) * share));
        double side = Quantile([.. triangles.Select(LongestSide)], 0.75);
        double nearest = Quantile([.. neighbours.Select(around => around.Min(around.Key.Distance))], 0.95);
        return Math.Ceiling(Math.Max(2.5 * side, 3 * nearest));
    }

    // A flat triangle on the rim joins two points past a nearer one, and would bend the contours along the rim.
    private static List<Site[]> WithoutSlivers(List<Site[]> triangles)
    {
        var leftOf = new Dictionary<(Site, Site), Site[]>();
        foreach (Site[] triangle in triangles)
            Array.ForEach(Sides(triangle), side => leftOf[side] = triangle);
        var rim = new Queue<(Site A, Site B)>(leftOf.Keys.Where(side => !leftOf.ContainsKey((side.Item2, side.Item1))));
        while (rim.TryDequeue(out (Site A, Site B) side))
        {
            if (!leftOf.TryGetValue(side, out Site[]? triangle) || side.A.Joined.Contains(side.B))
                continue;
            Site apex = triangle.First(corner => corner != side.A && corner != side.B);
            (Site, Site)[] behind = [(apex, side.B), (side.A, apex)];
            if (double.RadiansToDegrees(AngleUtility.AngleBetween(side.A.Place, apex.Place, side.B.Place)) < SliverDegrees
                || !behind.All(leftOf.ContainsKey))
            {
                continue;
            }

            Array.ForEach(Sides(triangle), each => leftOf.Remove(each));
            Array.ForEach(behind, rim.Enqueue);
        }

        return [.. triangles.Where(triangle => leftOf.ContainsKey((triangle[0], triangle[1])))];
    }

    private static bool IsSpike(IGrouping<Site, Site> around)
    {
        Site site = around.Key;
        double least = Math.Max(SpikeMetres, around.Min(site.Distance) / 2);
        return site.Name != "" && (around.All(other => site.Height - other.Height > least)
            || around.All(other => other.Height - site.Height > least));
    }
}
