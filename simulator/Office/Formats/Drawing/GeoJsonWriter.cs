using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using NetTopologySuite.Features;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Converters;

namespace Alidade.Simulator.Office.Formats;

/// <summary>
/// Writes one feature a line, as east, north and height on the survey's own grid. Each has the property <c>layer</c>.
/// </summary>
public static class GeoJsonWriter
{
    private static readonly JsonSerializerOptions Options = new()
    {
        Converters = { new GeoJsonConverterFactory() },
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
    };

    /// <param name="epsg">The grid's EPSG code. Without one, GIS programs take the numbers for longitude and latitude.</param>
    public static string Write(Drawing drawing, int? epsg = null)
    {
        string grid = epsg is null
            ? "" : $$$""" "crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::{{{epsg}}}"}},""";
        IEnumerable<string> features = drawing.Items.Select(item => JsonSerializer.Serialize<IFeature>(FeatureOf(item), Options));
        return $"{{\"type\":\"FeatureCollection\",{grid.Trim()}\"features\":[\n{string.Join(",\n", features)}\n]}}\n";
    }

    private static Feature FeatureOf(DrawnItem item)
    {
        var properties = new AttributesTable();
        foreach ((string name, object? value) in item.Properties.Where(property => property.Value is not null))
            properties.Add(name, value is double real ? Math.Round(real, 6) : value);
        if (!properties.Exists("layer"))
            properties.Add("layer", item.Layer);
        if (item.Label is { } label)
        {
            properties.Add("text", label.Text);
            properties.Add("rotation", Math.Round(label.Rotation, 2));
        }

        Coordinate[] points = [.. item.Shape.Coordinates.Select(Rounded)];
        return new Feature(item.Shape is Point ? new Point(points[0]) : new LineString(points), properties);
    }

    private static Coordinate Rounded(Coordinate at) =>
        Drawing.At(Math.Round(at.Y, 6), Math.Round(at.X, 6), double.IsNaN(at.Z) ? null : Math.Round(at.Z, 6));
}
