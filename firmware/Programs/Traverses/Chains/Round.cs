using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;

namespace Alidade.Programs.Traverses
{
    /// <summary>Sets of directions at one station: each target in face I, and then in reverse order in face II (§7).</summary>
    internal sealed class Round
    {
        private readonly byte[] _targets;
        private readonly int _count;
        private readonly int _faces;
        private readonly int _halfSets;
        private readonly double[] _current;
        private readonly double[] _means;
        private int _taken;
        private double _sumVariance;

        public Round(int station, byte[] targets, int count, int faces, int sets)
        {
            Station = station;
            _targets = targets;
            _count = count;
            _faces = faces;
            _halfSets = faces * sets;
            _current = new double[count];
            _means = new double[count];
        }

        public int Station { get; }

        public bool IsDone => _taken == _count * _halfSets;

        public bool IsFaceTwo => _faces == 2 && _taken / _count % 2 == 1;

        public int Target => _targets[Slot];

        public double SdAngle => Maths.Sqrt(2 * _sumVariance / _taken / _halfSets);

        private int Slot => IsFaceTwo ? _count - 1 - (_taken % _count) : _taken % _count;

        public void Take(Step step)
        {
            Observation sight = step.Sight!;
            Sights.RequireFace(sight, IsFaceTwo);
            int done = _taken / _count, slot = Slot, first = IsFaceTwo ? _count - 1 : 0;
            if (done > 0 && slot != first)
            {
                double off = Angle.Wrap180(sight.Direction - _current[first] - (_means[slot] - _means[first]));
                Sights.Check(step, off, (10 * sight.SdDirection) + (60 * Angle.ArcSecond), "This angle differs from before",
                    off * 3600, "\"");
            }

            _current[slot] = sight.Direction;
            _sumVariance += sight.SdDirection * sight.SdDirection;
            if (++_taken % _count != 0)
                return;
            for (int i = 0; i < _count; i++)
                _means[i] += Angle.Wrap180(_current[i] - _current[0] - _means[i]) / (done + 1);
        }

        /// <summary>Clockwise from one point to another, within ±180°.</summary>
        public double AngleBetween(int from, int to) => Angle.Wrap180(DirectionOf(to) - DirectionOf(from));

        private double DirectionOf(int point)
        {
            int slot = 0;
            while (_targets[slot] != point)
                slot++;
            return _means[slot];
        }
    }
}
