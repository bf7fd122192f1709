using NetTopologySuite.Geometries;
using NetTopologySuite.Mathematics;

namespace Alidade.Simulator.Office.Mapping;

/// <summary>The signs for points and lines, the same on the map and in its legend.</summary>
internal static class MapSymbols
{
    public static double Radius(Feature feature) => feature.Name switch
    {
        "CONTROL" or "TRIG" => 1.7,
        "TREE" => 1.4,
        "POLE" or "OBJECT" => 0.7,
        _ => 0.25,
    };

    public static IEnumerable<Stroke> Of(Feature feature, Coordinate at)
    {
        Stroke Ring(Feature of, int corners) => new($"SYMBOL-{of.Name}", [.. Enumerable.Range(0, corners + 1)
            .Select(i => double.SinCos(Math.Tau * (i % corners) / corners))
            .Select(turn => new Coordinate(at.X + (Radius(of) * turn.Sin), at.Y + (Radius(of) * turn.Cos)))]);
        if (feature != Feature.Ground)
            yield return Ring(feature, feature.Name switch { "CONTROL" or "TRIG" => 3, "OBJECT" => 4, _ => 20 });
        yield return Ring(Feature.Ground, 8);
    }

    /// <summary>A fence's crosses.</summary>
    public static IEnumerable<Stroke> Ornaments(Feature feature, Coordinate[] line) => feature.Name != "FENCE" ? []
        : Along(line, 5)
            .SelectMany(place => new[] { 1, -1 }.Select(side => place.Heading.Rotate(side * Math.PI / 4).Multiply(0.65))
            .Select(arm => new Stroke("SYMBOL-FENCE", [arm.Translate(place.At), arm.Negate().Translate(place.At)])));

    /// <summary>Places about so far apart on each piece of a line, and none at its corners.</summary>
    public static IEnumerable<(Coordinate At, Vector2D Heading)> Along(Coordinate[] line, double spacing)
    {
        foreach (LineSegment piece in line.Zip(line.Skip(1), (a, b) => new LineSegment(a, b)))
        {
            int count = (int)Math.Round(Math.Min(piece.Length, 2000) / spacing);
            for (int i = 0; i < count; i++)
                yield return (piece.PointAlong((i + 0.5) / count), Vector2D.Create(piece.P0, piece.P1).Normalize());
        }
    }
}
