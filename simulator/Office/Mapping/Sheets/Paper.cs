using Alidade.Simulator.Files;
using NetTopologySuite.Geometries;

namespace Alidade.Simulator.Office.Mapping;

/// <summary>
/// A sheet of paper, and where the ground falls on it. Places on it are millimetres right and up from its lower left corner.
/// </summary>
/// <param name="Scale">The 1000 of 1:1000.</param>
/// <param name="Middle">The east and north in the middle of the frame.</param>
public sealed record Paper(string Name, double Width, double Height, double Scale, Coordinate Middle)
{
    internal const double Margin = 14, TitleStrip = 30;
    private const double Clearance = 6, SquareMmPerPoint = 150;

    private static readonly (string Name, double Short, double Long)[] Sizes =
    [
        ("A4", 210, 297), ("A3", 297, 420), ("A2", 420, 594), ("A1", 594, 841), ("A0", 841, 1189),
        ("Letter", 215.9, 279.4), ("Tabloid", 279.4, 431.8),
    ];

    public static string Names => string.Join(", ", Sizes.Select(size => size.Name));

    internal Envelope Frame => new(Margin, Width - Margin, Margin + TitleStrip, Height - Margin);

    internal double MetresPerMm => Scale / 1000;

    /// <summary>
    /// Without a scale, the largest usual one that fits. Without a name, a size that suits the scale or the points.
    /// </summary>
    public static Paper For(Plan plan, string? name, double? scale)
    {
        if (scale is not (null or (>= 1 and <= 1e7)))
            throw new InputException("--scale must be from 1:1 to 1:10000000, such as 500 or 1:500.");
        if (name is not null && !Sizes.Any(size => size.Name.Equals(name, StringComparison.OrdinalIgnoreCase)))
            throw new InputException($"There is no paper {Words.Quoted(name)}. Choose one of: {Names}.");
        Envelope ground = plan.Extent;
        Paper? Fitting(string? wanted, double at) => Sizes
            .Where(size => wanted is null || size.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase))
            .Select(size => new Paper(size.Name, size.Long, size.Short, at, ground.Centre))
            .Select(wide =>
                new[] { wide, wide with { Width = wide.Height, Height = wide.Width } }.MinBy(each => each.Filled(ground))!)
            .FirstOrDefault(paper => paper.Filled(ground) <= 1);
        Paper Largest(string wanted) => UsualScales().Select(at => Fitting(wanted, at)).First(paper => paper is not null)!;

        if (scale is null && name is not null)
            return Largest(name);
        if (scale is not { } chosen)
        {
            // One size more where the labels would be crowded.
            int size = plan.Points.Count switch { <= 60 => 0, <= 400 => 1, <= 1000 => 2, <= 2500 => 3, _ => 4 };
            Paper usual = Largest(Sizes[size].Name);
            bool isCrowded =
                size is > 0 and < 4 && ground.Area / Math.Pow(usual.MetresPerMm, 2) < SquareMmPerPoint * plan.Points.Count;
            return isCrowded ? Largest(Sizes[size + 1].Name) : usual;
        }

        return Fitting(name, chosen) ?? throw new InputException(
            $"The ground is {ground.Width:0} by {ground.Height:0} m, which does not fit {name ?? "A0"} at 1:{chosen}. "
            + $"Use --scale {Largest(name ?? "A0").Scale}"
            + (Fitting(null, chosen) is { } larger ? $" or --paper {larger.Name}." : "."));
    }

    internal Coordinate Place(double north, double east) =>
        new(Frame.Centre.X + ((east - Middle.X) / MetresPerMm), Frame.Centre.Y + ((north - Middle.Y) / MetresPerMm));

    internal Coordinate Ground(Coordinate place) =>
        new(Middle.X + ((place.X - Frame.Centre.X) * MetresPerMm), Middle.Y + ((place.Y - Frame.Centre.Y) * MetresPerMm));

    private static IEnumerable<double> UsualScales()
    {
        yield return 50;
        for (double power = 100; ; power *= 10)
        {
            foreach (double step in power == 100 ? [1, 2, 2.5, 5] : (double[])[1, 1.25, 2, 2.5, 5])
                yield return step * power;
        }
    }

    private double Filled(Envelope ground) =>
        Math.Max(ground.Width / (Frame.Width - (2 * Clearance)), ground.Height / (Frame.Height - (2 * Clearance))) / MetresPerMm;
}
