using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;

namespace Alidade.Programs.Stakeout
{
    internal delegate double[] Formula(double[] inputs);

    /// <summary>Carries independent inputs' standard deviations through a formula, by nudging one input a turn.</summary>
    internal sealed class Propagation : Work
    {
        // A small part of a deviation keeps the formula linear, yet stays well above the rounding of grid coordinates.
        private const double Nudge = 0.05;

        private readonly double[] _inputs;
        private readonly double[] _sds;

        // What of the next input's error goes with this one's: a point's north and east are correlated.
        private readonly double[] _shared;
        private Formula _formula = null!;
        private double[] _variances = null!;
        private double _covariance;
        private int _count;
        private int _next;
        private bool _isKnown;

        public Propagation(int mostInputs)
        {
            _inputs = new double[mostInputs];
            _sds = new double[mostInputs];
            _shared = new double[mostInputs];
        }

        public double[] Values { get; private set; } = null!;

        /// <summary>Errors within the inputs' deviations would leave no answer at all.</summary>
        public bool IsOnEdge { get; private set; }

        public void Add(double value, double sd)
        {
            _isKnown |= Maybe.Has(sd);
            _inputs[_count] = value;
            _sds[_count++] = Maybe.Or(sd, 0);
        }

        public void Add(Coordinates place)
        {
            double correlation = Maybe.Or(place.Correlation, 0);
            _shared[_count] = Maybe.Or(place.SdEast, 0) * correlation;
            Add(place.North, place.SdNorth);
            Add(place.East, place.SdEast * Maths.Sqrt(Maths.Max(0, 1 - (correlation * correlation))));
        }

        public Work Solve(Formula formula)
        {
            _formula = formula;
            _covariance = _next = 0;
            Values = formula(_inputs);
            _variances = new double[Values.Length];
            return this;
        }

        /// <summary>Absent if no input had a deviation.</summary>
        public double Sd(int output) => _isKnown && !IsOnEdge ? Maths.Sqrt(_variances[output]) : Maybe.None;

        /// <summary>The first two outputs, as north and east.</summary>
        public Coordinates Place()
        {
            var place = new Coordinates { North = Values[0], East = Values[1], SdNorth = Sd(0), SdEast = Sd(1) };
            if (Maybe.Or(place.SdNorth * place.SdEast, 0) > 0)
                place.Correlation = _covariance / (place.SdNorth * place.SdEast);
            return place;
        }

        public override Work? Advance()
        {
            while (_next < _count && _sds[_next] == 0)
                _next++;
            if (_next == _count)
                return null;

            double[] nudged = new double[_count + 1];
            System.Array.Copy(_inputs, nudged, _count);
            nudged[_next] += Nudge * _sds[_next];
            nudged[_next + 1] += Nudge * _shared[_next++];
            try
            {
                Gather(_formula(nudged));
            }
            catch (RefusalException)
            {
                IsOnEdge = true;
            }

            return this;
        }

        private void Gather(double[] changes)
        {
            for (int i = 0; i < changes.Length; i++)
            {
                // A bearing may have crossed north.
                double change = changes[i] - Values[i];
                changes[i] = (Maths.Abs(Maths.Abs(change) - 360) < 1 ? Angle.Wrap180(change) : change) / Nudge;
                _variances[i] += changes[i] * changes[i];
            }

            _covariance += changes[0] * changes[1];
        }
    }
}
