namespace Alidade.Simulator.Office;

/// <summary>Coordinates as a file states them.</summary>
public sealed record BookPoint(string Id, double? North, double? East, double? Height)
{
    public string? Code { get; init; }

    /// <summary>The instrument computed them from a pointing that is in the book too, so they are not control.</summary>
    public bool IsMeasured { get; init; }

    /// <summary>The line in the file, or 0.</summary>
    public int Line { get; init; }
}
