using Alidade.Numerics;
using Alidade.Survey;

namespace Alidade.Networks
{
    /// <summary>Rough positions of a network's points, on the grid or in a frame of their own.</summary>
    internal sealed class Sketch
    {
        public readonly double[] North;
        public readonly double[] East;

        /// <summary>On the grid: it draws straight into the network's points.</summary>
        public Sketch(NetworkPoints points)
        {
            North = points.North;
            East = points.East;
            HasNorth = HasScale = true;
        }

        /// <summary>An empty frame that may be turned any way, and without <paramref name="hasScale"/> be of any size.</summary>
        public Sketch(int count, bool hasScale)
        {
            North = new double[count];
            East = new double[count];
            HasScale = hasScale;
            for (int point = 0; point < count; point++)
                North[point] = East[point] = Maybe.None;
        }

        public bool HasNorth { get; }

        public bool HasScale { get; }

        public bool Has(int point) => !double.IsNaN(North[point]);

        public Position At(int point) => new(North[point], East[point]);

        public void Put(int point, Position place)
        {
            North[point] = place.North;
            East[point] = place.East;
        }

        public double Bearing(int from, int to) => Angle.Atan2(East[to] - East[from], North[to] - North[from]);
    }
}
