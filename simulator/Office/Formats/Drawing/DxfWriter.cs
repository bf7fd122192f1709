using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Alidade.Simulator.Files;
using NetTopologySuite.Geometries;

namespace Alidade.Simulator.Office.Formats;

/// <summary>Writes DXF release 12 as text, which every CAD and GIS program opens. What has no height lies at zero.</summary>
public sealed class DxfWriter
{
    private const int LongestLayer = 31, LongestText = 250;

    private static readonly int[] CodePages = [1252, 1250, 1251, 1253, 1254, 1257];

    private readonly StringBuilder _text = new();
    private readonly Encoding _page;

    private DxfWriter(Encoding page) => _page = page;

    /// <summary>The file in the Windows code page that holds most of its letters. GDAL shows no others.</summary>
    public static byte[] Bytes(Drawing drawing)
    {
        char[] letters = [.. drawing.Items.SelectMany(item => item.Label?.Text ?? "").Distinct()];
        Encoding page = CodePages.Select(number => CodePagesEncodingProvider.Instance.GetEncoding(number)!)
            .MaxBy(page => letters.Count(letter => Holds(page, letter)))!;
        return page.GetBytes(Write(drawing, page));
    }

    /// <summary>The file in ASCII, with other letters as escapes that CAD programs know.</summary>
    public static string Write(Drawing drawing) => Write(drawing, Encoding.ASCII);

    private static bool Holds(Encoding page, char letter) => page.GetString(page.GetBytes([letter])) == $"{letter}";

    private static string Write(Drawing drawing, Encoding page)
    {
        var dxf = new DxfWriter(page);
        dxf.Head(drawing);
        dxf.Add((0, "SECTION"), (2, "ENTITIES"));
        foreach (DrawnItem item in drawing.Items)
        {
            if (item.Label is { } label)
                dxf.Text(item, label);
            else if (item.Shape is LineString line)
                dxf.Line(item.Layer, line);
            else
                dxf.Entity("POINT", item.Layer, item.Shape.Coordinate);
        }

        dxf.Add((0, "ENDSEC"), (0, "EOF"));
        return dxf._text.ToString();
    }

    private static string LayerName(string layer) => layer.Length == 0 ? "0"
        : string.Concat(layer.Take(LongestLayer).Select(c => char.IsAsciiLetterOrDigit(c) || c == '-' ? c : '_'));

    // Backslash, caret and %% begin DXF's own escapes, and a line end would begin a new group.
    private string Escaped(string text) => string.Concat(text.Take(LongestText).Select((c, i) => c switch
    {
        < ' ' => " ",
        '^' => "^ ",
        '%' when Regex.IsMatch(text, "%%[%0-9cdkopu]", RegexOptions.IgnoreCase) => "%%%",
        '\\' when text.AsSpan(i + 1) is [_, '+', ..] => "\\U+005C",
        > '~' when !Holds(_page, c) => $"\\U+{(int)c:X4}",
        _ => c.ToString(),
    }));

    private void Head(Drawing drawing)
    {
        var extent = new Envelope();
        foreach (DrawnItem item in drawing.Items)
            extent.ExpandToInclude(item.Shape.EnvelopeInternal);
        if (extent.IsNull)
            extent.Init(0, 0, 0, 0);
        Add((0, "SECTION"), (2, "HEADER"), (9, "$ACADVER"), (1, "AC1009"), (9, "$DWGCODEPAGE"));
        Add((3, $"ANSI_{(CodePages.Contains(_page.CodePage) ? _page.CodePage : CodePages[0])}"));
        Add((9, "$EXTMIN"), (10, extent.MinX), (20, extent.MinY), (30, 0.0));
        Add((9, "$EXTMAX"), (10, extent.MaxX), (20, extent.MaxY), (30, 0.0));
        Add((0, "ENDSEC"), (0, "SECTION"), (2, "TABLES"), (0, "TABLE"), (2, "LTYPE"), (70, 1));
        Add((0, "LTYPE"), (2, "CONTINUOUS"), (70, 0), (3, "Solid line"), (72, 65), (73, 0), (40, 0.0), (0, "ENDTAB"));
        string[] layers =
            [.. drawing.Items.Select(item => item.Layer).Distinct().DistinctBy(LayerName, StringComparer.OrdinalIgnoreCase)];
        Add((0, "TABLE"), (2, "LAYER"), (70, layers.Length));
        foreach (string layer in layers)
            Add((0, "LAYER"), (2, LayerName(layer)), (70, 0), (62, drawing.LayerColours.GetValueOrDefault(layer, 7)),
                (6, "CONTINUOUS"));
        Add((0, "ENDTAB"), (0, "ENDSEC"));
    }

    private void Text(DrawnItem item, DrawnLabel label)
    {
        Entity("TEXT", item.Layer, item.Shape.Coordinate);
        Add((40, label.Size), (1, Escaped(label.Text)), (50, label.Rotation));
        if (!label.IsCentred)
            return;
        Add((72, 1));
        Place(item.Shape.Coordinate, 11);
        Add((73, 2));
    }

    private void Line(string layer, LineString line)
    {
        const int Closed = 1, Spatial = 8, SpatialVertex = 32;
        Coordinate[] points = line.Coordinates;
        bool isSpatial = points.Any(point => !double.IsNaN(point.Z)), isClosed = line.IsClosed && points.Length > 3;
        Add((0, "POLYLINE"), (8, LayerName(layer)), (66, 1), (10, 0.0), (20, 0.0), (30, 0.0));
        Add((70, (isSpatial ? Spatial : 0) | (isClosed ? Closed : 0)));
        foreach (Coordinate point in points.SkipLast(isClosed ? 1 : 0))
        {
            Entity("VERTEX", layer, point);
            Add((70, isSpatial ? SpatialVertex : 0));
        }

        Add((0, "SEQEND"), (8, LayerName(layer)));
    }

    private void Entity(string kind, string layer, Coordinate at)
    {
        Add((0, kind), (8, LayerName(layer)));
        Place(at, 10);
    }

    private void Place(Coordinate at, int code) =>
        Add((code, at.X), (code + 10, at.Y), (code + 20, double.IsNaN(at.Z) ? 0 : at.Z));

    private void Add(params ReadOnlySpan<(int Code, object Value)> groups)
    {
        foreach ((int code, object value) in groups)
            _text.Append(
                CultureInfo.InvariantCulture, $"{code,3}\r\n{(value is double real ? Words.Number(real, 1, 6) : value)}\r\n");
    }
}
