using Alidade.Numerics;
using Alidade.Survey;

namespace Alidade.Simulator.Office;

/// <summary>A set-up with its sights, and its station's place where the file states one for it.</summary>
internal sealed record Stand(BookSetup Setup, List<MeanSight> Sights, BookPoint? Stated)
{
    public string Station => Setup.Station;

    public IEnumerable<MeanSight> Aimed => Sights.Where(sight => sight is { IsNamesake: false, Direction: not null });
}

/// <summary>
/// Carries positions through the set-ups, in whatever order works: polar points, intersections and free stations.
/// </summary>
/// <param name="isLocal">The frame is one of its own, so the file's coordinates and orientations do not hold in it.</param>
internal sealed class PlaneSolver(IReadOnlyList<Stand> stands, double scale, bool isLocal)
{
    private const int MostTried = 8;

    private readonly Dictionary<string, List<(Position From, double Bearing)>> _rays = [];
    private readonly Dictionary<(string, string), double> _bearings = [];
    private readonly Dictionary<(string, string), double> _distances = stands
        .SelectMany(stand => stand.Sights.Where(sight => sight is { IsNamesake: false, Distance: not null })
            .Select(sight => (Key: Side(stand.Station, sight.Target), sight.Distance!.Value)))
        .DistinctBy(side => side.Key).ToDictionary();

    public Dictionary<string, Position> Places { get; } = [];

    public Dictionary<BookSetup, (Position Place, double Orientation)> Oriented { get; } = [];

    public void Spread()
    {
        for (List<Stand> open = [.. stands.Where(stand => !Oriented.ContainsKey(stand.Setup))]; open.RemoveAll(TryStand) > 0;)
            open.Reverse();
    }

    public void Orient(Stand stand, Position place, double orientation)
    {
        Oriented[stand.Setup] = (place, orientation);
        Places.TryAdd(stand.Station, place);
        foreach (MeanSight sight in stand.Aimed)
        {
            double bearing = Angle.Wrap360(sight.Direction!.Value + orientation);
            _bearings.TryAdd((stand.Station, sight.Target), bearing);
            if (Places.ContainsKey(sight.Target))
                continue;
            Position? found = Distance(stand, sight) is { } distance
                ? Plane.Polar(place, bearing, distance) : Cut(sight.Target, place, bearing);
            if (found is not null)
                Places[sight.Target] = found;
        }
    }

    public Position? PlaceOf(Stand stand) => !isLocal && stand.Stated is { North: { } north, East: { } east }
        ? new Position(north, east)
        : Places.GetValueOrDefault(stand.Station);

    private static (string, string) Side(string one, string other) =>
        string.CompareOrdinal(one, other) < 0 ? (one, other) : (other, one);

    private double? Distance(Stand stand, MeanSight sight) =>
        (sight.Distance ?? (_distances.TryGetValue(Side(stand.Station, sight.Target), out double other) ? other : null)) * scale;

    private Position? Cut(string target, Position from, double bearing)
    {
        if (!_rays.TryGetValue(target, out var rays))
            _rays[target] = rays = [];
        Position? cut = rays.Take(MostTried).Select(ray => Intersection.TryRays(ray.From, ray.Bearing, from, bearing, out _))
            .FirstOrDefault(place => place is not null);
        rays.Add((from, bearing));
        return cut;
    }

    private bool TryStand(Stand stand)
    {
        MeanSight[] known = [.. stand.Aimed.Where(sight => Places.ContainsKey(sight.Target))];
        double? orientation = (isLocal ? null : stand.Setup.Orientation) ?? stand.Aimed
            .Select(sight =>
                _bearings.TryGetValue((sight.Target, stand.Station), out double back) ? back + 180 - sight.Direction : null)
            .FirstOrDefault(turn => turn is not null && PlaceOf(stand) is null);
        if ((PlaceOf(stand) ?? Locate(stand, known, orientation)) is not { } place)
            return false;

        // The longest sight orients best.
        MeanSight? backsight = known.Where(sight => Plane.Distance(place, Places[sight.Target]) > 0.01)
            .MaxBy(sight =>
                sight.Target == stand.Setup.Backsight ? double.MaxValue : Plane.Distance(place, Places[sight.Target]));
        if (backsight is not null && (orientation is null || backsight.Target == stand.Setup.Backsight))
            orientation = Plane.Bearing(place, Places[backsight.Target]) - backsight.Direction;
        if (orientation is not null)
            Orient(stand, place, orientation.Value);
        return orientation is not null;
    }

    private Position? Locate(Stand stand, MeanSight[] known, double? orientation)
    {
        MeanSight[] measured = [.. known.Where(sight => Distance(stand, sight) is not null)];
        Position[] local =
            [.. measured.Select(sight => Plane.Polar(new Position(0, 0), sight.Direction!.Value, Distance(stand, sight)!.Value))];
        Position[] control = [.. measured.Select(sight => Places[sight.Target])];
        if (measured.Length >= 2 && Similarity.Spread(local) > 0.01 && Similarity.Spread(control) > 0.01)
            return Similarity.Fit(local, control, isRigid: true).Apply(new Position(0, 0));
        if (orientation is { } turn && measured is [var only, ..])
            return Plane.Polar(control[0], only.Direction!.Value + turn + 180, Distance(stand, only)!.Value);
        (Position Place, double Reading)[] rays =
            [.. known.Take(MostTried).Select(sight => (Places[sight.Target], sight.Direction!.Value))];
        if (orientation is { } zero && rays is [var one, var two, ..]
            && Intersection.TryRays(one.Place, one.Reading + zero + 180, two.Place, two.Reading + zero + 180, out _) is { } cut)
            return cut;
        return (from a in rays.Index()
                from b in rays.Index().Skip(a.Index + 1)
                from c in rays.Skip(b.Index + 1)
                select Resection.TrySolve(a.Item.Place, a.Item.Reading, b.Item.Place, b.Item.Reading, c.Place, c.Reading, out _))
            .FirstOrDefault(place => place is not null);
    }
}
