namespace Alidade.Survey
{
    /// <summary>
    /// A curve from a traverse that leaves the first tangent and ends on the second (§16). With one side the corner is
    /// unreachable; with none the only station is the corner itself. Lengths along a tangent are positive forwards.
    /// </summary>
    public sealed class TangentTie
    {
        /// <summary><paramref name="angles"/> run clockwise from back to forward, and are one more than the sides.</summary>
        public TangentTie(double radius, double[] angles, double[] sides)
        {
            var first = new StraightLine(new Position(0, 0), 0);
            Position last = first.Start;
            double bearing = angles[0] - 180;
            for (int i = 0; i < sides.Length; i++)
            {
                last = Plane.Polar(last, bearing, sides[i]);
                bearing += angles[i + 1] - 180;
            }

            Curve = new CircularCurve(radius, bearing);
            var second = new StraightLine(last, bearing);
            Position corner = first.Crossing(second);
            FirstToCorner = first.Along(corner);
            LastToCorner = second.Along(corner);
        }

        public CircularCurve Curve { get; }

        public double FirstToCorner { get; }

        public double LastToCorner { get; }

        public double FirstToStart => FirstToCorner - Curve.Tangent;

        public double LastToEnd => LastToCorner + Curve.Tangent;
    }
}
