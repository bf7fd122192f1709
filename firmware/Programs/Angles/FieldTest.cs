using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Survey;

namespace Alidade.Programs.Angles
{
    /// <summary>
    /// What the two field tests of ISO 17123-3 share: one series or four, of three sets each, and the statistical tests.
    /// They refuse only a gross error, because dropping poor pointings would flatter the result.
    /// </summary>
    internal abstract class FieldTest : SightingProgram
    {
        protected const int SetsInSeries = 3;

        private double _sigma;
        private double _other;
        private double _squares;
        private int _freedom;
        private int _warnings;

        public override string Usage => "?test:simple|full ?sigma:angle ?other:angle";

        protected bool IsFull { get; private set; }

        protected int SeriesDone { get; private set; }

        protected bool IsComplete => SeriesDone == (IsFull ? 4 : 1);

        public override void Begin(Arguments values)
        {
            IsFull = values.Text("test") == "full";
            _sigma = Deviation(values, "sigma");
            _other = Deviation(values, "other");
        }

        public override Work? Finish()
        {
            if (!IsComplete)
                throw Incomplete();
            double s = Maths.Sqrt(_squares / _freedom);
            Report report = Field.Report.Begin("result").Angle("s", s).Number("s_sec", s * 3600, 2).Integer("freedom", _freedom);
            string text = "One angle in both faces repeats to " + Sights.Seconds(s) + ".";
            if (Maybe.Has(_sigma))
            {
                double limit = _sigma * FieldTestLimits.SdFactor(_freedom);
                report.Number("s_limit_sec", limit * 3600, 2).Flag("meets_sigma", s <= limit);
                text += s <= limit ? " That meets the stated figure." : " That is worse than the stated figure.";
            }

            if (Maybe.Has(_other))
            {
                double ratio = s * s / (_other * _other);
                double most = FieldTestLimits.VarianceRatio(_freedom);
                bool same = ratio <= most && ratio >= 1 / most;
                report.Number("ratio", ratio, 2).Number("ratio_limit", most, 2).Flag("same_as_other", same);
                text += same ? " It agrees with the other test." : " It differs from the other test.";
            }

            text += Conclude(report, s, _freedom);
            report.Text("text", text + " This is repeatability, not accuracy.").Warnings(_warnings).End();
            return null;
        }

        /// <summary>Adds the fields of any further test, and gives its sentence.</summary>
        protected virtual string Conclude(Report report, double s, int freedom) => "";

        protected void EndSeries(Report report, double sumOfSquares, int freedom, int warnings)
        {
            _squares += sumOfSquares;
            _freedom += freedom;
            _warnings |= warnings;
            SeriesDone++;
            report.Begin("series").Integer("number", SeriesDone).Number("s_sec", Maths.Sqrt(sumOfSquares / freedom) * 3600, 2)
                .Integer("freedom", freedom).End();
        }

        // A bare 5 is five degrees, which would pass any instrument.
        private static double Deviation(Arguments values, string key)
        {
            double value = values.Number(key);
            if (Maybe.Has(value) && (value < 0.01 * Angle.ArcSecond || value >= 0.5))
                throw new RefusalException(
                    ErrorCode.BadValue, "Give " + key + " with its unit and below 30', as in " + key + "=5\".");
            return value;
        }
    }
}
