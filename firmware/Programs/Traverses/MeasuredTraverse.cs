using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey.Traverses;

namespace Alidade.Programs.Traverses
{
    /// <summary>
    /// A traverse measured on the instrument. Each station is one set (§5): back, forward, and in face II forward, back.
    /// </summary>
    internal sealed class MeasuredTraverse : FieldTraverse
    {
        private const int Back = 0, Fore = 1, ForeTwo = 2, BackTwo = 3;
        private const string AgainKeys = " ?again:flag ?hi:length";

        private bool _usesBothFaces;
        private int _phase;
        private double _instrumentHeight;
        private RawReading? _firstReading;
        private Observation? _back;
        private Observation? _fore;
        private Observation? _foreTwo;
        private ShotRecord? _typedBack;
        private ShotRecord? _typedFore;
        private Leg? _side;
        private Estimate? _end;
        private string? _foreId;
        private string? _closesOn;
        private double _closingBearing;

        public override string Purpose => "Measure a free, closed or connected traverse, with side shots";

        public override string Usage => "from:name" + TurnKeys + " ?faces:count" + ClosingKeys + AngleKeys;

        protected override bool IsHalfObserved => _phase > Fore;

        /// <summary>The first side's bearing is given, so there is no sight back.</summary>
        private bool IsBareStart => Line.Count == 0 && Branch.StartsWithBearing;

        private string? BackId => Line.Count == 0 ? Branch.Backsight : Branch.NameOf(Line.Count - 1);

        public override void Begin(Arguments values)
        {
            _usesBothFaces = values.Integer("faces", 1, 2, 1) == 2;
            base.Begin(values);
        }

        protected override Prompt Observe()
        {
            string at = "At " + Branch.Last + ", sight ";
            string text = IsBareStart ? at + "the next point."
                : _phase == Back ? at + "back to " + BackId + "."
                : _phase == Fore ? at + (HasArrived ? "a known point to close." : "the next point.")
                : _phase == ForeTwo ? "In face II, sight " + (_foreId ?? "it") + " again."
                : "In face II, sight back to " + BackId + ".";
            string usage = IsBareStart ? "hi:length id:name " : _phase == Back ? "hi:length "
                : _phase != Fore ? "" : HasArrived ? "?id:name ?bearing:angle " : "?id:name ";
            return new Prompt(text, Sensing.Circles, usage + Sights.LengthKeys + (_phase == Back ? "" : AgainKeys))
            {
                Target = _phase == Fore ? null : _phase == ForeTwo ? _foreId : BackId,
                Face = !_usesBothFaces ? 0 : _phase > Fore ? 2 : 1,
                CanFinish = CanFinish,
            };
        }

        protected override void Take(Step step)
        {
            Observation sight = step.Sight!;
            bool begins = _phase == Back || step.Values.Flag("again", false);
            if (begins != step.Values.Has("hi"))
                throw Arguments.Missing("To begin this station anew, sight back and give both again=yes and hi=.");
            if (_usesBothFaces || !begins)
                Sights.RequireFace(sight, _usesBothFaces ? !begins && _phase > Fore : _back!.IsFaceTwo);
            if (!begins && Control.IsLive(step))
                RequireSameSetup();

            if (IsBareStart)
                TakeFirstSide(step, sight);
            else if (begins)
                TakeBack(step, sight);
            else if (_phase == Fore)
                TakeFore(step, sight);
            else if (_phase == ForeTwo)
                TakeForeTwo(step, sight);
            else
                TakeBackTwo(step, sight);
            bool wasKnocked = !begins && new Setup(0, null, null, _back, 0).WasKnockedBefore(sight);
            Branch.Warnings |= Sights.Warnings(sight) | (wasKnocked ? Warning.Knocked : 0);
        }

        // An angle between sights from two set-ups would look right and be anything.
        private void RequireSameSetup()
        {
            RawReading? reading = Field.Setups.Current?.Backsight?.Reading;
            if (reading == null || reading.Hz != _firstReading!.Hz || reading.V != _firstReading.V)
            {
                throw new RefusalException(
                    ErrorCode.NotReady,
                    "The instrument was set up anew since it sighted back from " + Branch.Last
                    + ". Sight back there with again=yes and hi=.");
            }
        }

        private Leg RequireSide(Step step, ShotRecord typed, Observation sight, double instrumentHeight)
        {
            Leg side = Sights.Side(Field, step, typed, sight, instrumentHeight)
                ?? throw Arguments.Missing("Add the side's length: the three hair readings, distance= or slope=.");
            side.To = step.Values.Name("id");
            _end = Destination(step, side.To);
            return side;
        }

        private void TakeFirstSide(Step step, Observation sight)
        {
            double height = StationCommands.InstrumentHeight(step.Values, 0);
            Leg side = RequireSide(step, Sights.Typed(step), sight, height);
            side.Angle = Branch.TypedBearing;
            Open(step, height, side.To, Branch.TypedBearing);
            Complete(step, side);
        }

        private void TakeBack(Step step, Observation sight)
        {
            double height = StationCommands.InstrumentHeight(step.Values, 0);
            ShotRecord typed = Sights.Typed(step);
            if (Line.Count > 0)
                Remeasure(step, Line.LegAt(Line.Count - 1), Sights.Side(Field, step, typed, sight, height), -1);
            Open(step, height, BackId, Line.Count == 0 ? Branch.TypedBearing : Maybe.None);
            _instrumentHeight = height;
            _firstReading = step.Record.Reading;
            _typedBack = typed;
            _back = sight;
            _phase = Fore;
        }

        private void TakeFore(Step step, Observation sight)
        {
            ShotRecord typed = Sights.Typed(step);
            if (HasArrived)
                _closingBearing = ClosingBearing(step, out _closesOn);
            _side = HasArrived ? null : RequireSide(step, typed, sight, _instrumentHeight);
            _foreId = step.Values.Text("id");
            _typedFore = typed;
            _fore = sight;
            _phase = ForeTwo;
            if (!_usesBothFaces)
                Turn(step, sight.Direction - _back!.Direction, Maths.Hypot(sight.SdDirection, _back.SdDirection));
        }

        private void TakeForeTwo(Step step, Observation sight)
        {
            double off = Angle.Wrap180(sight.Direction - _fore!.Direction);
            Sights.Check(
                step, off, FaceLimit(sight) + (10 * sight.SdCollimation) + 0.1, "The two faces differ", off * 3600, "\"");
            if (_side != null)
                RemeasureInFaceTwo(step, _side, _typedFore!, sight, 1);
            _foreTwo = sight;
            _phase = BackTwo;
        }

        private void TakeBackTwo(Step step, Observation sight)
        {
            double one = _fore!.Direction - _back!.Direction, two = _foreTwo!.Direction - sight.Direction;
            double off = Angle.Wrap180(two - one);
            Sights.Check(step, off, FaceLimit(sight), "The two faces' angles differ", off * 3600, "\"");
            if (Line.Count > 0)
                RemeasureInFaceTwo(step, Line.LegAt(Line.Count - 1), _typedBack!, sight, -1);
            Turn(step, Angle.Mean(one, two), Maths.Hypot(sight.SdDirection, _foreTwo.SdDirection) / Maths.Sqrt(2));
        }

        private static double FaceLimit(Observation sight) => (10 * sight.SdDirection) + (60 * Angle.ArcSecond);

        private static void Remeasure(Step step, Leg side, Leg? again, double riseSign)
        {
            if (again == null)
                return;
            Sights.CheckSide(step, side, again, riseSign);
            Sights.Merge(side, again, riseSign);
        }

        // A taped length is not typed twice, but face II gives its rise again, and the mean is free of the index error.
        private void RemeasureInFaceTwo(Step step, Leg side, ShotRecord faceOne, Observation sight, double riseSign)
        {
            ShotRecord typed = Sights.Typed(step);
            if (typed.HasDistance || !Maybe.Has(faceOne.TargetHeight))
            {
                Remeasure(step, side, Sights.Side(Field, step, typed, sight, _instrumentHeight), riseSign);
                return;
            }

            faceOne.TargetHeight = Maybe.Or(typed.TargetHeight, faceOne.TargetHeight);
            Leg? again = Sights.Side(Field, step, faceOne, sight, _instrumentHeight);
            if (again == null)
                return;
            Sights.CheckSide(step, side, again, riseSign);
            side.Rise = Sights.Mean(side.Rise, ref side.SdRise, riseSign * again.Rise, again.SdRise);
        }

        private void Turn(Step step, double angle, double sd)
        {
            angle = Angle.Wrap360(angle);
            _phase = Back;
            if (_side == null)
            {
                Close(angle, sd, _closingBearing, _closesOn);
                step.Report.Begin("side").Text("at", Branch.Last).Text("to", _foreId).Bearing("angle", angle)
                    .Angle("sd_angle", sd).End();
                return;
            }

            _side.Angle = angle;
            _side.SdAngle = sd;
            Complete(step, _side);
        }

        private void Complete(Step step, Leg side)
        {
            string at = Branch.Last;
            AddSide(side, _end);
            Reach(step);
            step.Report.Begin("side").Text("at", at).Text("to", side.To).Bearing("angle", side.Angle)
                .Length("distance", side.Length)
                .Length("rise", side.Rise).Angle("sd_angle", side.SdAngle).Length("sd_distance", side.SdLength)
                .Text("known", HasArrived ? "yes" : null).End();
        }
    }
}
