using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Survey;

namespace Alidade.Programs.Angles
{
    /// <summary>
    /// The field procedure of sets of directions (§3): face I from left to right, face II back again, and the base turned
    /// between sets. Each pointing is checked as it is taken.
    /// </summary>
    internal sealed class Rounds
    {
        private const string Again = "Sight it again, or repeat the set with again=yes.";

        private readonly int _targets;
        private readonly bool _closes;
        private readonly double _shift;
        private readonly double _allowance;
        private readonly string[] _names;
        private readonly double[] _faceOne;
        private readonly double[] _means;
        private readonly double[] _orientations;
        private FaceCheck _faces;
        private int _taken;
        private double _opening;
        private double _closure;
        private double _variances;
        private double _setVariances;
        private int _setWarnings;

        /// <summary>
        /// If it <paramref name="closes"/>, each round ends on the target it began with. <paramref name="allowance"/> widens
        /// every limit.
        /// </summary>
        public Rounds(int targets, int sets, bool closes, double shift, double allowance)
        {
            _targets = targets;
            _closes = closes;
            _shift = shift;
            _allowance = allowance;
            _names = new string[targets];
            for (int i = 0; i < targets; i++)
                _names[i] = NumberText.Integer(i + 1);
            _faceOne = new double[targets];
            _means = new double[targets];
            _orientations = new double[sets];
            _faces = new FaceCheck(allowance);
            Sets = new DirectionSets(targets);
        }

        public DirectionSets Sets { get; }

        public int Warnings { get; private set; }

        public bool IsBetweenSets => _taken == 0;

        public bool IsComplete => Sets.Count == _orientations.Length;

        /// <summary>What the instrument's own figures give for one direction in both faces.</summary>
        public double ExpectedSd => Maths.Sqrt(_variances / (2 * Sets.Count * _targets));

        private int RoundLength => _targets + (_closes ? 1 : 0);

        private int Face => _taken < RoundLength ? 1 : 2;

        private int Place => _taken % RoundLength;

        private int Target => Face == 1 ? Place % _targets : _targets - 1 - (Place % _targets);

        public string Name(int target) => _names[target];

        public Prompt Next(bool canFinish)
        {
            string what = "sight " + _names[Target] + (Place == _targets ? " again, to close." : ".");
            if (_taken == 0 && Sets.Count > 0)
                what = "turn the base " + NumberText.Fixed(_shift, 0) + "°, level, and " + what;
            bool isNew = Sets.Count == 0 && _taken < _targets;
            string usage = (isNew ? "?id:name " : "") + Sights.Keys + (_taken > 0 ? " ?again:flag" : "");
            return Sights.Ask(what, Face, _names[Target], usage, canFinish);
        }

        public void Accept(Step step, Fieldwork field)
        {
            if (step.Values.Flag("again", false))
            {
                BeginSet();
                return;
            }

            int target = Target;
            Observation sight = Sights.Horizontal(step, Face, field);
            int warnings = Place == _targets ? CheckClosure(step, sight)
                : Face == 1 ? CheckFaceOne(step, sight, target)
                : CheckFaceTwo(step, sight, target);

            // Every check has passed, so the step may now change the state.
            _setWarnings |= warnings | Sights.PairWarnings(sight, sight);
            if (Place == 0)
                _opening = sight.Direction;
            if (Place == _targets)
            {
                double closure = Angle.Wrap180(sight.Direction - _opening);
                _closure = Maths.Abs(closure) > Maths.Abs(_closure) ? closure : _closure;
            }
            else if (Face == 1)
            {
                _faceOne[target] = sight.Direction;
                _names[target] = step.Values.Text("id") ?? _names[target];
            }
            else
            {
                _faces.Add(FaceCheck.Collimation(_faceOne[target], sight), warnings);
                _setVariances += sight.SdDirection * sight.SdDirection;
                step.Report.Begin("pair").Text("target", _names[target]).Bearing("direction", _means[target])
                    .Angle("face_difference", Angle.Wrap180(sight.Direction - _faceOne[target])).Warnings(warnings).End();
            }

            if (++_taken == 2 * RoundLength)
                EndSet(step.Report);
        }

        private double LimitOfDifference(Observation sight) =>
            (Sights.CheckSds * 1.4142 * sight.SdDirection) + _allowance + Angle.ArcSecond;

        private int CheckClosure(Step step, Observation sight) =>
            Sights.Check(
                step, Angle.Wrap180(sight.Direction - _opening), LimitOfDifference(sight), "The round miscloses by", Again);

        private int CheckFaceOne(Step step, Observation sight, int target)
        {
            if (Sets.Count > 0 && target > 0)
            {
                double off = Angle.Wrap180(sight.Direction - _faceOne[0] - Sets.Mean(target));
                double limit = LimitOfDifference(sight) + Sights.GrossDegrees;
                return Sights.Check(step, off, limit, "That misses " + _names[target] + " of the earlier sets by", Again);
            }

            // Two faces read opposite sides of the circle, so half a turn is no shift.
            for (int i = 0; i < Sets.Count; i++)
            {
                if (Maths.Abs(Angle.Wrap180(2 * (sight.Direction - _orientations[i]))) / 2 < 45.0 / _orientations.Length)
                {
                    return Sights.Insist(
                        step, "The circle stands as in set " + NumberText.Integer(i + 1)
                        + ". Turn the base on, level, and sight again.");
                }
            }

            return 0;
        }

        private int CheckFaceTwo(Step step, Observation sight, int target)
        {
            int warnings = _faces.Horizontal(step, FaceCheck.Collimation(_faceOne[target], sight), sight);
            _means[target] = Angle.Mean(_faceOne[target], sight.Direction);
            if (target > 0 || Sets.Count == 0)
                return warnings;
            double[] departures = Sets.Departures(_means);
            int worst = Largest(departures);
            string what = "At " + _names[worst] + " this set differs from the earlier ones by";
            double limit = (Sights.CheckSds * sight.SdDirection) + _allowance + Angle.ArcSecond;
            return warnings | Sights.Check(step, departures[worst], limit, what, "Repeat the set with again=yes.");
        }

        private void EndSet(Report report)
        {
            double spread = Maybe.None;
            if (Sets.Count > 0)
            {
                double[] departures = Sets.Departures(_means);
                spread = Maths.Abs(departures[Largest(departures)]);
            }

            _orientations[Sets.Count] = _faceOne[0];
            Sets.Add(_means);
            Warnings |= _setWarnings;
            _variances += _setVariances;
            report.Begin("set").Integer("number", Sets.Count).Angle("closure", _closes ? _closure : Maybe.None)
                .Angle("collimation", _faces.Mean).Angle("spread", spread).Angle("s", Sets.Sd).Warnings(_setWarnings).End();
            BeginSet();
        }

        private void BeginSet()
        {
            _taken = _setWarnings = 0;
            _closure = _setVariances = 0;
            _faces = new FaceCheck(_allowance);
        }

        private static int Largest(double[] values)
        {
            int largest = 0;
            for (int i = 1; i < values.Length; i++)
                largest = Maths.Abs(values[i]) > Maths.Abs(values[largest]) ? i : largest;
            return largest;
        }
    }
}
