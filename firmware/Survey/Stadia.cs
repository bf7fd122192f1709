using Alidade.Numerics;

namespace Alidade.Survey
{
    /// <summary>
    /// Distance and rise from the intercept l between the outer hairs on a plumb staff (§24–26). The telescope's addition
    /// constant is c, in metres, and its multiplier k. The rise is from the trunnion axis to the middle hair, without curvature.
    /// </summary>
    public static class Stadia
    {
        /// <summary>Horizontal: e = c · cos α + k · l · cos² α.</summary>
        public static double Distance(double intercept, double zenith, double c, double k)
        {
            Zenith.Elevation(zenith, out _, out double cos);
            return Range(intercept, cos, c, k) * cos;
        }

        /// <summary>h = e · tan α.</summary>
        public static double Rise(double intercept, double zenith, double c, double k)
        {
            Zenith.Elevation(zenith, out double sin, out double cos);
            return Range(intercept, cos, c, k) * sin;
        }

        /// <summary>The approximation of the printed tables: e = E · cos² α, with E = c + k · l.</summary>
        public static double TableDistance(double intercept, double zenith, double c, double k)
        {
            Zenith.Elevation(zenith, out _, out double cos);
            return Range(intercept, 1, c, k) * cos * cos;
        }

        /// <summary>The approximation of the printed tables: h = ½ E · sin 2α.</summary>
        public static double TableRise(double intercept, double zenith, double c, double k)
        {
            Zenith.Elevation(zenith, out double sin, out double cos);
            return Range(intercept, 1, c, k) * sin * cos;
        }

        /// <summary>The distance along the sight, which meets the staff foreshortened by cos α.</summary>
        private static double Range(double intercept, double foreshortening, double c, double k)
        {
            Require.Within(intercept, 1e-9, 100, "the intercept must be above 0 and at most 100 m; give upper minus lower hair");
            Require.Within(k, 1e-9, 10_000, "the stadia multiplier k must be above 0 and at most 10000; it is usually 100");
            Require.Within(c, -10, 10, "the stadia constant c must be within 10 m of 0; it is usually 0 to 0.5 m");
            double range = c + k * intercept * foreshortening;
            if (range <= 0)
                throw new RefusalException(ErrorCode.NoSolution, "the distance is not above 0; check the intercept and c");
            return range;
        }
    }
}
