using Alidade.Numerics;

namespace Alidade.Survey.Figures
{
    /// <summary>Figures that are solved from a few sides and angles. Angles are clockwise unless they are inner ones.</summary>
    public static class Triangles
    {
        /// <summary>Rays that cut at less than this, or at this near to 180°, make a weak figure.</summary>
        public const double WeakDegrees = 15;

        // The sine of 1′, within which a cut is lost in the errors of the angles.
        private const double LeastSine = 0.00029;

        public static bool IsWeak(double cutDegrees) => Maths.Abs(Angle.Sin(cutDegrees)) < Angle.Sin(WeakDegrees);

        /// <summary>
        /// The third corner, from the inner angles at a and b. It lies right of a → b, or left if both are negative.
        /// </summary>
        public static Position Apex(Position a, Position b, double atA, double atB)
        {
            double north = b.North - a.North;
            double east = b.East - a.East;
            Require.Within(
                Maths.Hypot(north, east), 0.001, 1e9, "the baseline's ends are coincident points; use two different points");
            Angle.SinCos(atA, out double sinA, out double cosA);
            Angle.SinCos(atB, out double sinB, out double cosB);
            double sinApex = (sinA * cosB) + (cosA * sinB);
            if (Maths.Abs(sinApex) < LeastSine)
                throw new RefusalException(
                    ErrorCode.NoSolution, "the rays are parallel; check the angles, or use a longer baseline");
            double ratio = sinB / sinApex;
            if (ratio <= 0 || sinA / sinApex <= 0)
                throw new RefusalException(ErrorCode.NoSolution, "the rays meet behind the stations; check both angles");
            return new Position(
                a.North + (ratio * ((north * cosA) - (east * sinA))), a.East + (ratio * ((east * cosA) + (north * sinA))));
        }

        /// <summary>CD, AC, AD, BC and BD, for two points C and D that are sighted from both ends of the baseline AB.</summary>
        public static double[] Unreachable(double baseline, double bac, double bad, double abc, double abd)
        {
            Position a = new(0, 0), b = new(baseline, 0);
            Position c = Apex(a, b, bac, abc), d = Apex(a, b, bad, abd);
            return new[] { Plane.Distance(c, d), Plane.Distance(a, c), Plane.Distance(a, d), Plane.Distance(b, c),
                Plane.Distance(b, d) };
        }

        /// <summary>
        /// AD, BD and CD for a station D that sees A, B and C from left to right. The triangle is known by AB, BC and the
        /// angle at B, clockwise from C to A.
        /// </summary>
        public static double[] Resect(double ab, double bc, double cba, double adb, double bdc)
        {
            Require.Within(Maths.Min(ab, bc), 0.001, 1e9, "a side of no length joins coincident points; give both sides");

            // With B at 0 and C at bc in the complex plane, each angle is a straight line for q = 1 / D.
            Angle.SinCos(adb, out double sinA, out double cosA);
            Angle.SinCos(bdc, out double sinC, out double cosC);
            Angle.SinCos(cba + adb, out double sinSum, out double cosSum);
            double determinant = (sinSum * cosC) + (cosSum * sinC);
            if (Maths.Abs(determinant) < LeastSine)
                throw new RefusalException(
                    ErrorCode.NoSolution, "the station is on the danger circle through A, B and C; move off it");
            double real = ((sinA / ab * cosC) + (sinC / bc * cosSum)) / determinant;
            double imaginary = ((sinA / ab * sinC) - (sinC / bc * sinSum)) / determinant;
            double size = Maths.Hypot(real, imaginary);
            double toA = cosA - (ab * ((cosSum * real) - (sinSum * imaginary)));
            double toC = cosC - (bc * ((cosC * real) + (sinC * imaginary)));
            if (size < 1e-9 || toA <= 0 || toC <= 0)
                throw new RefusalException(
                    ErrorCode.NoSolution, "no station sees these angles; check them and the order of A, B and C");
            return new[] { toA / size, 1 / size, toC / size };
        }

        /// <summary>
        /// Of a triangle from two sides and the angle between them, and of a quadrilateral from its diagonals likewise.
        /// </summary>
        public static double Area(double first, double second, double angle)
        {
            Require.Within(Maths.Min(first, second), 0.001, 1e9, "a length is zero or negative; give both lengths");
            double sin = Maths.Abs(Angle.Sin(angle));
            if (sin < 1e-9)
                throw new RefusalException(
                    ErrorCode.NoSolution, "the two lines are parallel and enclose no area; check the angle");
            return first * second * sin / 2;
        }
    }
}
