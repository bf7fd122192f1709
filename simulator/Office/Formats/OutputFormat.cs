using System.Text;
using Alidade.Simulator.Files;
using Alidade.Simulator.Office.Adjustment;
using Alidade.Simulator.Office.Gama;
using NetTopologySuite.Geometries;

namespace Alidade.Simulator.Office.Formats;

/// <param name="CodePage">For GSI and SDR, whose columns are one byte wide. By default Windows-1252.</param>
/// <param name="Epsg">The grid to name in GeoJSON.</param>
public sealed record WriteOptions(Encoding? CodePage = null, int? Epsg = null);

/// <summary>
/// A format that a field book can be written in. Writing adds to the book's notes whatever the format cannot hold.
/// </summary>
public sealed class OutputFormat
{
    private readonly string[] _names;
    private readonly Func<FieldBook, WriteOptions, byte[]> _write;

    private OutputFormat(string names, Func<FieldBook, WriteOptions, byte[]> write) =>
        (_names, _write) = (names.Split(' '), write);

    public static IReadOnlyList<OutputFormat> All { get; } =
    [
        new("obs-csv obs observations", (book, _) => Utf8(ObservationCsv.Write(book))),
        new("csv points point-csv points-csv", (book, _) => Utf8(PointCsv.Write(PointsOf(book, "A point list")))),
        new("pnezd", (book, _) => Utf8(BareList(book, AxisOrder.NorthEast))),
        new("penzd", (book, _) => Utf8(BareList(book, AxisOrder.EastNorth))),
        new("gsi16 gsi", (book, options) => GsiWriter.Write(book, 16, OneByte(options))),
        new("gsi8", (book, options) => GsiWriter.Write(book, 8, OneByte(options))),
        new("sdr33 sdr", (book, options) => SdrWriter.Write(book, OneByte(options))),
        new("landxml", (book, _) => Utf8(LandXmlWriter.Write(book))),
        new("gama gama-local gama-xml gama-local-xml gkf", (book, _) => Utf8(GamaXml(book))),
        new("geojson json", (book, options) => Utf8(GeoJson(book, options.Epsg))),
        new("dxf", (book, _) => Dxf(book)),
    ];

    public string Name => _names[0];

    /// <summary>Letter case, hyphens and a leading dot do not count. Null if there is no such format.</summary>
    public static OutputFormat? Named(string name) =>
        All.FirstOrDefault(format => format._names.Select(Letters).Contains(Letters(name)));

    /// <exception cref="InputException">The format can hold nothing of the book, or would change its numbers.</exception>
    public byte[] Write(FieldBook book, WriteOptions? options = null)
    {
        if (book.Network is { } network && Name != "gama")
            book.Notes.AddRange(GamaBook.Losses(network));
        return _write(book, options ?? new WriteOptions());
    }

    private static string Letters(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static Encoding OneByte(WriteOptions options) =>
        options.CodePage is { IsSingleByte: true } page ? page : TextFile.Western;

    private static List<BookPoint> PointsOf(FieldBook book, string format)
    {
        List<BookPoint> points = BookCoordinates.Of(book);
        if (points.Count == 0)
            throw Empty(book, "No point has coordinates.");
        if (book.Pointings.Any())
            book.Note($"{format} cannot hold the observations, only points. These are not adjusted.");
        return points;
    }

    private static List<BookPoint> PlacedPoints(FieldBook book, string format)
    {
        ILookup<bool, BookPoint> placed = PointsOf(book, format).ToLookup(point => point.HasPosition);
        if (!placed[true].Any())
            throw Empty(book, "No point has north and east. --to csv lists the heights.");
        if (placed[false].Any())
            book.Note($"{format} cannot hold a point without north and east. Left out: "
                + $"{Words.List(placed[false].Select(point => point.Id))}.");
        return [.. placed[true]];
    }

    private static InputException Empty(FieldBook book, string cause) => new(string.Join(' ', [cause, .. book.Notes]));

    private static void NoteWarnings(FieldBook book, List<BookPoint> points, string format)
    {
        if (points.Where(point => point.Warnings is not null).Select(point => point.Id).ToArray() is [_, ..] warned)
            book.Note($"{format} cannot hold the instrument's warnings, which --to csv shows for: {Words.List(warned)}.");
    }

    private static string BareList(FieldBook book, AxisOrder order)
    {
        List<BookPoint> points = PlacedPoints(book, "A list without a header");
        NoteWarnings(book, points, "A list without a header");
        return PointCsv.Table(points.Select(point => (string[])
        [
            PointCsv.AsText(point.Id),
            .. (order == AxisOrder.NorthEast
                ? [point.North, point.East, point.Height] : new[] { point.East, point.North, point.Height })
                .Select(metres => Words.Number(metres, 4, 6)),
            PointCsv.AsText(point.Code ?? ""),
        ]));
    }

    private static string GamaXml(FieldBook book)
    {
        GamaNetwork network = BookNetwork.From(book);
        book.Notes.AddRange(network.Notes);
        if (book.Network is null && book.Pointings.Any())
            book.Note("gama-local XML holds observations reduced to face I and to the marks, not the raw readings.");
        if (book.Points.Any(point => point.Code is not null) || book.Pointings.Any(sight => sight.Code is not null))
            book.Note("gama-local XML cannot hold codes.");
        return GamaWriter.Write(network);
    }

    private static string GeoJson(FieldBook book, int? epsg)
    {
        var drawing = new Drawing();
        foreach (BookPoint point in PlacedPoints(book, "GeoJSON"))
        {
            drawing.AddPoint(
                "points", Drawing.At(point.North!.Value, point.East!.Value, point.Height), ("id", point.Id), ("code", point.Code),
                ("height", point.Height), ("sd_north", point.SdNorth), ("sd_east", point.SdEast), ("sd_height", point.SdHeight),
                ("source", point.Source), ("warn", point.Warnings));
        }

        if (epsg is null)
            book.Note("The coordinates are east and north in metres, "
                + "but GeoJSON means longitude and latitude unless --epsg names the grid.");
        return GeoJsonWriter.Write(drawing, epsg);
    }

    private static byte[] Dxf(FieldBook book)
    {
        List<BookPoint> points = PlacedPoints(book, "DXF");
        NoteWarnings(book, points, "DXF");
        double side = Math.Max(points.Max(point => point.North!.Value) - points.Min(point => point.North!.Value),
            points.Max(point => point.East!.Value) - points.Min(point => point.East!.Value));
        double size = Math.Round(Math.Clamp(side / 200, 0.1, 50), 1);
        var drawing = new Drawing { LayerColours = { ["NAMES"] = 2, ["CODES"] = 3 } };
        foreach (BookPoint point in points)
        {
            Coordinate at = Drawing.At(point.North!.Value, point.East!.Value, point.Height);
            drawing.AddPoint(point.Height is null ? "POINTS-2D" : "POINTS", at);
            drawing.AddText("NAMES", at, point.Id, size);
            if (point.Code is { } code)
                drawing.AddText("CODES", Drawing.At(at.Y - (1.5 * size), at.X, point.Height), code, size);
        }

        if (points.Any(point => point.Height is null))
            book.Note("DXF gives every point a height, so those without one lie at zero, on the layer POINTS-2D.");
        return DxfWriter.Bytes(drawing);
    }
}
