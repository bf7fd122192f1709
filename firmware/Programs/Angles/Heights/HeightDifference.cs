using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;

namespace Alidade.Programs.Angles
{
    /// <summary>The rise between two marks: one way, reciprocal or from a middle station (§18–19).</summary>
    internal sealed class HeightDifference : HeightProgram
    {
        private readonly LegMethod _method;
        private HeightLeg _leg = null!;
        private FoundHeight? _found;
        private double _distance = Maybe.None;

        public HeightDifference(LegMethod method)
        {
            _method = method;
        }

        public override string Purpose => _method switch
        {
            LegMethod.OneWay => "A height from a zenith angle and a distance",
            LegMethod.Reciprocal => "A height from sights both ways, and the refraction k",
            _ => "A height from a station midway between two marks",
        };

        public override string Usage => EndKeys + "?height:length" + SightKeys + " " + Sights.CircleKey;

        public override bool NeedsConfirming => ToId != null;

        private string Corrections => _method == LegMethod.Middle ? "?height:length" : "?height:length ?distance:length";

        public override void Begin(Arguments values)
        {
            base.Begin(values);
            RequireTwoEnds();
            _leg = new HeightLeg(_method, Faces, Circle, new FaceCheck(0));
        }

        public override Prompt Next() => _leg.IsComplete
            ? new Prompt("Finish, or correct a value.", Sensing.Nothing, Corrections) { CanFinish = true }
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
            double distance = Maybe.Or(HeightLeg.DistanceOf(step.Values), _distance);
            TypedHeight = HeightOf(step.Values, "height", TypedHeight);
            _distance = distance;
        }

        public override Work Finish() => !_leg.IsComplete ? throw Incomplete() : FindEnds(() =>
        {
            double distance = SolveBetweenEnds(_leg, _distance);
            Report report = Field.Report.Begin("result").Text("id", ToId)
                .Length("distance", _method == LegMethod.Middle ? Maybe.None : distance)
                .Length("discrepancy", _leg.Discrepancy).Number("k", _leg.K, 3).Number("sd_k", _leg.SdK, 3);
            _found = EndResult(report, _leg.Rise, _leg.Sd, _leg.Warnings);
            return null;
        });

        public override Work Confirm() => StoreEnd(_found!, _method switch
        {
            LegMethod.OneWay => "trig-height",
            LegMethod.Reciprocal => "reciprocal",
            _ => "middle-station",
        });
    }
}
