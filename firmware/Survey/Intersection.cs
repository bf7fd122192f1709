using Alidade.Numerics;

namespace Alidade.Survey
{
    /// <summary>A new point from two known ones: by a ray from each (§10), or by a distance from each.</summary>
    public static class Intersection
    {
        // Rays within 2″ of parallel cannot be told from parallel ones.
        private const double LeastSine = 1e-5;

        // Circles that miss each other by less than a recorded length's last digit touch.
        private const double TouchMetres = 0.0001;

        public static Position OfRays(Position a, double bearingA, Position b, double bearingB) =>
            TryRays(a, bearingA, b, bearingB, out string why) ?? throw new RefusalException(ErrorCode.NoSolution, why);

        /// <summary>Null, with the reason, where <see cref="OfRays"/> refuses.</summary>
        public static Position? TryRays(Position a, double bearingA, Position b, double bearingB, out string why)
        {
            why = Unusable(a, b, bearingA + bearingB);
            if (why.Length > 0)
                return null;
            Angle.SinCos(bearingA, out double eastA, out double northA);
            Angle.SinCos(bearingB, out double eastB, out double northB);
            double sine = northA * eastB - eastA * northB;
            if (Maths.Abs(sine) < LeastSine)
            {
                why = "the rays are parallel, so they fix no point; sight it from a station further to one side";
                return null;
            }

            double north = b.North - a.North;
            double east = b.East - a.East;
            double alongA = (north * eastB - east * northB) / sine;
            double alongB = (north * eastA - east * northA) / sine;
            if (alongA >= TouchMetres && alongB >= TouchMetres)
                return new Position(a.North + alongA * northA, a.East + alongA * eastA);
            why = alongA > -TouchMetres && alongB > -TouchMetres
                ? "the rays meet on one of the stations; check the bearings"
                : "the rays meet behind a station; check the bearings and which station each belongs to";
            return null;
        }

        /// <summary>
        /// The arc section. Of its two solutions, <paramref name="right"/> picks the one right of the line a to b.
        /// </summary>
        public static Position OfArcs(Position a, double distanceA, Position b, double distanceB, bool right) =>
            TryArcs(a, distanceA, b, distanceB, right, out string why) ?? throw new RefusalException(ErrorCode.NoSolution, why);

        /// <summary>Null, with the reason, where <see cref="OfArcs"/> refuses.</summary>
        public static Position? TryArcs(Position a, double distanceA, Position b, double distanceB, bool right, out string why)
        {
            why = Unusable(a, b, distanceA + distanceB);
            if (why.Length > 0)
                return null;
            double side = Plane.Distance(a, b);
            if (distanceA <= 0 || distanceB <= 0)
                why = "a distance must be more than zero; give it without a sign";
            else if (distanceA + distanceB < side - TouchMetres)
                why = "the circles do not meet: the distances are too short for these points; check both";
            else if (Maths.Abs(distanceA - distanceB) > side + TouchMetres)
                why = "the circles do not meet: one lies inside the other; check both distances";
            if (why.Length > 0)
                return null;

            double along = (side + (distanceA - distanceB) * (distanceA + distanceB) / side) / 2;
            double across = Maths.Sqrt(Maths.Max(0, (distanceA - along) * (distanceA + along))) * (right ? 1 : -1);
            double north = (b.North - a.North) / side;
            double east = (b.East - a.East) / side;
            return new Position(a.North + (along * north - across * east), a.East + (along * east + across * north));
        }

        /// <summary>Why two points and the sum of their observations cannot fix a third, or empty.</summary>
        internal static string Unusable(Position a, Position b, double observed)
        {
            double north = b.North - a.North;
            double east = b.East - a.East;
            double squared = north * north + east * east;
            return !Maybe.Has(squared + observed) ? "a position or an observation is missing; give them all"
                : squared < TouchMetres * TouchMetres ? "two of the known points are coincident; use different points"
                : "";
        }
    }
}
