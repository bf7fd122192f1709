using System.Globalization;
using Alidade.Numerics;

namespace Alidade.Simulator.Office.Formats;

/// <summary>A file's angles in degrees.</summary>
internal static class FileAngles
{
    public static FileAngleUnit? Named(string unit) => unit switch
    {
        "deg" or "degree" or "degrees" => FileAngleUnit.Degrees,
        "gon" or "grad" or "grads" => FileAngleUnit.Gon,
        "dms" or "ddmmss" => FileAngleUnit.PackedDms,
        "mil" or "mils" => FileAngleUnit.Mil,
        "rad" or "radians" => FileAngleUnit.Radians,
        _ => null,
    };

    /// <exception cref="FormatException">A packed angle has 60 minutes or seconds, or more.</exception>
    public static double Degrees(double value, FileAngleUnit unit) => unit switch
    {
        FileAngleUnit.Gon => value * Angle.DegreesPerGon,
        FileAngleUnit.Mil => value * 360 / 6400,
        FileAngleUnit.Radians => value / Angle.RadiansPerDegree,
        FileAngleUnit.PackedDms => Unpacked(value),
        _ => value,
    };

    /// <summary>A circle's reading from 0 to 360. A zenith angle cannot be negative.</summary>
    /// <exception cref="FormatException">It is no such reading.</exception>
    public static double? OnCircle(double? degrees, bool isZenith) => degrees switch
    {
        > 360.000001 or < -360 => throw new FormatException("an angle is more than a full circle; is its unit right?"),
        < 0 when isZenith => throw new FormatException("a zenith angle is negative, as if it were an elevation"),
        < 0 => degrees + 360,
        _ => degrees,
    };

    // Cut as text, since 10.1 is just under 10°10' as a double.
    private static double Unpacked(double value)
    {
        string[] parts = Math.Abs(value).ToString("F10", CultureInfo.InvariantCulture).Split('.');
        double minutes = Read(parts[1][..2]), seconds = Read(parts[1][2..]) / 1e6;
        return minutes < 60 && seconds <= 60
            ? Math.CopySign(Read(parts[0]) + (minutes / 60) + (seconds / 3600), value)
            : throw new FormatException($"{value} has 60 minutes or seconds or more, so it is not an angle as dd.mmss");

        static double Read(string digits) => double.Parse(digits, CultureInfo.InvariantCulture);
    }
}
