using NetTopologySuite.Geometries;

namespace Alidade.Simulator.Office.Formats;

/// <summary>
/// Things on layers, for <see cref="DxfWriter"/> and <see cref="GeoJsonWriter"/>. X is east, Y north and Z the height or NaN.
/// </summary>
public sealed class Drawing
{
    private readonly List<DrawnItem> _items = [];

    public IReadOnlyList<DrawnItem> Items => _items;

    /// <summary>A layer's AutoCAD colour index. Without one it is 7: black on white, white on black.</summary>
    public Dictionary<string, int> LayerColours { get; } = [];

    public static Coordinate At(double north, double east, double? height = null) =>
        height is { } z ? new CoordinateZ(east, north, z) : new Coordinate(east, north);

    /// <param name="properties">For GeoJSON. Those that are null are left out.</param>
    public void AddPoint(string layer, Coordinate at, params (string Name, object? Value)[] properties) =>
        _items.Add(new DrawnItem(layer, new Point(at), properties));

    /// <summary>It is closed if it ends where it starts.</summary>
    public void AddLine(string layer, IEnumerable<Coordinate> points, params (string Name, object? Value)[] properties) =>
        _items.Add(new DrawnItem(layer, new LineString([.. points]), properties));

    /// <param name="size">The letters' height on the ground.</param>
    /// <param name="rotation">Degrees anticlockwise from east.</param>
    /// <param name="isCentred">Otherwise the text's lower left corner is at the point.</param>
    public void AddText(string layer, Coordinate at, string text, double size, double rotation = 0, bool isCentred = false) =>
        _items.Add(new DrawnItem(layer, new Point(at), []) { Label = new DrawnLabel(text, size, rotation, isCentred) });
}

public sealed record DrawnItem(string Layer, Geometry Shape, IReadOnlyList<(string Name, object? Value)> Properties)
{
    public DrawnLabel? Label { get; init; }
}

public sealed record DrawnLabel(string Text, double Size, double Rotation, bool IsCentred);
