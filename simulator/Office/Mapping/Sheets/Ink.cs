using NetTopologySuite.Geometries;

namespace Alidade.Simulator.Office.Mapping;

/// <summary>A line on the paper.</summary>
internal sealed record Stroke(string Layer, Coordinate[] Path);

/// <summary>Text on the paper, placed by its middle or by the left end of its base line.</summary>
/// <param name="Size">The font's size in millimetres.</param>
/// <param name="Rotation">Degrees anticlockwise.</param>
internal sealed record Caption(string Layer, Coordinate At, string Text, double Size, bool IsCentred = false, double Rotation = 0)
{
    /// <summary>The height of a capital or a figure, as a share of the font's size.</summary>
    public const double CapitalShare = 0.72;

    /// <summary>Not less than Helvetica and its look-alikes need.</summary>
    public double Width => Size * Text.Sum(c => c switch
    {
        '.' or ',' or ':' or ' ' or 'i' or 'l' or 'I' => 0.28,
        'M' or 'W' or 'm' or 'w' or '@' or '%' or > '\u024f' => 1.02,
        (>= '0' and <= '9') or (>= 'a' and <= 'z') => 0.56,
        _ => 0.78,
    });

    /// <summary>Cut short, with an ellipsis, where it is wider than this.</summary>
    public Caption Within(double width)
    {
        Caption cut = this;
        for (int length = Math.Min(Text.Length - 1, 200); length > 0 && cut.Width > width; length--)
            cut = this with { Text = Text[..length] + "…" };
        return cut;
    }
}

/// <summary>How a layer is drawn.</summary>
/// <param name="CadColour">The AutoCAD colour index.</param>
internal sealed record Pen(string Colour, int CadColour, double Width = 0.18, string? Dashes = null, string Fill = "none")
{
    private const string Black = "#1a1a1a", Brown = "#a85f22", Green = "#2f7d32", Red = "#c62828";

    public static Pen Of(string layer) => layer switch
    {
        "GRID" => new("#9dbbd0", 9, 0.1),
        "GRID-LABEL" => new("#35607f", 8),
        "CONTOUR" => new("#c58a55", 32, 0.16),
        "CONTOUR-INDEX" or "CONTOUR-LABEL" => new(Brown, 34, 0.38),
        "HEIGHT" => new("#555555", 8),
        "FRAME" => new(Black, 7, 0.35),
        "SOLID" or "SYMBOL-GROUND" => new(Black, 7, 0.1, Fill: Black),
        "SYMBOL-CONTROL" or "SYMBOL-TRIG" or "NAME-CONTROL" => new(Red, 1, 0.3),
        "SYMBOL-TREE" => new(Green, 3, 0.2, Fill: "#cfe8c4"),
        "BREAK" => new("#6d4c41", 36, 0.3, "3 0.9 0.3 0.9"),
        "BANK" => new("#6d4c41", 36, 0.45),
        "TOE" => new("#6d4c41", 36, 0.25, "1 0.8"),
        "STREAM" => new("#1976d2", 5, 0.45),
        "TRACK" => new(Black, 7, 0.3, "2.2 1.1"),
        "ROAD" => new(Black, 7, 0.35),
        "FENCE" => new(Black, 7, 0.22),
        "WALL" => new("#555555", 8, 0.7),
        "HEDGE" => new(Green, 3, 0.9, "0.1 1.3"),
        "BUILDING" => new(Black, 7, 0.35, Fill: "#d9d4cf"),
        "WIRE" => new("#7b1fa2", 6, 0.2, "5 1"),
        _ => new(Black, 7),
    };
}
