using Alidade.Simulator.Files;
using NetTopologySuite.Geometries;

namespace Alidade.Simulator.Office.Mapping;

/// <summary>
/// What the user may choose about a plan's content. Lengths are metres, and null leaves the choice to the points.
/// </summary>
public sealed record PlanOptions
{
    public double? Interval { get; init; }

    /// <summary>The longest side of a triangle that contours are drawn in.</summary>
    public double? Gap { get; init; }

    /// <summary>Distant points count towards the extent too.</summary>
    public bool KeepsDistant { get; init; }

    /// <summary>The user's own codes, each as <c>MINE=OURS</c>.</summary>
    public IReadOnlyList<string> Codes { get; init; } = [];
}

/// <summary>
/// The content of a topographic plan (§30), in ground coordinates: points, lines from their codes, and contours.
/// </summary>
public sealed class Plan
{
    public const int MostPoints = 100_000;
    private const double FarthestMetres = 1e8;

    private readonly List<string> _notes = [];
    private readonly FieldCodes _codes;

    /// <exception cref="InputException">There are no points or too many, or an option cannot be used.</exception>
    public Plan(IEnumerable<MapPoint> points, PlanOptions? options = null)
    {
        options ??= new PlanOptions();
        Points = [.. points];
        Check(options);
        _codes = new FieldCodes(options.Codes);
        Lines = Linework.Join(Points, _codes, _notes);
        Distant = options.KeepsDistant ? [] : FindDistant();
        MapPoint[] near = [.. Points.Except(Distant)];
        foreach (MapPoint point in near)
            Extent.ExpandToInclude(point.East, point.North);

        string[] unknown =
            [.. Points.SelectMany(p => _codes.Read(p.Code)).Where(code => code.Feature is null).Select(code => code.Key)];
        if (unknown.Length > 0)
        {
            _notes.Add(
                $"These codes are not known, so their points count as ground: {Words.List(unknown)}. Explain them with --code.");
        }

        MapPoint[] ground =
            [.. near.Where(p => p.Height.HasValue && _codes.Read(p.Code).All(code => code.Feature?.IsGround ?? true))];
        Surface surface =
            Surface.Through(ground, Lines.Where(line => line.Feature.Shape == FeatureShape.BreakLine), options.Gap, _notes);
        Gap = surface.Gap;
        Interval = options.Interval ?? Contouring.IntervalFor(surface);
        Contours = Contouring.Trace(surface, Interval);
    }

    public IReadOnlyList<MapPoint> Points { get; }

    /// <summary>Those of the points that count neither for the surface nor for the extent.</summary>
    public IReadOnlyList<MapPoint> Distant { get; }

    public IReadOnlyList<MapLine> Lines { get; }

    /// <summary>Empty where the points give no surface; a note then says why.</summary>
    public IReadOnlyList<Contour> Contours { get; }

    public double Interval { get; }

    public double Gap { get; }

    /// <summary>What was assumed or left out, for the user to see.</summary>
    public IReadOnlyList<string> Notes => _notes;

    public string Summary =>
        $"{Points.Count} points, {Lines.Count} lines, {(Contours.Count > 0 ? $"contours every {Interval} m" : "no contours")}";

    /// <summary>X is east and Y north.</summary>
    internal Envelope Extent { get; } = new();

    /// <summary>The plan of any survey file. The book's notes gain the plan's.</summary>
    public static Plan Of(FieldBook book, PlanOptions? options = null)
    {
        HashSet<string> stations = [.. book.Setups.Select(setup => setup.Station)];
        var order = new ShotOrder(book.Job?.Records ?? []);
        ILookup<bool, BookPoint> placed =
            BookCoordinates.Of(book).OrderBy(point => order.PlaceOf(point.Id)).ToLookup(point => point.HasPosition);
        var plan = new Plan(
            placed[true].Select(
                p => new MapPoint(p.Id, p.North!.Value, p.East!.Value, p.Height, p.Code) { IsStation = stations.Contains(p.Id) }),
            options);
        Note("Not drawn, for want of a position", placed[false]);
        Note("Drawn, though the instrument warned of them", placed[true].Where(point => !string.IsNullOrEmpty(point.Warnings)));
        Note("These heights are uncertain by more than half the contour interval", placed[true].Where(point =>
            plan.Contours.Count > 0 && point.SdHeight > plan.Interval / 2 && !plan.Distant.Any(far => far.Id == point.Id)));
        book.Notes.AddRange(plan.Notes);
        return plan;

        void Note(string what, IEnumerable<BookPoint> points)
        {
            if (Words.List(points.Select(point => point.Id)) is { Length: > 0 } names)
                book.Note($"{what}: {names}.");
        }
    }

    /// <summary>What the point's symbol shows.</summary>
    internal Feature FeatureOf(MapPoint point) => point.IsStation ? Feature.Control
        : _codes.Read(point.Code).Select(code => code.Feature).FirstOrDefault(each => each?.Shape == FeatureShape.Point)
        ?? Feature.Ground;

    private void Check(PlanOptions options)
    {
        if (options.Interval is not (null or (>= 0.001 and <= 1000)))
            throw new InputException("--interval must be from 0.001 to 1000 metres.");
        if (options.Gap is not (null or > 0))
            throw new InputException("--gap must be more than 0 metres.");
        if (Points.Count == 0)
            throw new InputException("No point has a north and an east, so there is nothing to draw.");
        if (Points.Count > MostPoints)
            throw new InputException($"A plan takes {MostPoints:N0} points, and these are {Points.Count:N0}. Split the file.");
        if (Points.FirstOrDefault(p => !(Math.Abs(p.North) + Math.Abs(p.East) + Math.Abs(p.Height ?? 0) < FarthestMetres))
            is { } wild)
            throw new InputException($"Point {wild.Id} is not on the earth. Correct its coordinates or delete it.");
    }

    // Marks coded as distant, and a few stragglers that lie over three times as far from the middle as all the rest.
    private MapPoint[] FindDistant()
    {
        MapPoint[] coded = [.. Points.Where(point => FeatureOf(point) == Feature.Distant)], rest = [.. Points.Except(coded)];
        if (rest.Length == 0)
            return [];
        double north = rest.Select(p => p.North).Order().ElementAt(rest.Length / 2);
        double east = rest.Select(p => p.East).Order().ElementAt(rest.Length / 2);
        double Reach(MapPoint point) => double.Hypot(point.North - north, point.East - east);
        rest = [.. rest.OrderBy(Reach)];
        HashSet<MapPoint> joined = [.. Lines.SelectMany(line => line.Points)];
        int few = Math.Min(rest.Length / 3, Math.Max(12, rest.Length / 50));
        int kept = Math.Max(Math.Max(3, rest.Length - few), Array.FindLastIndex(rest, joined.Contains) + 1);
        while (kept < rest.Length && Reach(rest[kept]) <= 3 * Math.Max(1, Reach(rest[kept - 1])))
            kept++;
        kept = Math.Min(kept, rest.Length);
        MapPoint[] distant = [.. coded.Where(point => Reach(point) > Reach(rest[kept - 1])), .. rest[kept..]];
        if (distant.Length > 0)
        {
            _notes.Add($"Too distant to count for the sheet or the contours: {Words.List(distant.Select(p => p.Id))}. "
                + "--all takes them in.");
        }

        return distant;
    }
}
