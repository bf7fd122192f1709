using System.Text;

namespace Alidade.Simulator.Office.Formats;

public enum AxisOrder
{
    NorthEast,
    EastNorth,
}

public enum FileAngleUnit
{
    Degrees,
    Gon,

    /// <summary>85.3015 is 85°30'15".</summary>
    PackedDms,
    Mil,
    Radians,
}

/// <summary>What the user says about a file. Each counts only where the file itself does not say.</summary>
public sealed record ReadOptions
{
    public const double Foot = Numerics.Units.MetresPerFoot, UsSurveyFoot = 1200.0 / 3937;

    /// <summary>Of a list without a header, or of the columns x and y.</summary>
    public AxisOrder? Order { get; init; }

    public double? MetresPerUnit { get; init; }

    public FileAngleUnit? AngleUnit { get; init; }

    /// <summary>As the instrument spells it: hPa, mmHg, inHg, Pa or kPa.</summary>
    public string? PressureUnit { get; init; }

    public Encoding? CodePage { get; init; }

    public string? Job { get; init; }

    /// <summary>A second file, whose points are added as known points.</summary>
    public string? ControlFile { get; init; }

    /// <summary>The stadia constants of a typed field book.</summary>
    public double? StadiaK { get; init; }

    public double? StadiaC { get; init; }

    /// <summary>The foot of a file that says only "feet". A note tells which was taken.</summary>
    internal double FootFor(FieldBook book)
    {
        if (MetresPerUnit is Foot or UsSurveyFoot)
            return MetresPerUnit.Value;
        book.Note("Feet were read as international feet of 0.3048 m. For US survey feet, add --length-unit usft.");
        return Foot;
    }
}
