using Alidade.Numerics;

namespace Alidade.Survey.Figures
{
    /// <summary>
    /// A closed line through corners given as north, east, north, east … Side i runs from corner i to the next.
    /// </summary>
    public sealed class Boundary
    {
        private const double TouchMetres = 0.00005;

        private readonly double[] _corners;

        public Boundary(double[] corners)
        {
            if (corners.Length < 6)
                throw new RefusalException(ErrorCode.NotReady, "an area needs at least three corners; add more");
            _corners = corners;
            Count = corners.Length / 2;
        }

        public int Count { get; }

        /// <summary>Meaningless if the boundary crosses itself; see <see cref="SideMeeting"/>.</summary>
        public double Area()
        {
            double twice = 0;
            for (int i = 2; i < Count; i++)
                twice += Cross(0, 2 * (i - 1), 2 * i);
            return Maths.Abs(twice) / 2;
        }

        public double Perimeter()
        {
            double sum = 0;
            for (int i = 0; i < Count; i++)
                sum += SideLength(i);
            return sum;
        }

        public double SideLength(int side) => Distance(2 * side, 2 * ((side + 1) % Count));

        public bool IsPoint(int side) => SideLength(side) < TouchMetres;

        /// <summary>The area's change, but for its sign, for each metre that a corner moves north and east.</summary>
        public Position Sensitivity(int corner)
        {
            int before = 2 * ((corner + Count - 1) % Count), after = 2 * ((corner + 1) % Count);
            return new Position((_corners[after + 1] - _corners[before + 1]) / 2, (_corners[before] - _corners[after]) / 2);
        }

        /// <summary>A later side that crosses or touches this one and is not its neighbour, or −1.</summary>
        public int SideMeeting(int side)
        {
            int a = 2 * side, b = 2 * ((side + 1) % Count);
            double slack = TouchMetres * Distance(a, b);
            for (int other = side + 2; other < (side == 0 ? Count - 1 : Count); other++)
            {
                int c = 2 * other, d = 2 * ((other + 1) % Count);
                if (Overlaps(a, b, c, d) && Overlaps(a + 1, b + 1, c + 1, d + 1)
                    && Straddles(Cross(a, b, c), Cross(a, b, d), slack)
                    && Straddles(Cross(c, d, a), Cross(c, d, b), TouchMetres * Distance(c, d)))
                {
                    return other;
                }
            }

            return -1;
        }

        private static bool Straddles(double one, double other, double slack) =>
            (one <= slack || other <= slack) && (one >= -slack || other >= -slack);

        private bool Overlaps(int a, int b, int c, int d)
        {
            double[] x = _corners;
            return Maths.Min(x[a], x[b]) <= Maths.Max(x[c], x[d]) + TouchMetres
                && Maths.Min(x[c], x[d]) <= Maths.Max(x[a], x[b]) + TouchMetres;
        }

        private double Distance(int a, int b) => Maths.Hypot(_corners[b] - _corners[a], _corners[b + 1] - _corners[a + 1]);

        private double Cross(int a, int b, int c)
        {
            double[] x = _corners;
            return ((x[b] - x[a]) * (x[c + 1] - x[a + 1])) - ((x[b + 1] - x[a + 1]) * (x[c] - x[a]));
        }
    }
}
