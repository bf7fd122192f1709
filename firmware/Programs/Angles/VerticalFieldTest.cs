using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Survey;

namespace Alidade.Programs.Angles
{
    internal sealed class VerticalFieldTest : FieldTest
    {
        private const int Targets = 4;

        private readonly double[] _faceOne = new double[Targets];
        private readonly FaceCheck _faces = new(Sights.GrossDegrees);
        private ZenithSets _sets = new(Targets);
        private Numbering _numbering;
        private int _taken;
        private int _warnings;
        private double _indexSum;

        public override string Purpose => "Test how well vertical angles repeat, after ISO 17123-3";

        public override string Usage => base.Usage + " " + Sights.CircleKey;

        private int Face => 1 + (_taken / Targets % 2);

        private int Target => Face == 1 ? _taken % Targets : Targets - 1 - (_taken % Targets);

        public override void Begin(Arguments values)
        {
            base.Begin(values);
            _numbering = Sights.NumberingOf(values);
        }

        public override Prompt Next()
        {
            string name = NumberText.Integer(Target + 1);
            string series = _taken > 0 ? "." : " of four marks that span 30°. Series " + NumberText.Integer(SeriesDone + 1) + ".";
            return IsComplete ? Done() : Sights.Ask("sight " + name + series, Face, name, Sights.Keys, false);
        }

        public override void Accept(Step step)
        {
            if (IsComplete)
                throw Complete();
            Observation sight = Sights.Vertical(step, Face, _numbering, Field);
            int target = Target;
            int warnings;
            if (Face == 1)
            {
                double off = Maybe.Or(sight.Zenith - _faces.Mean - _sets.Mean(target), 0);
                double limit = Sights.GrossDegrees + (Sights.CheckSds * sight.SdZenith);
                warnings = Sights.Check(step, off, limit, "That misses the earlier sets' mark by", "Sight it again.");
                _faceOne[target] = sight.Zenith;
            }
            else
            {
                double index = (_faceOne[target] - sight.Zenith) / 2;
                warnings = _faces.Vertical(step, index, sight);
                _faces.Add(index, warnings);
                _sets.Add(target, _faceOne[target], 360 - sight.Zenith);
            }

            _warnings |= warnings | Sights.PairWarnings(sight, sight);
            if (++_taken < 2 * Targets * SetsInSeries)
                return;
            EndSeries(step.Report, _sets.SumOfSquares, _sets.Freedom, _warnings);
            _indexSum += _sets.IndexError;
            _sets = new ZenithSets(Targets);
            _taken = 0;
        }

        protected override string Conclude(Report report, double s, int freedom)
        {
            double index = _indexSum / SeriesDone;
            double sd = s / Maths.Sqrt(SeriesDone * SetsInSeries * Targets);
            bool isZero = Maths.Abs(index) <= FieldTestLimits.IndexFactor(freedom) * sd;
            report.Number("index_sec", index * 3600, 2).Number("sd_index_sec", sd * 3600, 2).Flag("index_is_zero", isZero);
            return isZero ? " No index error shows." : " The index is off by " + Sights.Seconds(index) + ".";
        }
    }
}
