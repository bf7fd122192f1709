using Alidade.Numerics;

namespace Alidade.Networks
{
    /// <summary>A network's points, by index. Whatever is not known is absent.</summary>
    public sealed class NetworkPoints
    {
        public readonly double[] North;
        public readonly double[] East;
        public readonly double[] Height;
        public readonly double[] SdNorth;
        public readonly double[] SdEast;
        public readonly double[] Correlation;
        public readonly double[] SdHeight;

        private readonly string[] _ids;
        private readonly byte[] _states;

        internal NetworkPoints(int capacity)
        {
            _ids = new string[capacity];
            _states = new byte[capacity];
            North = new double[capacity];
            East = new double[capacity];
            Height = new double[capacity];
            SdNorth = new double[capacity];
            SdEast = new double[capacity];
            Correlation = new double[capacity];
            SdHeight = new double[capacity];
        }

        public int Count { get; internal set; }

        public int Capacity => _ids.Length;

        /// <summary>
        /// The height of some held point, or zero: near enough for a reduction to sea level where there is no better.
        /// </summary>
        internal double AnyHeight { get; private set; }

        public string Id(int point) => _ids[point];

        /// <summary>−1 if there is no such point.</summary>
        public int IndexOf(string id)
        {
            string[] ids = _ids;
            int point = Count - 1;
            while (point >= 0 && ids[point] != id)
                point--;
            return point;
        }

        /// <summary>The point's index. A new name is added, with nothing known of it.</summary>
        public int Mention(string id)
        {
            int point = IndexOf(id);
            if (point >= 0)
                return point;
            if (Count == _ids.Length)
                throw Network.TooMany(Count, "points");
            _ids[Count] = id;
            Forget(Count);
            return Count++;
        }

        public void Forget(int point)
        {
            _states[point] = 0;
            North[point] = East[point] = Height[point] = Maybe.None;
            SdNorth[point] = SdEast[point] = Correlation[point] = SdHeight[point] = Maybe.None;
        }

        /// <summary>Gives a new point its starting position, or with <paramref name="held"/> fixes it there.</summary>
        public void Place(int point, double north, double east, bool held)
        {
            North[point] = north;
            East[point] = east;
            if (held)
                Mark(point, PointState.PlaneHeld);
        }

        public void HoldHeight(int point, double height)
        {
            AnyHeight = Height[point] = height;
            Mark(point, PointState.HeightHeld);
        }

        /// <summary>Whether it has any of these states.</summary>
        public bool Is(int point, PointState state) => (_states[point] & (int)state) != 0;

        internal void Mark(int point, PointState state) => _states[point] = (byte)(_states[point] | (int)state);

        /// <summary>The variance of north · N + east · E.</summary>
        internal double Variance(int point, double north, double east)
        {
            if (double.IsNaN(SdNorth[point] + SdEast[point]))
                return 0;
            north *= SdNorth[point];
            east *= SdEast[point];
            return Maths.Max(0, north * north + east * east + 2 * Maybe.Or(Correlation[point], 0) * north * east);
        }
    }
}
