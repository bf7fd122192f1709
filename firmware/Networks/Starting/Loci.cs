using Alidade.Numerics;

namespace Alidade.Networks
{
    /// <summary>What the observations and the points placed so far say about where one point is.</summary>
    internal sealed class Loci
    {
        private const int Most = 8;
        private const int RowsAStep = 20;

        private readonly Network _network;
        private readonly Sketch _sketch;
        private readonly int _point;
        private readonly Locus[] _found = new Locus[Most];
        private readonly int[] _keys = new int[Most];
        private int _next;

        public Loci(Network network, Sketch sketch, int point)
        {
            _network = network;
            _sketch = sketch;
            _point = point;
        }

        public int Count { get; private set; }

        public Locus this[int index] => _found[index];

        /// <summary>Looks through some more observations, and says whether any are left.</summary>
        public bool Gather()
        {
            byte[] from = _network.From, to = _network.To, back = _network.BackOrSet;
            int point = _point, count = _network.Count, i = _next;
            for (int work = 0; i < count && work < RowsAStep && Count < Most; i++)
            {
                if ((from[i] != point && to[i] != point && (back[i] != point || _network.Backsight(i) != point))
                    || !_network.IsInPlane(i))
                    continue;
                work += _network.Set(i) < 0 ? 1 : 5;
                Take(i, from[i], to[i], _network.Values[i]);
            }

            _next = i;
            return i < count && Count < Most;
        }

        private void Take(int i, int from, int to, double value)
        {
            int other = from == _point ? to : from;
            if (!_sketch.Has(other))
                return;
            ObservationKind kind = _network.Kind(i);
            if (kind == ObservationKind.Distance && _sketch.HasScale)
                Add(kind, other, other, value * _network.GridScale(i));
            else if (kind == ObservationKind.Azimuth && _sketch.HasNorth)
                Add(kind, other, other, from == _point ? value + 180 : value);
            else if (kind == ObservationKind.Angle)
                TakeAngle(from, _network.Backsight(i), to, value);
            else if (kind == ObservationKind.Direction && Reference(i) is var reference && reference >= 0)
                TakeAngle(from, _network.To[reference], to, value - _network.Values[reference]);
        }

        private void TakeAngle(int at, int back, int to, double angle)
        {
            int known = back == _point ? to : back;
            if (!_sketch.Has(known))
                return;
            if (at == _point)
                Add(ObservationKind.Angle, to, back, angle);
            else
                Add(ObservationKind.Azimuth, at, at, _sketch.Bearing(at, known) + (to == _point ? angle : -angle));
        }

        // The first direction of the same set to another placed point.
        private int Reference(int i)
        {
            byte[] sets = _network.BackOrSet, targets = _network.To;
            int set = sets[i], target = targets[i];
            for (int k = 0, count = _network.From[i] == _point ? i : _network.Count; k < count; k++)
            {
                if (sets[k] == set && targets[k] != target && _sketch.Has(targets[k]) && _network.Set(k) == set
                    && _network.IsUsed(k))
                    return k;
            }

            return -1;
        }

        // A repeated or reciprocal observation says nothing new about where the point is.
        private void Add(ObservationKind kind, int anchor, int back, double value)
        {
            int key = ((int)kind << 16) | (Maths.Min(anchor, back) << 8) | Maths.Max(anchor, back);
            for (int k = 0; k < Count; k++)
            {
                if (_keys[k] == key)
                    return;
            }

            _keys[Count] = key;
            _found[Count++] = new Locus(kind, _sketch.At(anchor), _sketch.At(back), value);
        }
    }
}
