using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Calibrations
{
    /// <summary>
    /// The tilt sensor's zero, with no mark to sight: after half a turn of the alidade the true tilt reads the other way.
    /// </summary>
    public sealed class TiltReversal : CalibrationProgram
    {
        private const int LeastPairs = 2;

        // A turn this far from half lets a twentieth of the true tilt into the zero.
        private const double TurnSlackDegrees = 5;
        private const double LargestTiltDegrees = 3.0 / 60;
        private const double PairsMayDifferDegrees = 30 * Angle.ArcSecond;

        private readonly PairTally _tally = new();
        private RawReading? _before;
        private FacePair? _first;
        private int _pairs;

        public override string Purpose => "Find the tilt sensor's zero by turning the alidade half round";

        public override void Begin(Arguments values)
        {
            if (!Field.Settings.HasTilt)
                throw NoSensor();
        }

        public override Prompt Next()
        {
            string text = _before != null ? "Turn the alidade 180° and let it rest."
                : _pairs == 0 ? "Level the instrument and let it rest."
                : (_pairs < LeastPairs ? "Turn" : "Finish, or to do better turn") + " the alidade about 90° and let it rest.";
            return new Prompt(text, Sensing.Circles, "") { CanFinish = _pairs >= LeastPairs };
        }

        public override void Accept(Step step)
        {
            RawReading reading = ReadingOf(step);
            if (!Maybe.Has(reading.TiltX))
                throw NoSensor();
            if (_before == null)
            {
                _before = reading;
                return;
            }

            var pair = new FacePair(_before, reading, step.Corrector);
            double off = 2 * pair.HalfDifference;
            if (Maths.Abs(off) > TurnSlackDegrees)
                throw Failed(
                    "That is not half a turn. Turn " + NumberText.Fixed(Maths.Abs(off), 0) + (off > 0 ? "° left." : "° right."));
            double tilt = Maths.Hypot(pair.TiltX, pair.TiltY);
            if (tilt > LargestTiltDegrees)
                throw new RefusalException(
                    ErrorCode.OutOfLevel, "The axis leans " + Seconds(tilt) + ". Undo, level the instrument and go on.");
            if (_first != null
                && Maths.Hypot(pair.TiltZeroX - _first.TiltZeroX, pair.TiltZeroY - _first.TiltZeroY) > PairsMayDifferDegrees)
                throw Failed(
                    "This zero differs from the first, so the instrument has moved. Undo and take the pair again, or cancel.");
            _first ??= pair;
            _tally.Add(pair);
            _pairs++;
            _before = null;
        }

        public override Work? Finish()
        {
            if (_pairs < LeastPairs)
                throw new RefusalException(ErrorCode.NotReady, "Too few readings: it takes two reversals. " + Next().Text);
            CalibrationRecord old = Field.Corrector.Calibration;
            CalibrationRecord found = Draft();
            Apply(found);
            double moved = Maths.Hypot(found.TiltZeroX - old.TiltZeroX, found.TiltZeroY - old.TiltZeroY);
            Field.Report.Begin("result").Angle("tilt_zero_x", found.TiltZeroX).Angle("tilt_zero_y", found.TiltZeroY)
                .Angle("sd_tilt", found.TiltSd)
                .Angle("tilt_zero_x_before", old.TiltZeroX).Angle("tilt_zero_y_before", old.TiltZeroY)
                .Text("text", "The zero was off by " + Seconds(moved) + ". A tilt is now good to " + Seconds(found.TiltSd) + ".")
                .End();
            return null;
        }

        protected override void Apply(CalibrationRecord draft) => _tally.ApplyTiltZero(draft);

        private static RefusalException NoSensor() =>
            new(ErrorCode.NotReady, "No tilt sensor is set. If one is fitted, enter set tilt=scl3300.");
    }
}
