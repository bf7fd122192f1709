using System.Text;
using Alidade.Numerics;

namespace Alidade.Simulator.Office.Photo;

/// <summary>A digital picture: the side of a pixel, and the principal point in pixels from the top left corner.</summary>
public sealed record PixelGrid(double PixelMm, double CentreX, double CentreY);

/// <summary>How the pictures were measured.</summary>
public sealed record PhotoOptions
{
    /// <summary>Null where image coordinates are millimetres right and up from the principal point.</summary>
    public PixelGrid? Pixels { get; init; }

    /// <summary>Of one image coordinate, in its own unit. Null is one pixel, or 0.01 mm.</summary>
    public double? SdImage { get; init; }

    /// <summary>How well a camera's axis is known, in degrees, beside what the instrument states for its telescope.</summary>
    public double SdAxis { get; init; } = 60 * Angle.ArcSecond;

    /// <summary>Of a table that is not Unicode.</summary>
    public Encoding? CodePage { get; init; }

    internal double MmPerUnit => Pixels?.PixelMm ?? 1;

    internal double SdImageMm => (SdImage ?? (Pixels is null ? 0.01 : 1)) * MmPerUnit;

    internal (double X, double Y) ToMm(double x, double y) =>
        Pixels is null ? (x, y) : ((x - Pixels.CentreX) * MmPerUnit, (Pixels.CentreY - y) * MmPerUnit);
}
