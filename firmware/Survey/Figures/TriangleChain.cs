using Alidade.Numerics;

namespace Alidade.Survey.Figures
{
    /// <summary>
    /// Triangles built one on another from a baseline (§7). Points 0 and 1 are the baseline's ends, and triangle t adds point
    /// t + 2 to two earlier ones.
    /// </summary>
    public sealed class TriangleChain
    {
        public const int MaxTriangles = 16;

        /// <summary>The observations begin with north and east of point 0, then the baseline's bearing and its length.</summary>
        public const int FirstAngle = 4;

        private readonly byte[] _corners = new byte[3 * MaxTriangles];
        private readonly bool[] _isLeft = new bool[MaxTriangles];

        public int Count { get; private set; }

        /// <summary>What a triangle's angles sum to beyond 180°. Absent if one of them is.</summary>
        public static double Misclosure(double[] observations, int triangle)
        {
            int at = FirstAngle + (3 * triangle);
            return observations[at] + observations[at + 1] + observations[at + 2] - 180;
        }

        /// <summary>An inner angle with a third of the misclosure taken off, or else what the other two leave of 180°.</summary>
        public static double Adjusted(double[] observations, int triangle, int corner)
        {
            int at = FirstAngle + (3 * triangle);
            return Maybe.Or(
                observations[at + corner] - (Maybe.Or(Misclosure(observations, triangle), 0) / 3),
                180 - observations[at + ((corner + 1) % 3)] - observations[at + ((corner + 2) % 3)]);
        }

        /// <summary>Corners 0 and 1 are the side that the triangle is built on, and 2 is its new point.</summary>
        public int Corner(int triangle, int corner) => _corners[(3 * triangle) + corner];

        /// <summary>Whether the new point lies left of the line from corner 0 to corner 1.</summary>
        public bool IsLeft(int triangle) => _isLeft[triangle];

        public void SetLeft(int triangle, bool isLeft) => _isLeft[triangle] = isLeft;

        /// <summary>The side of a → b that is still free: 1 for right, −1 for left, 0 if no triangle has that side.</summary>
        public int FreeSide(int a, int b)
        {
            for (int t = 0; t < Count; t++)
            {
                for (int k = 0; k < 3; k++)
                {
                    int from = Corner(t, k), to = Corner(t, (k + 1) % 3);
                    if ((from == a && to == b) || (from == b && to == a))
                        return (from == a) == _isLeft[t] ? 1 : -1;
                }
            }

            return 0;
        }

        public void Add(int a, int b, bool isLeft)
        {
            if (Count == MaxTriangles)
                throw new RefusalException(ErrorCode.Limit, "a chain holds 16 triangles; finish, and go on from its last side");
            _corners[3 * Count] = (byte)a;
            _corners[(3 * Count) + 1] = (byte)b;
            _corners[(3 * Count) + 2] = (byte)(Count + 2);
            _isLeft[Count++] = isLeft;
        }

        /// <summary>North and east of each point, from the baseline and then three inner angles a triangle.</summary>
        public double[] Solve(double[] observations)
        {
            var points = new Position[Count + 2];
            points[0] = new Position(observations[0], observations[1]);
            points[1] = Plane.Polar(points[0], observations[2], observations[3]);
            for (int t = 0; t < Count; t++)
            {
                double sign = _isLeft[t] ? -1 : 1;
                points[t + 2] = Triangles.Apex(
                    points[Corner(t, 0)], points[Corner(t, 1)], sign * Adjusted(observations, t, 0),
                        sign * Adjusted(observations, t, 1));
            }

            double[] places = new double[2 * points.Length];
            for (int i = 0; i < points.Length; i++)
            {
                places[2 * i] = points[i].North;
                places[(2 * i) + 1] = points[i].East;
            }

            return places;
        }
    }
}
