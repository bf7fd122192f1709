using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Programs.Barometer
{
    /// <summary>
    /// Finds the aneroid's temperature term (§21). A second barometer at a steady temperature shows the weather. Without one, the run
    /// must come back to its first temperature, and the weather's trend is solved with the term from the changes between readings.
    /// </summary>
    internal sealed class TemperatureRun : AneroidRun
    {
        private const double LeastKelvins = 10;
        private const double UnfitHpaPerKelvin = 0.13 * Units.HpaPerMmHg;

        private bool _hasSquare;

        public override string Purpose => "Find the barometer's temperature term from a warm-to-cold run";

        public override string Usage => "?square:flag";

        private bool HasReference => Count > 0 && Maybe.Has(Reference[0]);

        private string? Lack => Count == 0 ? "Let it settle somewhere warm, then read."
            : Span(Celsius) < LeastKelvins ? "At the same height, let it settle 10 °C or more colder, then read."
            : !HasReference && !HasReturned(Celsius) ? "Bring it back to the first temperature, let it settle, then read."
            : Count < (_hasSquare ? 5 : 3) ? "Read at a temperature in between."
            : null;

        public override void Begin(Arguments values) => _hasSquare = values.Flag("square", false);

        public override Prompt Next() =>
            new(Lack ?? "Finish, or go cold and warm again to do better.", Sensing.Barometer, "?reference:pressure") { CanFinish = Lack == null };

        public override void Accept(Step step)
        {
            if (Count > 0 && step.Values.Has("reference") != HasReference)
                throw Arguments.Missing("Give the second barometer's reference= at every step or at none.");
            Add(step, step.Values.Number("reference"));
        }

        public override Work Finish()
        {
            if (Lack != null)
                throw NotYet("More readings are needed. " + Lack);

            // The unknowns: the reference's offset or the weather's trend an hour, a at the mean temperature, and a₂.
            var equations = new NormalEquations(_hasSquare ? 3 : 2);
            double mean = Mean(Celsius);
            int observations = 0;
            if (!HasReference)
                equations.Add(new double[] { 1, 0, 0 }, 0, 1 / (BaroErrors.DriftHpa(3600) * BaroErrors.DriftHpa(3600)));
            return Work.Each(Count, i => observations += Observe(equations, i, mean) ? 1 : 0)
                .Then(() => Solve(equations, observations + (HasReference ? 0 : 1), mean));
        }

        private bool Observe(NormalEquations equations, int i, double mean)
        {
            double t = Celsius[i] - mean;
            if (HasReference)
            {
                equations.Add(new double[] { 1, t, t * t }, Reference[i] - Hpa[i], 1 / (2 * ScatterHpa * ScatterHpa));
                return true;
            }

            if (i == 0 || WeightOfChange(i) == 0)
                return false;
            double from = Celsius[i - 1] - mean;
            equations.Add(new double[] { Seconds[i] / 3600, t - from, (t * t) - (from * from) }, Hpa[i - 1] - Hpa[i], WeightOfChange(i));
            return true;
        }

        private Work? Solve(NormalEquations equations, int observations, double mean)
        {
            if (!equations.Factor())
                throw NotYet("These readings do not fix the term. Read again warm, cold and in between.");
            double[] x = equations.Solve(equations.Unknowns);
            double slope = x[1];
            double excess = Excess(equations, observations);
            double sd = SdOf(equations, 1) * excess;
            if (Maths.Abs(slope) > UnfitHpaPerKelvin)
            {
                throw new RefusalException(
                    ErrorCode.CheckFailed,
                    "The term is " + NumberText.Fixed(slope / Units.HpaPerMmHg, 3) + " mmHg/K. Above 0.13 a barometer is unfit for heights. "
                    + "Undo a wrong reading, or cancel and use another barometer.");
            }

            CalibrationRecord result = CalibrationCommands.Draft(Field);
            result.AneroidA2 = _hasSquare ? x[2] : 0;
            result.AneroidA = slope - (2 * result.AneroidA2 * mean);
            result.AneroidASd = sd;
            result.AneroidColdest = Least(Celsius);
            result.AneroidWarmest = Most(Celsius);

            // The term counts from 0 °C, so the index moves with it to keep the reading at the run's mean temperature.
            result.AneroidC += Corrected(Old, Hpa[0], mean) - Corrected(result, Hpa[0], mean);
            Result = result;

            double metresPer10Kelvins = 10 * 8019 * (1 + (15.0 / 273)) / Hpa[0];
            double before = Maths.Abs(slope - Maybe.Or(Old.AneroidA, 0) - (2 * Old.AneroidA2 * mean)) * metresPer10Kelvins;
            double after = sd * metresPer10Kelvins;
            string grade = after < 0.3 ? "Good." : after < before ? "Fair: more rounds or a second barometer would do better."
                : "Poor: no better than before. Add rounds, or cancel.";
            Field.Report.Begin("result").Number("a", result.AneroidA, 6).Number("sd_a", sd, 6).Number("a2", _hasSquare ? x[2] : Maybe.None, 8)
                .Number("a_before", Old.AneroidA, 6).Number("coldest", result.AneroidColdest, 1).Number("warmest", result.AneroidWarmest, 1)
                .Length("before", before).Length("after", after)
                .Text("text", grade + " A change of 10 °C put a height out by " + NumberText.Fixed(before, 2) + " m, and now by about "
                    + NumberText.Fixed(after, 2) + " m.")
                .Warnings(after < 0.3 || after < before ? 0 : Warning.WeakFigure).End();
            return null;
        }
    }
}
