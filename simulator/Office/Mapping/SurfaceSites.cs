using Alidade.Simulator.Files;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.KdTree;
using NetTopologySuite.Index.Strtree;

namespace Alidade.Simulator.Office.Mapping;

/// <summary>A corner of the surface's triangles. X is east and Y north, from the surface's origin.</summary>
internal sealed class Site(string name, Coordinate place)
{
    /// <summary>Empty for a site that was not measured.</summary>
    public string Name { get; } = name;

    public Coordinate Place { get; } = place;

    public double Height { get; set; }

    /// <summary>The sites next to it on a break line.</summary>
    public HashSet<Site> Joined { get; } = [];

    public double Distance(Site other) => Place.Distance(other.Place);
}

/// <summary>Makes points and break lines fit to triangulate: no two sites coincide, and lines meet only at sites.</summary>
internal sealed class SurfaceSites
{
    private const double SameSpotMetres = 0.01, SameHeightMetres = 0.1, NudgeMetres = 4e-7;

    private readonly KdTree<Site> _index = new(SameSpotMetres);
    private readonly Dictionary<MapPoint, Site> _siteOf = [];

    public SurfaceSites(MapPoint[] ground, IEnumerable<MapLine> breakLines, Coordinate origin, List<string> notes)
    {
        // Sorted points would make the search tree a list. The seed keeps a plan the same from run to run.
        MapPoint[] shuffled = [.. ground];
        var dice = new Random(1);
        dice.Shuffle(shuffled);

        // On an exact grid many points fall on a triangle's side, which is the triangulator's slow case.
        double Nudged(double metres) => metres + ((dice.NextDouble() - 0.5) * NudgeMetres);
        foreach (MapPoint point in shuffled)
            _siteOf[point] = SiteAt(point.Id, new(Nudged(point.East - origin.X), Nudged(point.North - origin.Y)), 0);
        var clashes = new List<string>();
        foreach (IGrouping<Site, MapPoint> same in ground.GroupBy(point => _siteOf[point]))
        {
            same.Key.Height = same.Average(point => point.Height!.Value);
            if (same.Max(point => point.Height) - same.Min(point => point.Height) > SameHeightMetres)
                clashes.Add(string.Join(" and ", same.Take(3).Select(point => point.Id)));
        }

        if (clashes.Count > 0)
            notes.Add($"Points on one spot differ in height, and the contours take their mean: {Words.List(clashes)}.");
        List<(Site A, Site B)> pieces = Pieces(breakLines, notes);
        AddCrossings(pieces, notes);
        foreach ((Site a, Site b) in pieces)
            Join(a, b);
    }

    public List<Site> All { get; } = [];

    public static double HeightBetween(Site a, Site b, Coordinate place) =>
        double.Lerp(a.Height, b.Height, new LineSegment(a.Place, b.Place).SegmentFraction(place));

    private Site SiteAt(string name, Coordinate place, double height)
    {
        KdNode<Site> node = _index.Insert(place, new Site(name, place) { Height = height });
        if (!node.IsRepeated)
            All.Add(node.Data);
        return node.Data;
    }

    private List<(Site A, Site B)> Pieces(IEnumerable<MapLine> breakLines, List<string> notes)
    {
        var pieces = new List<(Site, Site)>();
        var unusable = new List<string>();
        foreach (MapLine line in breakLines)
        {
            unusable.AddRange(line.Points.Where(point => !_siteOf.ContainsKey(point)).Select(point => point.Id));
            foreach ((MapPoint from, MapPoint to) in line.Points.Zip(line.Points.Skip(1)))
            {
                if (_siteOf.TryGetValue(from, out Site? a) && _siteOf.TryGetValue(to, out Site? b) && a != b)
                    pieces.Add((a, b));
            }
        }

        if (unusable.Count > 0)
            notes.Add($"A break line has no ground height at {Words.List(unusable)}, so the contours ignore it there.");
        return pieces;
    }

    private void AddCrossings(List<(Site A, Site B)> pieces, List<string> notes)
    {
        var tree = new STRtree<int>();
        foreach ((int i, (Site a, Site b)) in pieces.Index())
            tree.Insert(new Envelope(a.Place, b.Place), i);
        var meeting = new RobustLineIntersector();
        var clashes = new List<string>();
        int mostSites = All.Count + Math.Max(1000, pieces.Count);
        foreach ((int i, (Site a, Site b)) in pieces.Index())
        {
            foreach ((Site c, Site d) in tree.Query(new Envelope(a.Place, b.Place)).Where(j => j > i).Select(j => pieces[j]))
            {
                meeting.ComputeIntersection(a.Place, b.Place, c.Place, d.Place);
                if (!meeting.IsProper)
                    continue;
                var place = new Coordinate(meeting.GetIntersection(0).X, meeting.GetIntersection(0).Y);
                double first = HeightBetween(a, b, place), second = HeightBetween(c, d, place);
                SiteAt("", place, (first + second) / 2);
                if (Math.Abs(first - second) > SameHeightMetres)
                    clashes.Add($"{a.Name}–{b.Name} and {c.Name}–{d.Name} by {Math.Abs(first - second):0.00} m");
                if (All.Count > mostSites)
                    throw Surface.Tangled($"{a.Name}–{b.Name}");
            }
        }

        if (clashes.Count > 0)
            notes.Add($"Break lines cross at different heights, and the contours take the mean: {Words.List(clashes)}.");
    }

    // Through every site on the way, so that lines which cross, touch or overlap share their sites.
    private void Join(Site a, Site b)
    {
        var piece = new LineSegment(a.Place, b.Place);
        var around = new Envelope(a.Place, b.Place);
        around.ExpandBy(SameSpotMetres);
        Site last = a;
        foreach (Site next in _index.Query(around).Select(node => node.Data)
            .Where(site => site != a && site != b && piece.Distance(site.Place) <= SameSpotMetres)
            .Where(site => piece.ProjectionFactor(site.Place) is > 0 and < 1)
            .OrderBy(site => piece.ProjectionFactor(site.Place)).Append(b))
        {
            last.Joined.Add(next);
            next.Joined.Add(last);
            last = next;
        }
    }
}
