using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;

namespace Alidade.Programs.Barometer
{
    /// <summary>Finds the aneroid's scale and index (§21) against typed pressures, or against a mercury barometer (§20).</summary>
    internal sealed class ReferenceRun : AneroidRun
    {
        // Over less than this, a reference read to 0.1 hPa would spoil the scale rather than find it.
        private const double LeastSpanHpa = 10;

        // A reference's last digit is taken to be 0.1 hPa.
        private const double ReferenceSdHpa = 0.03;

        private readonly bool _isMercury;
        private MercuryBarometer? _mercury;

        public ReferenceRun(bool isMercury)
        {
            _isMercury = isMercury;
        }

        public override string Purpose => "Find the barometer's scale and index against " + (_isMercury ? "a mercury barometer" : "known pressures");

        public override string Usage => _isMercury ? BaroCalcCommands.MercuryKeys : "";

        private bool FindsScale => Count >= 3 && Span(Hpa) >= LeastSpanHpa;

        public override void Begin(Arguments values)
        {
            RequireTemperatureTerm();
            _mercury = _isMercury ? BaroCalcCommands.MercuryFrom(values) : null;
        }

        public override Prompt Next()
        {
            string text = Count == 0 ? "Read beside the reference, and give its reading."
                : FindsScale ? "Finish, or read at another pressure to do better."
                : "Finish for the index alone. The scale needs 3 readings over 10 hPa.";
            string usage = _isMercury ? "mm:number temp:celsius ?height:length" : "reference:pressure";
            return new Prompt(text, Sensing.Barometer, usage) { CanFinish = Count > 0 };
        }

        public override void Accept(Step step)
        {
            Arguments values = step.Values;
            if (_mercury == null)
            {
                Add(step, values.Number("reference"));
                return;
            }

            double home = _mercury.Height;
            _mercury.Height = values.Within("height", -1500, 9000, home);
            try
            {
                Add(step, _mercury.ReducedMm(values.Number("mm"), values.Number("temp")) * Units.HpaPerMmHg);
            }
            finally
            {
                _mercury.Height = home;
            }
        }

        public override Work Finish()
        {
            if (Count == 0)
                throw NotYet("There is no reading yet. " + Next().Text);
            bool findsScale = FindsScale;
            var equations = new NormalEquations(findsScale ? 2 : 1);
            double weight = 1 / ((ScatterHpa * ScatterHpa) + (ReferenceSdHpa * ReferenceSdHpa));
            return Work.Each(Count, i =>
            {
                double below = CalibrationRecord.AneroidReferenceHpa - AtZeroCelsius(i);
                equations.Add(new double[] { 1, below }, Reference[i] - AtZeroCelsius(i) - (findsScale ? 0 : Old.AneroidB * below), weight);
            }).Then(() => Solve(equations, findsScale));
        }

        private Work Solve(NormalEquations equations, bool findsScale)
        {
            if (!equations.Factor())
                throw NotYet("These readings do not fix the scale. Read at another pressure.");
            double[] x = equations.Solve(equations.Unknowns);
            CalibrationRecord result = Result = WithScale(findsScale ? x[1] : Old.AneroidB, x[0], findsScale);
            double excess = Excess(equations, Count);
            double before = RmsError(Old, out _);
            double after = RmsError(result, out int worst);
            string grade = after <= 0.3 ? "Good." : "Poor: the readings disagree, reading " + NumberText.Integer(worst + 1) + " most.";
            return Work.Later(() =>
            {
                Field.Report.Begin("result").Number("b", result.AneroidB, 7).Number("sd_b", findsScale ? SdOf(equations, 1) * excess : Maybe.None, 7)
                    .Pressure("c", result.AneroidC).Pressure("sd_c", SdOf(equations, 0) * excess)
                    .Number("b_before", Old.AneroidB, 7).Pressure("c_before", Old.AneroidC).Pressure("before", before).Pressure("after", after)
                    .Text("text", grade + " It was " + NumberText.Fixed(before, 2) + " hPa off the reference, and is now "
                        + NumberText.Fixed(after, 2) + (findsScale ? "." : ". The scale is unchanged."))
                    .Warnings((after <= 0.3 ? 0 : Warning.Suspect) | (Count == 1 ? Warning.Unchecked : 0)).End();
                return null;
            });
        }

        private double RmsError(CalibrationRecord terms, out int worst)
        {
            double squares = 0;
            double largest = 0;
            worst = 0;
            for (int i = 0; i < Count; i++)
            {
                double error = Maths.Abs(Corrected(terms, Hpa[i], Celsius[i]) - Reference[i]);
                squares += error * error;
                worst = error > largest ? i : worst;
                largest = Maths.Max(largest, error);
            }

            return Maths.Sqrt(squares / Count);
        }
    }
}
