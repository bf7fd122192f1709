using Alidade.Numerics;
using Alidade.Survey;

namespace Alidade.Simulator.Office;

/// <summary>A set-up's pointings to one target, brought to face I and averaged.</summary>
internal sealed class MeanSight
{
    // Further apart than this, two pointings to one name are to two places or on a shifted circle.
    private const double SameDegrees = 0.5, SameMetres = 0.5, SameShare = 0.01;

    private readonly List<BookPointing> _pointings;
    private readonly double _refraction;

    private MeanSight(List<BookPointing> pointings, bool isNamesake, FieldBook book)
    {
        (_pointings, IsNamesake, _refraction) = (pointings, isNamesake, book.Refraction);
        double[] directions = [.. pointings.Select(DirectionOf).OfType<double>()];
        Direction = directions.Length == 0 ? null : MeanAngle(directions);
        Distance = pointings.Average(DistanceOf);
    }

    public BookPointing First => _pointings[0];

    public string Target => First.Target;

    /// <summary>An earlier pointing gave this name to another place.</summary>
    public bool IsNamesake { get; }

    public double? Direction { get; }

    /// <summary>Horizontal, on the ground.</summary>
    public double? Distance { get; }

    /// <summary>From mark to mark, where the file gives it.</summary>
    public double? MarkRise => _pointings.Average(pointing => pointing.HeightDifference);

    public static List<MeanSight> Of(BookSetup setup, FieldBook book)
    {
        var sights = new List<MeanSight>();
        foreach (IGrouping<string, BookPointing> named in setup.Pointings.GroupBy(pointing => pointing.Target))
        {
            BookPointing first = named.First();
            ILookup<bool, BookPointing> same =
                named.ToLookup(pointing => IsSameLength(first, pointing) && IsSameWay(first, pointing));
            sights.Add(new MeanSight([.. same[true]], false, book));
            sights.AddRange(
                same[false].Where(other => !IsSameLength(first, other)).Select(other => new MeanSight([other], true, book)));
            if (same[false].Any(other => IsSameLength(first, other)))
            {
                book.Note("names with differing directions", $"From line {first.Line} on, the directions to {named.Key} differ, "
                    + "as on a shifted circle or for two points of one name. The first ones give its coordinates.");
            }
        }

        return sights;
    }

    public static double MeanAngle(IReadOnlyList<double> degrees) =>
        Angle.Wrap360(degrees[0] + degrees.Average(other => Angle.Wrap180(other - degrees[0])));

    public static double? DirectionOf(BookPointing pointing) => pointing.Hz - (pointing.IsFaceTwo ? 180 : 0);

    public static double? DistanceOf(BookPointing pointing) => pointing.HorizontalDistance
        ?? (pointing.Zenith is { } zenith ? pointing.SlopeDistance * Math.Abs(Angle.Sin(zenith)) : null);

    /// <summary>From the trunnion axis to the target's mark. Angles alone take the distance between the coordinates.</summary>
    public double? AxisRise(double? distanceApart) => _pointings.Average(pointing =>
    {
        if (pointing.Zenith is not { } zenith)
            return -pointing.Middle;
        double? distance = DistanceOf(pointing) ?? Distance ?? distanceApart;
        double sin = Math.Abs(Angle.Sin(zenith));
        double? slope = pointing.SlopeDistance ?? (sin > 0.02 ? distance / sin : null);
        return distance is not < 1e6 ? null
            : (slope * Angle.Cos(zenith)) + TrigHeight.CurvatureAndRefraction(distance.Value, _refraction)
                - (pointing.TargetHeight ?? pointing.Middle ?? 0);
    });

    private static bool IsSameWay(BookPointing one, BookPointing other) =>
        DirectionOf(one) - DirectionOf(other) is not { } turn || Math.Abs(Angle.Wrap180(turn)) < SameDegrees;

    private static bool IsSameLength(BookPointing one, BookPointing other) =>
        DistanceOf(one) - DistanceOf(other) is not { } longer || Math.Abs(longer) < SameMetres + (SameShare * DistanceOf(one));
}
