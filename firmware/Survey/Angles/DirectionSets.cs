using Alidade.Numerics;

namespace Alidade.Survey
{
    /// <summary>
    /// Complete sets of directions on one station (§3, ISO 17123-3). Each set has its own orientation. Only sums are kept,
    /// of the small differences from the first set, so any number of sets takes the same memory.
    /// </summary>
    public sealed class DirectionSets
    {
        private readonly double[] _first;
        private readonly double[] _sums;
        private double _squares;

        public DirectionSets(int targets)
        {
            _first = new double[targets];
            _sums = new double[targets];
        }

        public int Count { get; private set; }

        public int Freedom => Count == 0 ? 0 : (Count - 1) * (_first.Length - 1);

        /// <summary>Σr², in square degrees.</summary>
        public double SumOfSquares
        {
            get
            {
                double explained = 0;
                for (int i = 0; i < _sums.Length; i++)
                    explained += _sums[i] * _sums[i];
                return Count == 0 ? 0 : Maths.Max(0, _squares - (explained / Count));
            }
        }

        /// <summary>Of one direction observed in both faces. Absent after one set.</summary>
        public double Sd => Freedom == 0 ? Maybe.None : Maths.Sqrt(SumOfSquares / Freedom);

        /// <summary>Takes each target's mean of both faces, with the circle's zero anywhere.</summary>
        public void Add(double[] directions)
        {
            for (int i = 0; Count == 0 && i < _first.Length; i++)
                _first[i] = Angle.Wrap360(directions[i] - directions[0]);
            double[] offsets = Offsets(directions);
            for (int i = 0; i < offsets.Length; i++)
            {
                _sums[i] += offsets[i];
                _squares += offsets[i] * offsets[i];
            }

            Count++;
        }

        /// <summary>The mean over the sets, clockwise from the first target.</summary>
        public double Mean(int target) => Angle.Wrap360(_first[target] + ((_sums[target] - _sums[0]) / Count));

        /// <summary>How far a further set lies from the mean of those added, once it is turned to fit best.</summary>
        public double[] Departures(double[] directions)
        {
            double[] offsets = Offsets(directions);
            for (int i = 0; i < offsets.Length; i++)
                offsets[i] -= _sums[i] / Count;
            return offsets;
        }

        private double[] Offsets(double[] directions)
        {
            double[] offsets = new double[_first.Length];
            double sum = 0;
            for (int i = 0; i < offsets.Length; i++)
            {
                offsets[i] = Angle.Wrap180(directions[i] - directions[0] - _first[i]);
                sum += offsets[i];
            }

            for (int i = 0; i < offsets.Length; i++)
                offsets[i] -= sum / offsets.Length;
            return offsets;
        }
    }
}
