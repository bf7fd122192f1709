using Alidade.Simulator.Files;
using Alidade.Survey;

namespace Alidade.Simulator.Office;

/// <summary>Finds positions and then heights from a book's observations. Each assumption that it needs becomes a note.</summary>
internal sealed class BookSolver
{
    private const int MostLocalFrames = 50;

    private readonly FieldBook _book;
    private readonly List<Stand> _stands;
    private readonly PlaneSolver _plane;
    private readonly Dictionary<string, double> _heights = [];
    private readonly Dictionary<BookSetup, double> _axisHeights = [];

    public BookSolver(FieldBook book, List<BookPoint> stated)
    {
        _book = book;
        ILookup<string, BookPoint> named = book.Points.ToLookup(point => point.Id);
        _stands = [.. book.Setups
            .Where(setup => setup.Pointings.Count > 0 && (setup.IsBarometric || !book.IsReduced))
            .Select(setup => new Stand(
                setup,
                MeanSight.Of(setup, book),
                named[setup.Station].LastOrDefault(point => point.Line <= setup.Pointings[0].Line)))];
        _plane = new PlaneSolver(_stands, book.GridScale, isLocal: false);
        foreach (BookPoint point in stated.OrderBy(point => point.IsMeasured))
        {
            if (point is { North: { } north, East: { } east })
                _plane.Places.TryAdd(point.Id, new Position(north, east));
            if (point.Height is { } height)
                _heights.TryAdd(point.Id, height);
        }
    }

    private IEnumerable<Stand> Unoriented =>
        _stands.Where(stand => !_plane.Oriented.ContainsKey(stand.Setup) && stand.Aimed.Any());

    public Position? PlaceOf(string id) => _plane.Places.GetValueOrDefault(id);

    public double? HeightOf(string id) => _heights.TryGetValue(id, out double height) ? height : null;

    public void Solve()
    {
        bool hasOrigin = _plane.Places.Count > 0;
        _plane.Spread();
        while (hasOrigin && FitLocalFrame())
            _plane.Spread();
        if (!hasOrigin && Unoriented.FirstOrDefault(stand => stand.Aimed.Any(sight => sight.Distance is not null)) is { } first)
        {
            _book.Note($"The file has no coordinates, so these are local: {Called(first)} is at north 0, east 0"
                + $"{(first.Setup.Orientation is null ? ", and its circle's zero is north" : "")}. "
                + "Give known points with --control.");
            _plane.Orient(first, new Position(0, 0), first.Setup.Orientation ?? 0);
            _plane.Spread();
        }

        // Most instruments record bearings once they are oriented, and their files do not say so.
        var assumed = new List<string>();
        while (hasOrigin && _book.Network is null
            && Unoriented.FirstOrDefault(stand => stand.Stated?.HasPosition == true) is { } placed)
        {
            assumed.Add(placed.Station);
            _plane.Orient(placed, _plane.PlaceOf(placed)!, 0);
            _plane.Spread();
        }

        if (assumed.Count > 0)
            _book.Note($"No known point was sighted from {Words.List(assumed)}, so the circle's zero was taken as north. "
                + "Check that it was.");
        SolveHeights();
    }

    /// <summary>The further places that a set-up gave to a name.</summary>
    public IEnumerable<BookPoint> Namesakes()
    {
        var stated = _book.Points.Select(point => point.Id).ToHashSet();
        foreach (Stand stand in _stands)
        {
            if (!_plane.Oriented.TryGetValue(stand.Setup, out var at))
                continue;
            foreach (MeanSight sight in stand.Sights.Where(sight => sight is { Direction: not null, Distance: not null }))
            {
                double distance = sight.Distance!.Value * _book.GridScale;
                Position place = Plane.Polar(at.Place, sight.Direction!.Value + at.Orientation, distance);
                if (!_plane.Places.TryGetValue(sight.Target, out Position? known)
                    || Plane.Distance(place, known) < 0.5 + (0.01 * distance))
                    continue;
                if (stated.Contains(sight.Target) || _book.Network is not null)
                {
                    _book.Note("sights that miss their point",
                        $"Line {sight.First.Line}: the sight to {sight.Target} misses its coordinates by "
                        + $"{Plane.Distance(place, known):F2} m. Check the name, and the order of north and east.");
                    continue;
                }

                double? height = _axisHeights.TryGetValue(stand.Setup, out double axis) ? axis + sight.AxisRise(null) : null;
                yield return new BookPoint(sight.Target, place.North, place.East, height)
                {
                    Code = sight.First.Code,
                    IsMeasured = true,
                    Source = "computed",
                    Line = sight.First.Line,
                };
            }
        }
    }

    private static string Called(Stand stand) => stand.Station.Length == 0 ? "the station" : $"station {stand.Station}";

    /// <summary>Set-ups that reach two known points only together, as a traverse without a backsight does.</summary>
    private bool FitLocalFrame()
    {
        var tried = new HashSet<BookSetup>();
        foreach (Stand seed in Unoriented.Where(stand => !tried.Contains(stand.Setup)).Take(MostLocalFrames))
        {
            var local = new PlaneSolver(_stands, _book.GridScale, isLocal: true);
            local.Orient(seed, new Position(0, 0), 0);
            local.Spread();
            tried.UnionWith(local.Oriented.Keys);
            string[] shared = [.. local.Places.Keys.Where(_plane.Places.ContainsKey)];
            Position[] from = [.. shared.Select(id => local.Places[id])], to = [.. shared.Select(id => _plane.Places[id])];
            if (shared.Length < 2 || Similarity.Spread(from) < 0.01 || Similarity.Spread(to) < 0.01)
                continue;
            Similarity fit = Similarity.Fit(from, to, isRigid: true);
            _plane.Orient(seed, _plane.PlaceOf(seed) ?? fit.Apply(new Position(0, 0)), fit.Rotation);
            return true;
        }

        return false;
    }

    private void SolveHeights()
    {
        if (_heights.Count == 0 && _stands.FirstOrDefault(
            stand => stand.Sights.Any(sight => (sight.MarkRise ?? sight.AxisRise(null)) is not null)) is { } first)
        {
            bool isAxis = first.Setup.InstrumentHeight is null && first.Sights.All(sight => sight.MarkRise is null);
            _book.Note("The file has no heights, so these are local: "
                + $"{(isAxis ? "the telescope at " : "")}{Called(first)} is at 0.");
            if (isAxis)
                _axisHeights[first.Setup] = 0;
            else
                _heights[first.Station] = 0;
        }

        for (List<Stand> open = [.. _stands]; open.RemoveAll(TryLevel) > 0;)
            open.Reverse();
        string[] bare = [.. _stands.Where(stand => stand.Setup.InstrumentHeight is null && !_axisHeights.ContainsKey(stand.Setup)
            && stand.Sights.Any(sight => HeightOf(sight.Target) is null && sight.AxisRise(null) is not null)).Select(Called)];
        if (bare.Length > 0)
            _book.Note($"No heights follow at {Words.List(bare)}: there is no instrument height, "
                + "and no sight to a known height.");
    }

    private bool TryLevel(Stand stand)
    {
        double? Apart(string target) => _plane.PlaceOf(stand) is { } from && PlaceOf(target) is { } to
            ? Plane.Distance(from, to) / _book.GridScale
            : null;
        (MeanSight Sight, double? Rise)[] sights =
            [.. stand.Sights.Where(sight => !sight.IsNamesake).Select(sight => (sight, sight.AxisRise(Apart(sight.Target))))];

        // A level's set-ups have no name, and each stands somewhere else.
        bool isNamed = stand.Station.Length > 0;
        double? mark = stand.Stated?.Height ?? (isNamed || stand == _stands[0] ? HeightOf(stand.Station) : null)
            ?? sights.Average(seen => HeightOf(seen.Sight.Target) - seen.Sight.MarkRise);
        double? axis = _axisHeights.TryGetValue(stand.Setup, out double given) ? given
            : mark + stand.Setup.InstrumentHeight ?? sights.Average(seen => HeightOf(seen.Sight.Target) - seen.Rise);
        mark ??= axis - stand.Setup.InstrumentHeight;
        if (axis is not null)
            _axisHeights[stand.Setup] = axis.Value;
        if (mark is not null && isNamed)
            _heights.TryAdd(stand.Station, mark.Value);
        foreach ((MeanSight sight, double? rise) in sights)
        {
            if ((mark + sight.MarkRise ?? axis + rise) is { } height)
                _heights.TryAdd(sight.Target, height);
        }

        return (mark ?? axis) is not null;
    }
}
