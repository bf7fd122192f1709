using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;

namespace Alidade.Programs.Angles
{
    /// <summary>The refraction coefficient k from one sight over a levelled height difference (§19).</summary>
    internal sealed class RefractionTest : HeightProgram
    {
        private HeightLeg _leg = null!;
        private double _rise;
        private double _distance = Maybe.None;

        public override string Purpose => "Find the refraction k from a levelled rise";

        public override string Usage => EndKeys + "?rise:length " + Sights.CircleKey;

        public override void Begin(Arguments values)
        {
            base.Begin(values);
            RequireTwoEnds();
            _rise = HeightOf(values, "rise", Maybe.None);
            if (!Maybe.Has(_rise) && (FromId == null || ToId == null))
                throw Arguments.Missing("Add the levelled rise=, or from= and to= for two points with heights.");
            _leg = new HeightLeg(LegMethod.OneWay, 2, Circle, new FaceCheck(0));
        }

        public override Prompt Next() => _leg.IsComplete
            ? new Prompt("Finish, or correct a value.", Sensing.Nothing, "?rise:length ?distance:length") { CanFinish = true }
            : _leg.Next("", FromId == null || ToId == null, false);

        public override void Accept(Step step)
        {
            if (!_leg.IsComplete)
            {
                _leg.Accept(step, Field);
                return;
            }

            if (step.Values.Count == 0)
                throw Complete();
            double rise = HeightOf(step.Values, "rise", _rise);
            _distance = Maybe.Or(HeightLeg.DistanceOf(step.Values), _distance);
            _rise = rise;
        }

        public override Work Finish() => !_leg.IsComplete ? throw Incomplete() : FindEnds(() =>
        {
            double rise = Maybe.Or(_rise, KnownEndHeight - StartHeight);
            if (!Maybe.Has(rise))
                throw Arguments.Missing(
                    "The job lacks the height of " + FromId + " or " + ToId + ". Enter take rise= and finish.");
            double distance = SolveBetweenEnds(_leg, _distance);
            double k = TrigLevelling.Refraction(distance, _leg.Rise, rise, K);
            double sdRise = Maybe.Has(_rise) ? 0 : Maths.Hypot(SdStartHeight, SdKnownEndHeight);
            double sd = Maths.Hypot(_leg.SdMeasured, sdRise) / TrigLevelling.RisePerK(distance);
            bool isWeak = sd > HeightLeg.RefractionSd;
            bool isOdd = Maths.Abs(k - TrigHeight.StandardRefraction) > 1 + (Sights.CheckSds * sd);
            string text = isOdd ? "Air seldom bends a sight so much. Check the rise and both heights."
                : isWeak ? "This says less than the usual 0.13 does. Take a longer sight."
                : "It holds for this hour and this ground.";
            Field.Report.Begin("result").Number("k", k, 3).Number("sd_k", sd, 3).Length("distance", distance).Text("text", text)
                .Warnings(_leg.Warnings | (isWeak ? Warning.WeakFigure : 0) | (isOdd ? Warning.Suspect : 0)).End();
            return null;
        });
    }
}
