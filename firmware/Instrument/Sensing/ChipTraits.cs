using Alidade.Hal;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Instrument
{
    /// <summary>What to expect of the fitted encoders where nothing better is known. Angles are degrees.</summary>
    public static class ChipTraits
    {
        /// <summary>The scatter of one sample.</summary>
        public static double Noise(Settings settings) =>
            settings.Noise > 0 ? settings.Noise : ByClass(settings, 1, 20, 216) * Angle.ArcSecond;

        public static int Samples(Settings settings) => settings.Samples > 0 ? settings.Samples : ByClass(settings, 16, 32, 64);

        /// <summary>
        /// The error of a circle with no curve: 3′ for a fine optical one, and the magnetic chips' 0.5° and 1.2°.
        /// </summary>
        public static double WorstError(Settings settings) => ByClass(settings, 180, 1800, 4320) * Angle.ArcSecond;

        /// <summary>How well the kind of telescope that goes with such encoders can be pointed.</summary>
        public static double PointingError(Settings settings) => ByClass(settings, 2, 10, 10) * Angle.ArcSecond;

        private static int ByClass(Settings settings, int fine, int medium, int coarse) => settings.Encoder switch
        {
            EncoderChip.Biss or EncoderChip.Ssi => settings.Bits >= 22 ? fine : settings.Bits >= 17 ? medium : coarse,
            EncoderChip.Mt6835 => medium,
            _ => coarse,
        };
    }
}
