using Alidade.Numerics;

namespace Alidade.Survey
{
    /// <summary>
    /// A circular arc between two tangents (§16). Its frame has north along the first tangent, from the curve's start.
    /// </summary>
    public sealed class CircularCurve
    {
        private const double LeastDegrees = 0.01;

        /// <summary><paramref name="deflection"/> is the change of direction, positive to the right.</summary>
        public CircularCurve(double radius, double deflection)
        {
            Require.Within(radius, 0.1, 1e6, "Give a radius between 0.1 m and 1000 km.");
            Radius = radius;
            Deflection = Angle.Wrap180(deflection);
            double turn = Maths.Abs(Deflection);
            if (turn < LeastDegrees || turn > 180 - LeastDegrees)
                throw new RefusalException(
                    ErrorCode.NoSolution, "The tangents are parallel, so no curve joins them. Check the angles.");

            Angle.SinCos(turn / 2, out double sin, out double cos);
            Tangent = radius * sin / cos;
            Chord = 2 * radius * sin;
            Sagitta = radius * sin * sin / (1 + cos);
            External = Sagitta / cos;
            MiddleTangent = radius * sin / (1 + cos);
            Length = radius * turn * Angle.RadiansPerDegree;
        }

        public double Radius { get; }

        public double Deflection { get; }

        /// <summary>From the corner, where the tangents meet, to either end.</summary>
        public double Tangent { get; }

        public double Chord { get; }

        /// <summary>From the chord to the curve's middle.</summary>
        public double Sagitta { get; }

        /// <summary>From the corner to the curve's middle.</summary>
        public double External { get; }

        /// <summary>From either end to where the middle's tangent cuts that end's.</summary>
        public double MiddleTangent { get; }

        public double Length { get; }

        /// <summary>Clockwise from the start to the end, as seen from any point of the curve.</summary>
        public double InscribedAngle => 180 + (Deflection / 2);

        /// <summary>The second tangent, from the curve's end onwards.</summary>
        public StraightLine Exit => new(At(Length), Deflection);

        /// <summary>The angle at the start from the tangent to the point so far along the arc, positive to the right.</summary>
        public double DeflectionTo(double arc) => Deflection / 2 * arc / Length;

        public double ChordOf(double arc) => 2 * Radius * Maths.Sin(arc / (2 * Radius));

        public Position At(double arc) => Plane.Polar(new Position(0, 0), DeflectionTo(arc), ChordOf(arc));
    }
}
