using Alidade.Numerics;

namespace Alidade.Survey
{
    /// <summary>The station from circle readings to three known points, in any order (§11).</summary>
    public static class Resection
    {
        // Roughly the station's distance from the danger circle over its radius. Below it, 10″ moves the station by a tenth of
        // that.
        private const double LeastStrength = 5e-4;

        public static Position Solve(Position a, double readingA, Position b, double readingB, Position c, double readingC) =>
            TrySolve(a, readingA, b, readingB, c, readingC, out string why) ?? throw new RefusalException(
                ErrorCode.NoSolution, why);

        /// <summary>Null, with the reason, where <see cref="Solve"/> refuses.</summary>
        public static Position? TrySolve(
            Position a, double readingA, Position b, double readingB, Position c, double readingC, out string why)
        {
            why = Intersection.Unusable(a, b, readingA + readingB + readingC);
            why = why.Length > 0 ? why : Intersection.Unusable(b, c, 0);
            why = why.Length > 0 ? why : Intersection.Unusable(c, a, 0);
            if (why.Length > 0)
                return null;

            // Work from a, with the circle's zero on a. No cotangent appears, so an angle of 0° or 180° is nothing special.
            double northB = b.North - a.North, eastB = b.East - a.East;
            double northC = c.North - a.North, eastC = c.East - a.East;
            Angle.SinCos(readingB - readingA, out double sinB, out double cosB);
            Angle.SinCos(readingC - readingA, out double sinC, out double cosC);

            // Turned back by their readings, b and c give the one bearing to a at which all three rays meet.
            double xB = northB * cosB + eastB * sinB, yB = eastB * cosB - northB * sinB;
            double xC = northC * cosC + eastC * sinC, yC = eastC * cosC - northC * sinC;
            double north = sinC * xB - sinB * xC;
            double east = sinC * yB - sinB * yC;
            double size = Maths.Hypot(north, east);
            double scale = Maths.Abs(sinC) * Maths.Hypot(xB, yB) + Maths.Abs(sinB) * Maths.Hypot(xC, yC);
            if (Maths.Abs(sinB) + Maths.Abs(sinC) < 1e-5)
            {
                why = "the station is in line with all three points, a danger circle without end; sight a point off that line";
                return null;
            }

            if (size <= LeastStrength * scale)
            {
                why = "the station is on the danger circle through the three points; sight another point, or add a distance";
                return null;
            }

            north /= size;
            east /= size;
            double toA = Maths.Abs(sinB) > Maths.Abs(sinC) ? (yB * north - xB * east) / sinB : (yC * north - xC * east) / sinC;
            double toB = xB * north + yB * east + toA * cosB;
            double toC = xC * north + yC * east + toA * cosC;
            if (Maths.Min(Maths.Abs(toA), Maths.Min(Maths.Abs(toB), Maths.Abs(toC))) < 0.001)
                why = "the station falls on a known point, which is on the danger circle; check the readings";
            else if (toA * toB < 0 || toA * toC < 0)
                why = "no station sees the points in these directions: one would lie behind it; check the names and readings";
            return why.Length > 0 ? null : new Position(a.North - toA * north, a.East - toA * east);
        }
    }
}
