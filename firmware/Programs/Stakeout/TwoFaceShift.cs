using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;

namespace Alidade.Programs.Stakeout
{
    /// <summary>
    /// Measures an angle in rounds of both faces and says how far to shift a trial peg (§14, §15). The rounds after a shift are
    /// its check.
    /// It needs no coordinates.
    /// </summary>
    internal abstract class TwoFaceShift : FieldProgram
    {
        // Far more than the axis errors of an untested instrument.
        private const double WrongMarkDegrees = 0.5;

        private int _rounds;
        private int _round;
        private int _pointing;
        private double _direction;
        private double _faceOne;
        private double _sum;
        private double _variance;
        private double _randomVariance;
        private int _warnings;
        private double _angle = Maybe.None;
        private double _sdAngle;
        private int _resultWarnings;

        public override bool NeedsConfirming => false;

        /// <summary>Clockwise from the first mark to the second.</summary>
        protected double Wanted { get; set; }

        protected abstract string FirstMark { get; }

        protected abstract string SecondMark { get; }

        /// <summary>An angle further than this from the wanted one was taken to a wrong mark.</summary>
        protected abstract double FurthestDegrees { get; }

        private bool IsComplete => _pointing == 0 && _round == 0 && Maybe.Has(_angle);

        public override void Begin(Arguments values) => _rounds = values.Integer("rounds", 1, 12, 1);

        public override Prompt Next()
        {
            string text = _pointing switch
            {
                0 when IsComplete => "Shift the peg. Finish, or check: in face I, sight " + FirstMark + ".",
                0 => "In face I, sight " + FirstMark + ".",
                1 => "Sight " + SecondMark + ".",
                2 => "Change face and sight " + SecondMark + ".",
                _ => "Sight " + FirstMark + ".",
            };
            return new Prompt(text, Sensing.Circles, "") { Face = _pointing < 2 ? 1 : 2, CanFinish = IsComplete };
        }

        public override void Accept(Step step)
        {
            Observation sight = step.Sight!;
            if (sight.IsFaceTwo != _pointing >= 2)
                throw new RefusalException(
                    ErrorCode.CheckFailed, "That is the wrong face. Turn over the telescope and sight the mark again.");
            if (_pointing == 1)
                _faceOne = OffInFaceOne(sight);
            else if (_pointing == 3)
                _sum += (_faceOne + OffInFaceTwo(sight)) / 2;
            else if (_pointing == 0 && _round == 0)
                _sum = _variance = _randomVariance = _warnings = 0;

            // More rounds average the pointing, but not the circle's own error at these two places.
            double random = step.Record.Reading!.IsManual
                ? sight.SdDirection : Maths.Min(sight.SdDirection, step.Corrector.Calibration.PointingSd);
            _variance += sight.SdDirection * sight.SdDirection / 4;
            _randomVariance += random * random / 4;
            _warnings |= sight.Warnings & ~Warning.AxesUntested;
            _direction = sight.Direction;
            _pointing = (_pointing + 1) % 4;
            if (_pointing != 0 || ++_round < _rounds)
                return;

            _angle = Angle.Wrap360(Wanted + (_sum / _rounds));
            _sdAngle = Maths.Sqrt(Maths.Max(0, _variance - _randomVariance + (_randomVariance / _rounds)) / _rounds);
            _resultWarnings = _warnings;
            _round = 0;
            Print(step.Report.Begin("shift"));
        }

        public override Work? Finish()
        {
            if (!IsComplete)
                throw new RefusalException(ErrorCode.NotReady, "The angle is not complete. " + Next().Text);
            Print(Field.Report.Begin("result"));
            return null;
        }

        public override void Guide(Observation live, Report report)
        {
            if (_pointing == 1)
                report.Angle("turn", Angle.Wrap180(_direction + Wanted - live.Direction));
        }

        /// <summary>How far to the right the peg must go if this angle is measured.</summary>
        protected abstract double Shift(double measured);

        private double OffInFaceOne(Observation sight)
        {
            double off = Angle.Wrap180(sight.Direction - _direction - Wanted);
            if (Maths.Abs(off) > FurthestDegrees)
            {
                throw new RefusalException(
                    ErrorCode.CheckFailed, "That is " + NumberText.Fixed(Maths.Abs(off), 1)
                        + "° from the wanted angle. Check the marks and the peg.");
            }

            return off;
        }

        private double OffInFaceTwo(Observation sight)
        {
            double off = Angle.Wrap180(_direction - sight.Direction - Wanted);
            if (Maths.Abs(off - _faceOne) > WrongMarkDegrees + (8 * sight.SdDirection))
                throw new RefusalException(
                    ErrorCode.CheckFailed, "The two faces disagree. Sight the same marks in both, or undo.");

            // Half the faces' difference has the same deviation as their mean. Untested axes add to it, and cancel in the mean.
            double allowed = (8 * sight.SdDirection) + (12 * sight.SdCollimation);
            bool roundsDiffer = _round > 0 && Maths.Abs(((_faceOne + off) / 2) - (_sum / _round)) > 6 * sight.SdDirection;
            _warnings |= Maths.Abs(off - _faceOne) > allowed || roundsDiffer ? Warning.Differs : 0;
            return off;
        }

        private void Print(Report report)
        {
            double shift = Shift(_angle);
            report.Bearing("angle", _angle).Angle("sd_angle", _sdAngle).Length("right", shift)
                .Length("sd_right", Maths.Abs(Shift(_angle + _sdAngle) - shift)).Warnings(_resultWarnings).End();
        }
    }
}
