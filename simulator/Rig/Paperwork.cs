using System.Globalization;

namespace Alidade.Simulator.Rig;

/// <summary>The commands that tell the firmware what its builder and its parts' makers know.</summary>
internal static class Paperwork
{
    public static string Provision(RigSpec spec)
    {
        Chips.ChipSpec chips = spec.Chips;

        // Without noise a live chip gives the same sample over and over, just as a frozen one does.
        bool noiseless = spec.SampleNoiseArcsec == 0 || (chips.Tilt && spec.TiltNoiseArcsec == 0);
        return $"set encoder={Word(chips.Encoder)} bits={chips.Bits} gray={Word(chips.Gray)}"
            + $" hz_heads={chips.HorizontalHeads} v_heads={chips.VerticalHeads}"
            + $" hz_reverse={Word(spec.HorizontalReversed)} v_reverse={Word(spec.VerticalReversed)}"
            + $" tilt={(chips.Tilt ? "scl3300" : "none")} barometer={Word(chips.Barometer)}"
            + (spec.Display == DisplayKind.Sh1106 ? " display=sh1106" : "")
            + (noiseless ? " frozen_check=no" : "");
    }

    public static IReadOnlyList<string> Certificate(World world, int harmonics)
    {
        (double a, double b, double c) = world.Aneroid.Constants();
        return
        [
            Curve("hz", world.HorizontalCircle),
            Curve("v", world.VerticalCircle),
            string.Create(CultureInfo.InvariantCulture, $"cal set aneroid_a={a:F6} aneroid_b={b:F7} aneroid_c={c:F4}"),
        ];

        string Curve(string name, Circle circle)
        {
            // No maker states less than the 0.01″ to which the terms are printed.
            (double[] terms, double left) = circle.Fit(harmonics);
            return $"cal curve circle={name} terms={string.Join(',', terms.Select(Arcsec))} sd={Arcsec(Math.Max(left, 0.01))}";
        }
    }

    private static string Arcsec(double value) => (Math.Round(value, 2) + 0.0).ToString("0.##", CultureInfo.InvariantCulture);

    private static string Word(bool on) => on ? "yes" : "no";

    private static string Word(Enum value) => value.ToString().ToLowerInvariant();
}
