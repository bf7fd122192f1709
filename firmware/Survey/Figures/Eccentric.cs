using Alidade.Numerics;

namespace Alidade.Survey.Figures
{
    /// <summary>An instrument or a signal that stands beside its mark, the centre (§12).</summary>
    public static class Eccentric
    {
        /// <summary>
        /// What to add to the direction that was measured: sin φ = e / s · sin β. The distance s runs from the centre to the far
        /// end of the sight, and β is at the eccentric point, clockwise from the centre to that far end.
        /// </summary>
        public static double Correction(double offset, double distance, double angle)
        {
            Require.Within(offset, 0, 1e9, "give the offset without a sign");
            if (offset >= distance)
                throw new RefusalException(ErrorCode.NoSolution, "the offset must be shorter than the sight; check both lengths");
            return Angle.Asin(offset / distance * Angle.Sin(angle));
        }

        /// <summary>
        /// The eccentric point, from the angle measured there clockwise from the known centre to a known far point.
        /// </summary>
        public static Position FromCentre(Position centre, Position far, double offset, double angle)
        {
            double toFar = Plane.Bearing(centre, far) - Correction(offset, Plane.Distance(centre, far), angle);
            return Plane.Polar(centre, toFar - angle, -offset);
        }

        /// <summary>The centre, from the same angle where it is the eccentric point that is known.</summary>
        public static Position ToCentre(Position eccentric, Position far, double offset, double angle) =>
            Plane.Polar(eccentric, Plane.Bearing(eccentric, far) - angle, offset);
    }
}
