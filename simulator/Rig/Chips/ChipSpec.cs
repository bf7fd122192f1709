using Alidade.Hal;

namespace Alidade.Simulator.Rig.Chips;

/// <summary>Which chips are soldered in. The firmware's settings may disagree, as on a real instrument.</summary>
public sealed record ChipSpec
{
    public EncoderChip Encoder { get; init; }

    /// <summary>The width of a BiSS-C or SSI position.</summary>
    public int Bits { get; init; } = 26;

    public bool Gray { get; init; }

    /// <summary>The BiSS-C polynomial with its top term.</summary>
    public int CrcPolynomial { get; init; } = 0x43;

    public int HorizontalHeads { get; init; } = 1;

    public int VerticalHeads { get; init; } = 1;

    public bool Tilt { get; init; }

    public BarometerChip Barometer { get; init; }

    public bool BarometerNoise { get; init; } = true;

    /// <summary>Carries each tilt sample's rounding error into the next, so that a burst's mean is unrounded.</summary>
    public bool DitherTilt { get; init; }
}

public enum BarometerChip
{
    None,
    Bmp280,
    Bme280,
}
