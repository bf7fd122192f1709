using Alidade.Numerics;

namespace Alidade.Survey
{
    /// <summary>A line without ends. A place is so far along it from its start, and offset so far to its right.</summary>
    public sealed class StraightLine
    {
        // The sine of 2″: below it the crossing is all error.
        private const double ParallelSine = 1e-5;

        // The sine of 15°.
        private const double WeakSine = 0.2588;

        private readonly double _north;
        private readonly double _east;

        public StraightLine(Position start, double bearing)
        {
            Start = start;
            Bearing = Angle.Wrap360(bearing);
            Angle.SinCos(bearing, out _east, out _north);
        }

        public Position Start { get; }

        public double Bearing { get; }

        public static StraightLine Through(Position start, Position other) => new(start, Plane.Bearing(start, other));

        /// <summary>Whether lines that meet at this angle fix their crossing poorly.</summary>
        public static bool IsGlancing(double degrees) => Maths.Abs(Angle.Sin(degrees)) < WeakSine;

        public Position At(double along, double offset) =>
            new(Start.North + (along * _north) - (offset * _east), Start.East + (along * _east) + (offset * _north));

        public double Along(Position point) => ((point.North - Start.North) * _north) + ((point.East - Start.East) * _east);

        public double Offset(Position point) => ((point.East - Start.East) * _north) - ((point.North - Start.North) * _east);

        public StraightLine Parallel(double offset) => new(At(0, offset), Bearing);

        /// <summary>Unlike two sighted rays, lines may cross behind their starts.</summary>
        public Position Crossing(StraightLine other)
        {
            double sine = (_north * other._east) - (_east * other._north);
            if (Maths.Abs(sine) < ParallelSine)
                throw new RefusalException(
                    ErrorCode.NoSolution, "The lines are parallel, so they never cross. Check their directions.");
            return At(other.Offset(Start) / sine, 0);
        }
    }
}
