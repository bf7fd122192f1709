using Alidade.Numerics;
using Alidade.Survey;

namespace Alidade.Networks
{
    /// <summary>
    /// Crosses a point's loci two at a time and keeps the place that fits all of them best. This one rule gives the polar point,
    /// the intersection, the arc section, the resection and every mixture of them.
    /// </summary>
    internal sealed class PointSearch
    {
        private const double GoodSine = 0.25;

        private readonly Loci _loci;
        private readonly ObservationEquation _equation = new();
        private bool _isGathered;
        private int _first;
        private int _second = 1;

        public PointSearch(Network network, Sketch sketch, int point)
        {
            _loci = new Loci(network, sketch, point);
        }

        public Position? Best { get; private set; }

        /// <summary>How far <see cref="Best"/> is from all the loci together, in metres.</summary>
        public double Miss { get; private set; }

        /// <summary>Two loci cross there at a good angle.</summary>
        public bool IsFirm { get; private set; }

        public bool IsChecked => _loci.Count > 2;

        /// <summary>Two places that fit equally well.</summary>
        public Position? Either { get; private set; }

        public Position? Or { get; private set; }

        /// <summary>Why two loci did not cross, or empty.</summary>
        public string Why { get; private set; } = "";

        /// <summary>Whether the misses of two places so far apart differ by more than the observations' errors explain.</summary>
        public static bool TellsApart(double miss, double otherMiss, double apart) =>
            Maths.Max(miss, otherMiss) > 3 * Maths.Min(miss, otherMiss) + 0.003 * apart + 0.05;

        public bool Advance()
        {
            if (!_isGathered)
            {
                _isGathered = !_loci.Gather();
                return !_isGathered || _loci.Count > 1;
            }

            Cross(_loci[_first], _loci[_second]);
            if (IsFirm && Miss < 0.005 * _loci[0].Range(Best!))
                return false;
            if (++_first == _second)
            {
                _first = 0;
                _second++;
            }

            return _second < _loci.Count;
        }

        private void Cross(Locus a, Locus b)
        {
            Position? one = Candidate(a, b, false);
            Position? other = Candidate(a, b, true);
            double miss = MissOf(one), otherMiss = MissOf(other);
            if (one != null && other != null && Plane.Distance(one, other) is var apart && apart > 0.01
                && !TellsApart(miss, otherMiss, apart))
            {
                Either = one;
                Or = other;
                return;
            }

            Position? place = otherMiss < miss ? other : one;
            miss = Maths.Min(miss, otherMiss);
            if (place == null || miss == double.MaxValue)
                return;
            bool isFirm = CrossingSine(a, b, place) > GoodSine;
            if (Best != null && (isFirm == IsFirm ? miss >= Miss : IsFirm))
                return;
            Best = place;
            Miss = miss;
            IsFirm = isFirm;
        }

        // A crossing may be on a ray's wrong half, on a circle's wrong arc, or on the point that two circles share.
        private Position? Candidate(Locus a, Locus b, bool second)
        {
            Position? place = a.Cross(b, second, out string why);
            Why = why.Length > 0 ? why : Why;
            if (place == null)
                return null;
            double miss = a.Miss(place, _equation) + b.Miss(place, _equation);
            if (Maybe.Has(miss) && miss < 0.001 * Maths.Min(a.Range(place), b.Range(place)))
                return place;
            Why = Why.Length > 0 ? Why : "no place fits its observations; check their names and values";
            return null;
        }

        private double MissOf(Position? place)
        {
            double sum = place == null ? Maybe.None : 0;
            for (int i = 0; place != null && i < _loci.Count; i++)
                sum += _loci[i].Miss(place, _equation);
            return Maybe.Or(sum, double.MaxValue);
        }

        // The slopes by the target and the backsight add up to that by the point, since both sights end on it.
        private double CrossingSine(Locus a, Locus b, Position place)
        {
            a.Miss(place, _equation);
            double north = _equation.FromNorth, east = _equation.FromEast;
            b.Miss(place, _equation);
            double size = Maths.Hypot(north, east) * Maths.Hypot(_equation.FromNorth, _equation.FromEast);
            return size > 0 ? Maths.Abs(north * _equation.FromEast - east * _equation.FromNorth) / size : 0;
        }
    }
}
