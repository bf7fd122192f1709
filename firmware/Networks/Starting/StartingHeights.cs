using Alidade.Numerics;

namespace Alidade.Networks
{
    /// <summary>
    /// Carries heights from the held points along the observations. A point that none reaches stays without one.
    /// </summary>
    internal sealed class StartingHeights
    {
        private readonly Network _network;
        private readonly bool _usesZeniths;
        private int _next;
        private int _sinceLastFound;

        public StartingHeights(Network network, bool usesZeniths)
        {
            _network = network;
            _usesZeniths = usesZeniths;
        }

        public bool Advance()
        {
            double[] heights = _network.Points.Height;
            for (int found = 0, seen = 0; found < 10 && seen < _network.Count && _sinceLastFound < _network.Count; seen++)
            {
                int i = _next;
                _next = (i + 1) % _network.Count;
                _sinceLastFound++;
                int from = _network.From[i], to = _network.To[i];
                bool forwards = Maybe.Has(heights[from]);
                if (forwards == Maybe.Has(heights[to]) || (!_usesZeniths && _network.Kind(i) == ObservationKind.Zenith))
                    continue;
                double rise = _network.Rise(i, out _);
                if (!Maybe.Has(rise))
                    continue;
                heights[forwards ? to : from] = forwards ? heights[from] + rise : heights[to] - rise;
                _sinceLastFound = 0;
                found++;
            }

            return _sinceLastFound < _network.Count;
        }
    }
}
