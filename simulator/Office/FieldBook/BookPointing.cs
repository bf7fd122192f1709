namespace Alidade.Simulator.Office;

/// <summary>One pointing as observed: a face II reading stays a face II reading.</summary>
public sealed record BookPointing(string Target)
{
    /// <summary>The horizontal circle, clockwise.</summary>
    public double? Hz { get; init; }

    /// <summary>Above 180° in face II.</summary>
    public double? Zenith { get; init; }

    public double? SlopeDistance { get; init; }

    public double? HorizontalDistance { get; init; }

    /// <summary>From the station's mark to the target's, as the instrument computed it.</summary>
    public double? HeightDifference { get; init; }

    public double? TargetHeight { get; init; }

    /// <summary>The stadia hairs' readings on the staff.</summary>
    public double? Upper { get; init; }

    public double? Middle { get; init; }

    public double? Lower { get; init; }

    /// <summary>Standard deviations in degrees and metres, where the file gives them.</summary>
    public double? SdHz { get; init; }

    public double? SdZenith { get; init; }

    public double? SdDistance { get; init; }

    public double? SdHeightDifference { get; init; }

    /// <summary>The instrument's warning words, with commas between them.</summary>
    public string? Warnings { get; init; }

    public string? Code { get; init; }

    /// <summary>Its kind is UTC only where the file says so; most instruments keep local time.</summary>
    public DateTime? Time { get; init; }

    /// <summary>The line in the file, or 0.</summary>
    public int Line { get; init; }

    public bool IsFaceTwo => Zenith > 180;
}
