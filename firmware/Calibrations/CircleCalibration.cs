using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;

namespace Alidade.Calibrations
{
    /// <summary>What the two circles' calibrations share: the checks on a pair of faces, the solving and the grade.</summary>
    public abstract class CircleCalibration : CalibrationProgram
    {
        /// <summary>
        /// An angle may read this much differently on a badly centred circle. A smaller slip shows in the solution.
        /// </summary>
        protected const double SlackDegrees = 8;

        private protected PairTally Tally { get; } = new();

        protected double WorstSeconds => First!.WorstSd * 3600;

        /// <summary>The before and after of a circle, in degrees rms, as words.</summary>
        protected static string Grade(double before, double after, double oldSd)
        {
            double millimetres = after * Angle.RadiansPerDegree * 100000;
            string use = millimetres < 2.5 ? "Excellent: fit for control work."
                : millimetres < 15 ? "Good: fit for traverses and setting out."
                : millimetres < 75 ? "Fair: fit for mapping."
                : "Rough: fit for sketch maps.";
            bool isNoBetter = Maybe.Has(oldSd) && before < 1.2 * after;
            return use + " Off by " + Seconds(before) + " before and " + Seconds(after) + " after, which is "
                + NumberText.Fixed(millimetres, millimetres < 10 ? 1 : 0) + " mm at 100 m."
                + (isNoBetter ? " The calibration in force is about as good; cancel keeps it." : "");
        }

        /// <summary>
        /// The old curve's error, from its mean square distance to the new one, of which the new one's error is a part.
        /// </summary>
        protected static double Before(double apartVariance, double fitVariance, double leftVariance) =>
            Maths.Sqrt(Maths.Max(apartVariance - fitVariance, 0) + leftVariance) * Angle.ArcSecond;

        /// <summary>Face II of what <paramref name="faceOne"/> sighted. <paramref name="what"/> names it in a refusal.</summary>
        protected FacePair Pair(RawReading faceOne, RawReading faceTwo, Step step, string what)
        {
            var pair = new FacePair(faceOne, faceTwo, step.Corrector);
            if (Maths.Abs(pair.HalfDifference) > SlackDegrees / 2 || Maths.Abs(pair.Zenith - 90) > 80
                || Maths.Abs(Tally.IndexOff(pair)) > SlackDegrees)
            {
                throw Failed(
                    "That is not " + what
                        + " in face II. Turn over the telescope and sight it. If face I was wrong, undo back to it.");
            }

            return pair;
        }

        /// <summary>Runs the solver, and names each pair that it left out.</summary>
        protected Work Solve(CircleSolver solver) => new Solving(solver).Then(() => Work.Each(solver.LeftOutCount, index =>
        {
            Report report = Field.Report.Begin("left-out");
            string name = Describe(solver.LeftOutPair(index), report);
            double off = solver.LeftOutSeconds(index) * Angle.ArcSecond;
            report.Angle("off", off)
                .Text("text", name + " is " + Seconds(off) + " off and was left out. Confirm if the rest is good enough.").End();
        }));

        /// <summary>Adds the keys that name a pair, and returns the same in words.</summary>
        protected abstract string Describe(int pair, Report report);

        private sealed class Solving : Work
        {
            private readonly CircleSolver _solver;

            public Solving(CircleSolver solver)
            {
                _solver = solver;
            }

            public override int Percent => _solver.Percent;

            public override Work? Advance() => _solver.Advance() ? this : null;
        }
    }
}
