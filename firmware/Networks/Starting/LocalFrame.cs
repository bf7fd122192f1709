using Alidade.Numerics;
using Alidade.Survey;

namespace Alidade.Networks
{
    /// <summary>
    /// Builds a figure from one side in a frame of its own, and fits it onto the points that the grid has too. That starts a
    /// traverse with no orientation, or a net whose known points do not see each other.
    /// </summary>
    internal sealed class LocalFrame
    {
        private const double AnyLengthMetres = 1000;

        private readonly Network _network;

        public LocalFrame(Network network, int side, bool[] wanted)
        {
            _network = network;
            bool hasScale = network.Kind(side) == ObservationKind.Distance;
            Sketch = new Sketch(wanted.Length, hasScale);
            Sketch.Put(network.From[side], new Position(0, 0));
            Sketch.Put(
                network.To[side], new Position(hasScale ? network.Values[side] * network.GridScale(side) : AnyLengthMetres, 0));
            Growth = new Growth(network, Sketch, wanted);
        }

        public Sketch Sketch { get; }

        public Growth Growth { get; }

        /// <summary>False if the frame and the grid have too little in common.</summary>
        public bool CopyTo(Sketch grid)
        {
            int count = Sketch.North.Length, first = -1, farthest = -1;
            double longest = 0.01;
            for (int point = 0; point < count; point++)
            {
                if (!grid.Has(point) || !Sketch.Has(point))
                    continue;
                first = first < 0 ? point : first;
                double length = Plane.Distance(Sketch.At(first), Sketch.At(point));
                farthest = length > longest ? point : farthest;
                longest = Maths.Max(longest, length);
            }

            double turn = farthest >= 0 ? grid.Bearing(first, farthest) - Sketch.Bearing(first, farthest) : TurnByAzimuth();
            if (first < 0 || !Maybe.Has(turn))
                return false;
            double scale = farthest < 0 ? 1 : Plane.Distance(grid.At(first), grid.At(farthest)) / longest;
            Angle.SinCos(turn, out double sin, out double cos);
            for (int point = 0; point < count; point++)
            {
                if (grid.Has(point) || !Sketch.Has(point))
                    continue;
                double north = (Sketch.North[point] - Sketch.North[first]) * scale,
                    east = (Sketch.East[point] - Sketch.East[first]) * scale;
                grid.Put(point, new Position(
                    grid.North[first] + north * cos - east * sin, grid.East[first] + north * sin + east * cos));
            }

            return true;
        }

        private double TurnByAzimuth()
        {
            for (int i = 0; i < _network.Count && Sketch.HasScale; i++)
            {
                if (_network.Kind(i) == ObservationKind.Azimuth && _network.IsUsed(i) && Sketch.Has(_network.From[i])
                    && Sketch.Has(_network.To[i]))
                    return _network.Values[i] - Sketch.Bearing(_network.From[i], _network.To[i]);
            }

            return Maybe.None;
        }
    }
}
