namespace Alidade.Simulator.Office.Mapping;

public enum FeatureShape
{
    Point,
    Line,

    /// <summary>A line at which the slope changes, so that no triangle of the surface may cross it.</summary>
    BreakLine,
}

/// <summary>What a field code stands for.</summary>
/// <param name="Number">The code for a numeric keypad.</param>
/// <param name="Words">The same code in letters. The first is its name.</param>
public sealed record Feature(int Number, FeatureShape Shape, bool IsGround, params string[] Words)
{
    public static readonly Feature Ground = new(10, FeatureShape.Point, true, "GROUND", "SPOT");
    public static readonly Feature Control = new(11, FeatureShape.Point, false, "CONTROL", "BM");
    public static readonly Feature Line = new(30, FeatureShape.Line, true, "LINE");
    public static readonly Feature Distant = new(91, FeatureShape.Point, false, "TRIG", "SPIRE", "MAST");

    public static IReadOnlyList<Feature> All { get; } =
    [
        Ground,
        Control,
        new(12, FeatureShape.Point, true, "TREE"),
        new(13, FeatureShape.Point, true, "POLE", "POST"),
        new(20, FeatureShape.BreakLine, true, "BREAK", "RIDGE"),
        new(21, FeatureShape.BreakLine, true, "BANK", "TOP"),
        new(22, FeatureShape.BreakLine, true, "TOE"),
        new(23, FeatureShape.BreakLine, true, "STREAM", "DITCH"),
        new(24, FeatureShape.BreakLine, true, "TRACK", "PATH"),
        new(25, FeatureShape.BreakLine, true, "ROAD", "KERB", "CURB"),
        Line,
        new(31, FeatureShape.Line, true, "FENCE"),
        new(32, FeatureShape.Line, true, "WALL"),
        new(33, FeatureShape.Line, true, "HEDGE"),
        new(34, FeatureShape.Line, true, "BUILDING", "HOUSE"),
        new(90, FeatureShape.Point, false, "OBJECT", "ROOF", "INVERT"),
        Distant,
        new(92, FeatureShape.Line, false, "WIRE", "PIPE"),
    ];

    public string Name => Words[0];
}
