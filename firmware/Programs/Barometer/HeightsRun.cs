using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;

namespace Alidade.Programs.Barometer
{
    /// <summary>
    /// Finds the aneroid's scale by carrying it between known heights and back. Heights say nothing of the index, so that is
    /// kept unless a true pressure is given at one of the steps.
    /// </summary>
    internal sealed class HeightsRun : AneroidRun
    {
        private const double LeastRise = 50;

        // A kelvin of error in the air's temperature, which no number of readings averages away.
        private const double AirScaleSd = 0.0035;

        private readonly double[] _heights = new double[MaxReadings];
        private readonly double[] _air = new double[MaxReadings];

        public override string Purpose => "Find the barometer's scale between two known heights";

        private string? Lack => Count == 0 ? "Read at a known height, and give the air's temperature."
            : Span(_heights) < LeastRise ? "Read at a known height 50 m or more above or below."
            : !HasReturned(_heights) ? "Go back to the first height and read."
            : null;

        public override void Begin(Arguments values) => RequireTemperatureTerm();

        public override Prompt Next() =>
            new(Lack ?? "Finish, or go there and back again to do better.", Sensing.Barometer, "height:length temp:celsius ?reference:pressure")
            {
                CanFinish = Lack == null,
            };

        public override void Accept(Step step)
        {
            double height = step.Values.Within("height", -1500, 9000, 0);
            Add(step, step.Values.Number("reference"));
            _heights[Count - 1] = height;
            _air[Count - 1] = step.Values.Number("temp");
        }

        public override Work Finish()
        {
            if (Lack != null)
                throw NotYet("More readings are needed. " + Lack);

            // The true pressure is pinned at one reading: the last with a reference, or else the first as it reads now.
            int pin = 0;
            for (int i = 0; i < Count; i++)
                pin = Maybe.Has(Reference[i]) ? i : pin;
            double pinHpa = Maybe.Or(Reference[pin], Corrected(Old, Hpa[pin], Celsius[pin]));

            // The unknowns: the weather's trend an hour, and b.
            var equations = new NormalEquations(2);
            equations.Add(new double[] { 1, 0 }, 0, 1 / (BaroErrors.DriftHpa(3600) * BaroErrors.DriftHpa(3600)));
            return Work.Each(Count - 1, from =>
            {
                int i = from + 1;
                double air = (_air[from] + _air[i]) / 2;
                double fromHpa = Barometry.PressureAbove(pinHpa, _heights[from] - _heights[pin], air);
                double trueChange = Barometry.PressureAbove(fromHpa, _heights[i] - _heights[from], air) - fromHpa;
                double change = AtZeroCelsius(i) - AtZeroCelsius(from);
                equations.Add(new double[] { Maybe.Or(Seconds[i], 0) / 3600, change }, change - trueChange, WeightOfChange(i));
            }).Then(() => Solve(equations, pin, pinHpa));
        }

        private Work? Solve(NormalEquations equations, int pin, double pinHpa)
        {
            if (!equations.Factor())
                throw NotYet("These readings do not fix the scale. Go there and back again.");
            double b = equations.Solve(2)[1];
            double sd = Maths.Hypot(SdOf(equations, 1) * Excess(equations, Count), AirScaleSd);
            double at = AtZeroCelsius(pin);
            Result = WithScale(b, pinHpa - at - (b * (CalibrationRecord.AneroidReferenceHpa - at)), true);
            double before = 100 * Maths.Abs(b - Old.AneroidB);
            bool isBetter = before > 200 * sd;
            Field.Report.Begin("result").Number("b", b, 7).Number("sd_b", sd, 7).Pressure("c", Result.AneroidC)
                .Number("b_before", Old.AneroidB, 7).Pressure("c_before", Old.AneroidC).Length("before", before).Length("after", 100 * sd)
                .Text("text", (isBetter ? "Good." : "No gain: the old scale is as good as this test can tell, so cancel.")
                    + " A rise of 100 m was out by " + NumberText.Fixed(before, 2) + " m, and now by about " + NumberText.Fixed(100 * sd, 2) + " m."
                    + (Maybe.Has(Reference[pin]) ? "" : " The index needs a reference pressure."))
                .Warnings(isBetter ? 0 : Warning.WeakFigure).End();
            return null;
        }
    }
}
