using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;

namespace Alidade.Programs.Angles
{
    /// <summary>The height of a point that cannot be reached, from both ends of a baseline laid beside it.</summary>
    internal sealed class UnreachablePoint : HeightProgram
    {
        private const double WeakApexDegrees = 5;

        // From A to B, A to the point, B to A and B to the point.
        private readonly ZenithPair[] _pairs = new ZenithPair[4];
        private readonly double[] _instruments = new double[2];
        private readonly double[] _targets = new double[2];
        private readonly FaceCheck _vertical = new(0);
        private readonly FaceCheck _horizontal = new(0);
        private double _length;
        private int _setups;
        private int _sight;
        private int _warnings;
        private FoundHeight? _found;

        public override string Purpose => "The height of an unreachable point from a side baseline";

        public override string Usage => "base:length " + EndKeys + "?height:length" + SightKeys;

        public override bool NeedsConfirming => ToId != null;

        private bool NeedsSetup => _sight == 2 * _setups;

        public override void Begin(Arguments values)
        {
            base.Begin(values);
            RequireTwoEnds();
            _length = values.Within("base", 0.1, 100_000, 0);
            for (int i = 0; i < _pairs.Length; i++)
                _pairs[i] = new ZenithPair(Faces);
        }

        public override Prompt Next()
        {
            if (_sight == 4)
                return new Prompt("Finish, or correct the height.", Sensing.Nothing, "?height:length") { CanFinish = true };
            if (NeedsSetup)
            {
                string where = _setups == 0 ? "Set up on the first end." : "Set up on the second end.";
                return new Prompt(
                    where + " Give hi, and the target's height on the other.", Sensing.Nothing, "hi:length target:length");
            }

            bool isPoint = _sight % 2 == 1;
            return Sights.Ask(isPoint ? "sight the point." : "sight the other end.", _pairs[_sight].Face, isPoint ? ToId : null,
                "?force:flag", false);
        }

        public override void Accept(Step step)
        {
            if (_sight == 4)
            {
                TypedHeight = step.Values.Count > 0 ? HeightOf(step.Values, "height", TypedHeight) : throw Complete();
            }
            else if (NeedsSetup)
            {
                _instruments[_setups] = StationCommands.InstrumentHeight(step.Values, 0);
                _targets[_setups] = step.Values.Within("target", -1000, 1000, 0);
                _setups++;
            }
            else
            {
                Sight(step, _pairs[_sight]);
            }
        }

        public override Work Finish() => _sight < 4 ? throw Incomplete() : FindEnds(Solve);

        public override Work Confirm() => StoreEnd(_found!, "unreachable");

        private void Sight(Step step, ZenithPair pair)
        {
            Observation sight = Sights.Horizontal(step, pair.Face, Field);
            HeightLeg.RequireSlope(sight);
            double collimation = pair.FaceOne == null ? Maybe.None : FaceCheck.Collimation(pair.FaceOne.Direction, sight);
            int warnings = Maybe.Has(collimation) ? _horizontal.Horizontal(step, collimation, sight) : 0;
            pair.Accept(step, Circle, _vertical, Field);
            if (Maybe.Has(collimation))
                _horizontal.Add(collimation, warnings);
            if (pair.Mean == null)
                return;
            _warnings |= warnings | pair.Mean.Warnings;
            _sight++;
        }

        private Observation Mean(int sight) => _pairs[sight].Mean!;

        private double Aiming(int sight, double distance) =>
            TrigLevelling.RisePerDegree(distance, Mean(sight).Zenith) * Mean(sight).SdZenith;

        private double SdOf(SideBaseline triangle, double a, double b) => triangle.SdOf(
            a, b, TapeSd, Maths.Hypot(Mean(0).SdDirection, Mean(1).SdDirection),
            Maths.Hypot(Mean(2).SdDirection, Mean(3).SdDirection));

        private Work Solve()
        {
            double atA = Angle.Wrap180(Mean(1).Direction - Mean(0).Direction);
            double atB = Angle.Wrap180(Mean(2).Direction - Mean(3).Direction);
            if (atA * atB < 0)
                throw new RefusalException(
                    ErrorCode.NoSolution, "The ends saw the point on opposite sides of the baseline. Undo, and sight it again.");
            var triangle = new SideBaseline(_length, Maths.Abs(atA), Maths.Abs(atB));
            double outward = TrigLevelling.OneWay(_length, Mean(0).Zenith, _instruments[0], _targets[0], K);
            double back = TrigLevelling.OneWay(_length, Mean(2).Zenith, _instruments[1], _targets[1], K);
            double baseRise = TrigLevelling.Reciprocal(outward, back);
            double one = TrigLevelling.OneWay(triangle.FromA, Mean(1).Zenith, _instruments[0], 0, K);
            double two = baseRise + TrigLevelling.OneWay(triangle.FromB, Mean(3).Zenith, _instruments[1], 0, K);

            double sdBase = Maths.Hypot(Maths.Hypot(Aiming(0, _length), Aiming(2, _length)), 2 * HeightLeg.TapedHeightSd);
            double aiming = Maths.Hypot(Aiming(1, triangle.FromA), Aiming(3, triangle.FromB));
            double apart = Maths.Hypot(Maths.Hypot(aiming, sdBase / 2), 1.4142 * HeightLeg.TapedHeightSd);
            double a = TrigLevelling.Gradient(Mean(1).Zenith);
            double b = TrigLevelling.Gradient(Mean(3).Zenith);
            double bendA = HeightLeg.RefractionSd * TrigLevelling.RisePerK(triangle.FromA);
            double bendB = HeightLeg.RefractionSd * TrigLevelling.RisePerK(triangle.FromB);
            double sd = Maths.Hypot(Maths.Hypot(apart, SdOf(triangle, a, b)), bendA + bendB) / 2;
            double limit = Sights.CheckSds * Maths.Hypot(Maths.Hypot(apart, SdOf(triangle, a, -b)), bendA - bendB);
            bool differs = Maths.Abs(one - two) > limit || Maths.Abs(outward + back) > Sights.CheckSds * sdBase;
            int warnings =
                _warnings | (differs ? Warning.Differs : 0) | (triangle.Apex < WeakApexDegrees ? Warning.WeakFigure : 0);
            return Work.Later(() =>
            {
                Report report = Field.Report.Begin("result").Text("id", ToId).Length("distance1", triangle.FromA)
                    .Length("distance2", triangle.FromB).Length("base_rise", baseRise).Length("rise1", one).Length("rise2", two)
                    .Length("discrepancy", one - two).Length("limit", limit);
                _found = EndResult(report, (one + two) / 2, sd, warnings);
                return null;
            });
        }
    }
}
