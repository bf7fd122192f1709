using Alidade.Numerics;

namespace Alidade.Survey
{
    /// <summary>Heights from a zenith angle and a horizontal distance e (§18–19). k is the coefficient of refraction.</summary>
    public static class TrigHeight
    {
        public const double EarthRadius = 6_370_000;
        public const double StandardRefraction = 0.13;

        /// <summary>Refraction near the ground is this uncertain.</summary>
        public const double RefractionSd = 0.15;

        /// <summary>From the trunnion axis to the target: e · tan α + e² (1 - k) / 2r.</summary>
        public static double Rise(double horizontalDistance, double zenith, double k)
        {
            Zenith.Elevation(zenith, out double sin, out double cos);
            return CurvatureAndRefraction(horizontalDistance, k) + horizontalDistance * sin / cos;
        }

        /// <summary>The deviation of <see cref="Rise"/>, where the slope is tan α.</summary>
        public static double SdRise(double distance, double sdDistance, double slope, double sdZenith)
        {
            double aiming = distance * (1 + (slope * slope)) * sdZenith * Angle.RadiansPerDegree;
            double bending = RefractionSd * distance * distance / (2 * EarthRadius);
            return Maths.Hypot(Maths.Hypot(sdDistance * slope, aiming), bending);
        }

        /// <summary>e² (1 - k) / 2r, to be added to a rise. With k = 0 it is the earth's curvature alone.</summary>
        public static double CurvatureAndRefraction(double distance, double k)
        {
            Require.Within(distance, 0, 1e6, "the distance must be 0 to 1000 km; give the horizontal distance, without a sign");
            Require.Within(k, -10, 10, "the refraction coefficient k must be -10 to 10; it is usually 0.13");
            return distance * distance * (1 - k) / (2 * EarthRadius);
        }
    }
}
