using Alidade.Numerics;

namespace Alidade.Survey
{
    /// <summary>A mercury barometer at its place, and the corrections of its readings (§20). Readings are in millimetres.</summary>
    public sealed class MercuryBarometer
    {
        public const double BrassPerKelvin = 0.000018;
        public const double WoodPerKelvin = 0.000004;
        private const double MercuryPerKelvin = 0.00018;

        /// <summary>The tube's bore over the cistern's. Zero where the cistern is set before each reading, or the scale allows for it.</summary>
        public double BoreRatio;

        /// <summary>The reading at which the scale's zero touches the mercury in the cistern.</summary>
        public double ZeroMm;
        public double ScalePerKelvin = BrassPerKelvin;
        public double CapillaryMm;
        public double IndexMm;
        public double Height;
        public double Latitude = 45;

        public double CisternMm(double mm) => (mm - ZeroMm) * BoreRatio * BoreRatio;

        public double TemperatureMm(double mm, double celsius) => -mm * (MercuryPerKelvin - ScalePerKelvin) * celsius;

        public double HeightMm(double mm) => -2 * mm * Height / TrigHeight.EarthRadius;

        public double LatitudeMm(double mm) => -mm * 0.00265 * Angle.Cos(2 * Latitude);

        /// <summary>The column at 0 °C, at sea level and at 45° of latitude.</summary>
        public double ReducedMm(double mm, double celsius)
        {
            Require.Within(mm, 225, 825, "a mercury column must be 225 to 825 mm; give it in millimetres");
            Require.Within(celsius, -38, 70, "the mercury's temperature must be -38 to 70 C; check the value and its unit");
            return mm + CisternMm(mm) + TemperatureMm(mm, celsius) + CapillaryMm + HeightMm(mm) + LatitudeMm(mm) + IndexMm;
        }
    }
}
