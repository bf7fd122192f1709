using Alidade.Numerics;

namespace Alidade.Survey
{
    /// <summary>Height differences between marks from zenith angles, and the refraction coefficient k (§18–19).</summary>
    public static class TrigLevelling
    {
        /// <summary>From the station's mark to the target's: i + e · tan α + e² (1 − k) / 2r − t.</summary>
        public static double OneWay(double distance, double zenith, double instrumentHeight, double targetHeight, double k) =>
            instrumentHeight + TrigHeight.Rise(distance, zenith, k) - targetHeight;

        /// <summary>From the one-way rises out and back. Curvature cancels, and refraction if it was the same for both.</summary>
        public static double Reciprocal(double outward, double back) => (outward - back) / 2;

        /// <summary>The k that makes a one-way rise, computed with <paramref name="assumedK"/>, equal the true one.</summary>
        public static double Refraction(double distance, double oneWay, double trueRise, double assumedK) =>
            assumedK + ((oneWay - trueRise) / RisePerK(distance));

        /// <summary>How much a rise falls when k grows by 1.</summary>
        public static double RisePerK(double distance)
        {
            Require.Within(distance, 0.01, 1e6, "the distance must be 0.01 m to 1000 km; give the horizontal distance");
            return TrigHeight.CurvatureAndRefraction(distance, 0);
        }

        /// <summary>How much a rise changes with one degree of zenith angle.</summary>
        public static double RisePerDegree(double distance, double zenith)
        {
            Zenith.Elevation(zenith, out _, out double cos);
            return distance * Angle.RadiansPerDegree / (cos * cos);
        }

        /// <summary>tan α: how much a rise changes with one metre of distance.</summary>
        public static double Gradient(double zenith)
        {
            Zenith.Elevation(zenith, out double sin, out double cos);
            return sin / cos;
        }
    }
}
