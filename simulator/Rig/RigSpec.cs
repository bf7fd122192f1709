using Alidade.Hal;
using Alidade.Simulator.Files;
using Alidade.Simulator.Rig.Chips;

namespace Alidade.Simulator.Rig;

/// <summary>An instrument and its observer. Noises and curves are rms; axis errors and zeros are signed amounts.</summary>
public sealed record RigSpec
{
    public static RigSpec Precision { get; } = new();

    public static RigSpec Magnetic { get; } = Precision with
    {
        Name = "magnetic",
        Chips = Precision.Chips with { Encoder = EncoderChip.Mt6835, Bits = 21, Tilt = false },
        CurveArcsec = 900,
        FineCurveArcsec = 40,
        SampleNoiseArcsec = 20,
        PointingArcsec = 10,
    };

    public static RigSpec Budget { get; } = Magnetic with
    {
        Name = "budget",
        Chips = Magnetic.Chips with { Encoder = EncoderChip.As5047p, Bits = 14 },
        CurveArcsec = 1500,
        FineCurveArcsec = 80,
        SampleNoiseArcsec = 216,
    };

    public static IReadOnlyList<RigSpec> Presets { get; } = [Precision, Magnetic, Budget];

    public string Name { get; init; } = "precision";

    public ChipSpec Chips { get; init; } = new()
    {
        Encoder = EncoderChip.Biss,
        Bits = 26,
        Gray = false,
        HorizontalHeads = 1,
        VerticalHeads = 1,
        Tilt = true,
        Barometer = BarometerChip.Bmp280,
        BarometerNoise = true,
        DitherTilt = false,
    };

    /// <summary>A display brings a keypad with it. The presets have neither.</summary>
    public DisplayKind Display { get; init; }

    public bool HorizontalReversed { get; init; }

    public bool VerticalReversed { get; init; }

    /// <summary>Each circle's error in harmonics 1 to 6.</summary>
    public double CurveArcsec { get; init; } = 60;

    /// <summary>Each circle's error in harmonics 13 to 40.</summary>
    public double FineCurveArcsec { get; init; }

    /// <summary>Takes the place of the horizontal circle's drawn curve. See <see cref="WithEncoderCurve"/>.</summary>
    public IErrorCurve? HorizontalCurve { get; init; }

    /// <summary>The horizontal circle angle with the alidade along its base. Null draws it from the seed.</summary>
    public double? HorizontalZeroDegrees { get; init; }

    public double SampleNoiseArcsec { get; init; } = 1;

    public double PointingArcsec { get; init; } = 2;

    /// <summary>Positive when the sight lies to the right in face I.</summary>
    public double CollimationArcsec { get; init; } = 60;

    /// <summary>Positive when the trunnion axis is low on the right in face I.</summary>
    public double TrunnionTiltArcsec { get; init; } = 60;

    /// <summary>What the vertical circle reads too much.</summary>
    public double VerticalIndexArcsec { get; init; } = 60;

    /// <summary>What the tilt sensor's X reads when the vertical axis is plumb.</summary>
    public double TiltZeroXArcsec { get; init; } = 180;

    public double TiltZeroYArcsec { get; init; } = -120;

    public double TiltNoiseArcsec { get; init; } = 10;

    /// <summary>What levelling leaves, in each of two axes.</summary>
    public double MislevelArcsec { get; init; } = 30;

    /// <summary>If given, the vertical axis leans by just this much, in a random direction.</summary>
    public double? FixedMislevelArcsec { get; init; }

    /// <summary>How far the stadia rays' apex lies in front of the trunnion axis, in metres.</summary>
    public double StadiaC { get; init; }

    public double StadiaK { get; init; } = 100;

    /// <summary>The error of each hair's reading for every 100 m of sight.</summary>
    public double StaffErrorMm { get; init; } = 1;

    /// <summary>Readings are rounded to this. Zero leaves them unrounded.</summary>
    public double StaffStepMm { get; init; } = 1;

    public double Refraction { get; init; } = 0.13;

    public double BarometerOffsetHpa { get; init; } = 1;

    /// <summary>The rms error of the barometer's span, as a fraction.</summary>
    public double BarometerScale { get; init; } = 0.0006;

    /// <summary>The size of the barometer's temperature term. The seed gives its sign.</summary>
    public double BarometerPaPerKelvin { get; init; } = 1.5;

    /// <summary>How much warmer than the air the die becomes after power-on.</summary>
    public double DieWarmingKelvin { get; init; } = 2;

    /// <summary>A preset by name, or a rig file.</summary>
    public static RigSpec Load(string nameOrJsonPath) =>
        FindPreset(nameOrJsonPath)
        ?? (Path.Exists(nameOrJsonPath)
            ? RigFile.Read(nameOrJsonPath)
            : throw new InputException(
                $"There is no rig '{nameOrJsonPath}'. Use precision, magnetic, budget or a JSON file's path."));

    /// <summary>No sample, pointing, staff, tilt or pressure noise, and an unrounded staff. The chips still round.</summary>
    public RigSpec WithoutNoise() => this with
    {
        Chips = Chips with { BarometerNoise = false },
        SampleNoiseArcsec = 0,
        PointingArcsec = 0,
        TiltNoiseArcsec = 0,
        StaffErrorMm = 0,
        StaffStepMm = 0,
    };

    /// <summary>
    /// The tilt sensor carries its rounding over to the next sample, so a burst's mean is as good as unrounded.
    /// </summary>
    public RigSpec WithDitheredTilt(bool on = true) => this with { Chips = Chips with { DitherTilt = on } };

    /// <summary>With the horizontal circle's curve from a <c>count,reference_deg</c> table.</summary>
    public RigSpec WithEncoderCurve(string path) => this with { HorizontalCurve = RecordedCurve.Load(path) };

    internal static RigSpec? FindPreset(string name) =>
        Presets.FirstOrDefault(preset => preset.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));
}
