using Alidade.Survey;

namespace Alidade.Simulator.Office.Mapping;

/// <summary>A point to draw, in metres. Lines join points in the order in which they are given.</summary>
public sealed record MapPoint(string Id, double North, double East, double? Height, string? Code = null)
{
    /// <summary>The instrument stood on it.</summary>
    public bool IsStation { get; init; }
}

/// <summary>A line from field codes. A closed one ends on its first point.</summary>
/// <param name="Code">As it was typed, in capitals and without its mark.</param>
public sealed record MapLine(string Code, Feature Feature, IReadOnlyList<MapPoint> Points)
{
    public bool IsClosed => ReferenceEquals(Points[0], Points[^1]);
}

/// <summary>A contour line, with the higher ground on its left. A closed one ends on its first position.</summary>
public sealed record Contour(double Height, bool IsIndex, IReadOnlyList<Position> Path);
