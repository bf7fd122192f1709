namespace Alidade.Simulator.Office;

/// <summary>Coordinates as a file states them.</summary>
public sealed record BookPoint(string Id, double? North, double? East, double? Height)
{
    public string? Code { get; init; }

    /// <summary>The instrument computed them from a pointing that is in the book too, so they are not control.</summary>
    public bool IsMeasured { get; init; }

    public double? SdNorth { get; init; }

    public double? SdEast { get; init; }

    public double? SdHeight { get; init; }

    /// <summary>
    /// What gave the coordinates, where that is known: <c>typed</c>, <c>shot</c>, <c>computed</c> or a program.
    /// </summary>
    public string? Source { get; init; }

    /// <summary>The instrument's warning words, with commas between them.</summary>
    public string? Warnings { get; init; }

    public bool HasPosition => North is not null && East is not null;

    /// <summary>The line in the file, or 0.</summary>
    public int Line { get; init; }
}
