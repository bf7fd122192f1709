using Alidade.Numerics;

namespace Alidade.Survey
{
    /// <summary>
    /// How far a trial peg must move to the right, from an angle measured to it or on it. Angles run clockwise.
    /// </summary>
    public static class SideShift
    {
        /// <summary>For a peg this far from the instrument, as seen from there (§15).</summary>
        public static double OntoRay(double distance, double measured, double wanted) => distance * Angle.Sin(wanted - measured);

        /// <summary>
        /// For a peg under the instrument, with the angle taken from end A to end B, as seen going from A to B. It is moved onto
        /// the arc whose inscribed angle is <paramref name="wanted"/> (§16); 180° is the straight line (§14). Exact.
        /// </summary>
        public static double OntoArc(double toA, double toB, double measured, double wanted)
        {
            double chord = Maths.Sqrt(Maths.Max(0, (toA * toA) + (toB * toB) - (2 * toA * toB * Angle.Cos(measured))));
            if (chord < 0.001)
                throw new RefusalException(ErrorCode.NoSolution, "The two ends are coincident. Sight one end, then the other.");

            // The peg's power with respect to the circle, in a form that holds as the radius grows without limit.
            double straight = toA * toB * Angle.Sin(wanted - measured) / chord;
            double curvature = 2 * Angle.Sin(wanted) / chord;
            return -2 * straight / (1 + Maths.Sqrt(Maths.Max(0, 1 + (2 * straight * curvature))));
        }
    }
}
