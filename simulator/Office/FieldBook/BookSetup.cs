namespace Alidade.Simulator.Office;

/// <summary>One occupation of a station. Its coordinates, if the file has them, are among the book's points.</summary>
/// <param name="station">Empty where the file names none.</param>
public sealed class BookSetup(string station)
{
    public string Station { get; } = station;

    public double? InstrumentHeight { get; set; }

    /// <summary>The point that the circle was oriented on.</summary>
    public string? Backsight { get; set; }

    /// <summary>The bearing of the circle's zero: add it to a face I reading to get a bearing.</summary>
    public double? Orientation { get; set; }

    /// <summary>A barometer loop from this station. Its "pointings" hold a height difference alone.</summary>
    public bool IsBarometric { get; init; }

    /// <summary>The line in the file, or 0.</summary>
    public int Line { get; init; }

    public List<BookPointing> Pointings { get; } = [];
}
