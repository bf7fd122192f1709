using NetTopologySuite.Geometries;
using NetTopologySuite.Triangulate;
using NetTopologySuite.Triangulate.QuadEdge;

namespace Alidade.Simulator.Office.Mapping;

/// <summary>
/// The conforming Delaunay triangulation, which adds sites along the break lines until each is a chain of sides.
/// </summary>
internal sealed class Triangulation : IConstraintSplitPointFinder
{
    private const double ToleranceMetres = 1e-7;

    private readonly Dictionary<(double, double), Site> _sites;
    private readonly Dictionary<Site, (Site A, Site B)> _addedOn = [];
    private readonly int _mostAdded;

    private Triangulation(List<Site> sites)
    {
        _sites = sites.ToDictionary(site => (site.Place.X, site.Place.Y));
        _mostAdded = 20_000 + (2 * sites.Count);
    }

    /// <summary>Each triangle's corners, anticlockwise.</summary>
    public static List<Site[]> Of(List<Site> sites) => new Triangulation(sites).Run(sites);

    // The library's own choice can split for ever where two lines meet at a sharp angle. Splitting both at the same
    // distance from their corner ends that. Elsewhere the foot of the perpendicular needs the fewest sites.
    public Coordinate FindSplitPoint(Segment seg, Coordinate encroachPt)
    {
        (Site a, Site b) = ((Site, Site))seg.Data;
        Site intruder = At(encroachPt);
        bool Meets(Site end) => _addedOn.TryGetValue(intruder, out (Site A, Site B) on) ? on.A == end || on.B == end
            : intruder.Joined.Contains(end);
        double fraction = Meets(a) ? a.Distance(intruder) / a.Distance(b)
            : Meets(b) ? 1 - (b.Distance(intruder) / a.Distance(b))
            : new LineSegment(a.Place, b.Place).ProjectionFactor(encroachPt);
        var place = new Coordinate(double.Lerp(a.Place.X, b.Place.X, fraction), double.Lerp(a.Place.Y, b.Place.Y, fraction));
        var added = new Site("", place) { Height = double.Lerp(a.Height, b.Height, fraction) };
        if (!_sites.TryAdd((place.X, place.Y), added) || _addedOn.Count > _mostAdded)
            throw Surface.Tangled(Nearest(place));
        _addedOn[added] = (a, b);
        return place;
    }

    private List<Site[]> Run(List<Site> sites)
    {
        var pieces = new List<Segment>();
        foreach (Site a in sites)
        {
            pieces.AddRange(
                a.Joined.Where(b => a.Place.CompareTo(b.Place) < 0).Select(b => new Segment(a.Place, b.Place, (a, b))));
        }

        IEnumerable<Vertex> vertices = sites.Select(site => new ConstraintVertex(site.Place));
        var triangulator = new ConformingDelaunayTriangulator(vertices, ToleranceMetres)
        {
            SplitPointFinder = this,
        };
        triangulator.SetConstraints(pieces, []);
        try
        {
            triangulator.FormInitialDelaunay();
            triangulator.EnforceConstraints();
        }
        catch (Exception e) when (e is ConstraintEnforcementException or LocateFailureException)
        {
            throw Surface.Tangled(Nearest(_addedOn.Count > 0 ? _addedOn.Keys.Last().Place : sites[0].Place));
        }

        sites.ForEach(site => site.Joined.Clear());
        foreach (Segment piece in triangulator.ConstraintSegments)
        {
            At(piece.Start).Joined.Add(At(piece.End));
            At(piece.End).Joined.Add(At(piece.Start));
        }

        return [.. triangulator.Subdivision.GetTriangleVertices(false)
            .Select(each => Array.ConvertAll(each, v => At(v.Coordinate)))];
    }

    private Site At(Coordinate place) => _sites[(place.X, place.Y)];

    private string Nearest(Coordinate place) =>
        _sites.Values.Where(site => site.Name != "").MinBy(site => site.Place.Distance(place))!.Name;
}
