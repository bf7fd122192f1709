using Alidade.Simulator.Files;

namespace Alidade.Simulator.Office.Formats;

/// <summary>A book laid out for an instrument's format: a list of points, then the set-ups with what they measured.</summary>
internal sealed class Export
{
    private readonly Dictionary<BookPointing, BookPoint> _measured = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<BookSetup, string> _unnamed = [];
    private readonly ILookup<string, BookPoint> _named;

    public Export(FieldBook book, string format)
    {
        (Book, Format) = (book, format);
        Setups = [.. book.Setups.Where(setup => !setup.IsBarometric)];
        Points = BookCoordinates.Stated(book);
        _named = book.Points.ToLookup(point => point.Id);
        if (Setups.Count < book.Setups.Count)
        {
            var levelled =
                book.Setups.Except(Setups).SelectMany(setup => setup.Pointings).Select(height => height.Target).ToHashSet();
            Points.AddRange(BookCoordinates.Of(book).Where(point => levelled.Contains(point.Id) && !_named.Contains(point.Id)));
            book.Note($"{format} cannot hold a barometer's readings, only the heights of their points.");
        }

        ILookup<string, BookPointing> shots =
            Pointings.Where(sight => (sight.SlopeDistance ?? sight.HorizontalDistance) is not null)
                .ToLookup(sight => sight.Target);
        foreach (BookPoint point in Points)
        {
            BookPointing? shot = point.Line == 0
                ? shots[point.Id].FirstOrDefault()
                : shots[point.Id].LastOrDefault(sight => sight.Line <= point.Line);
            if (!point.IsMeasured || shot is null || !_measured.TryAdd(shot, point))
                Listed.Add(point);
        }

        var taken = new HashSet<string>([.. _named.Select(named => named.Key), .. Setups.Select(setup => setup.Station),
            .. Pointings.Select(sight => sight.Target)]);
        int number = 0;
        foreach (BookSetup setup in Setups.Where(setup => setup.Station.Length == 0))
        {
            do
                _unnamed[setup] = $"STN{++number}";
            while (taken.Contains(_unnamed[setup]));
        }

        if (Points.Any(point => (point.SdNorth ?? point.SdHeight) is not null)
            || Pointings.Any(sight => (sight.SdHz ?? sight.SdDistance ?? sight.SdHeightDifference) is not null))
            book.Note($"{format} cannot hold standard deviations.");
        string[] warned = [.. Points.Where(point => point.Warnings is not null).Select(point => point.Id)];
        if (warned.Length > 0)
            book.Note($"{format} cannot hold the instrument's warnings, which --to csv shows for: {Words.List(warned)}.");
    }

    public FieldBook Book { get; }

    public string Format { get; }

    public List<BookSetup> Setups { get; }

    public List<BookPoint> Points { get; }

    /// <summary>The points that go with no pointing.</summary>
    public List<BookPoint> Listed { get; } = [];

    public IEnumerable<BookPointing> Pointings => Setups.SelectMany(setup => setup.Pointings);

    public IEnumerable<string> Names => Points.Select(point => point.Id)
        .Concat(Setups.Select(setup => _unnamed.GetValueOrDefault(setup, setup.Station)))
        .Concat(Setups.Select(setup => setup.Backsight).OfType<string>())
        .Concat(Pointings.Select(sight => sight.Target))
        .Distinct();

    public string NameOf(BookSetup setup)
    {
        if (!_unnamed.TryGetValue(setup, out string? given))
            return setup.Station;
        Book.Note($"{Format} needs a station's name, so those without one are called STN and a number.");
        return given;
    }

    public BookPoint? MeasuredBy(BookPointing pointing) => _measured.GetValueOrDefault(pointing);

    /// <summary>The station's coordinates as they stood when it was occupied.</summary>
    public BookPoint? PlaceOf(BookSetup setup) =>
        _named[setup.Station].LastOrDefault(point => point.Line <= (setup.Pointings.FirstOrDefault()?.Line ?? setup.Line));

    /// <summary>Notes that some pointings lose something.</summary>
    public void Lacks(string what, Func<BookPointing, bool> has)
    {
        if (Pointings.Count(has) is > 0 and int count)
            Book.Note($"{Format} cannot hold {what}: left out of {count} pointing{(count == 1 ? "" : "s")}.");
    }
}
