using Alidade.Numerics;

namespace Alidade.Survey
{
    /// <summary>Between grid coordinates and bearing and distance (§6).</summary>
    public static class Plane
    {
        // Half the last digit of a recorded coordinate: points closer than this look the same in the log.
        private const double CoincidentMetres = 0.00005;

        /// <summary>Clockwise from north, from 0 up to 360.</summary>
        public static double Bearing(Position from, Position to)
        {
            double north = to.North - from.North;
            double east = to.East - from.East;
            double squared = north * north + east * east;
            if (!Maybe.Has(squared))
                throw new RefusalException(ErrorCode.NoSolution, "a point has no position; give its north and east");
            if (squared < CoincidentMetres * CoincidentMetres)
                throw new RefusalException(ErrorCode.NoSolution, "coincident points have no bearing; use two different points");
            return Angle.Wrap360(Angle.Atan2(east, north));
        }

        public static double Distance(Position from, Position to) => Maths.Hypot(to.North - from.North, to.East - from.East);

        public static Position Polar(Position from, double bearing, double distance)
        {
            Angle.SinCos(bearing, out double sin, out double cos);
            return new Position(from.North + distance * cos, from.East + distance * sin);
        }
    }
}
