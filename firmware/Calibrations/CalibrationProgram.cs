using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Calibrations
{
    /// <summary>A guided calibration from the encoders' raw readings. Nothing changes until it is confirmed.</summary>
    public abstract class CalibrationProgram : FieldProgram
    {
        public override bool NeedsLevel => false;

        /// <summary>The calibration that was in force for the first reading.</summary>
        protected CalibrationRecord? First { get; private set; }

        // The draft is made only now, so that constants typed since the result was shown are kept.
        public override Work Confirm()
        {
            CalibrationRecord draft = Draft();
            return Work.Later(() =>
            {
                Apply(draft);
                return CalibrationCommands.Adopt(Field, draft);
            });
        }

        protected static string Seconds(double degrees) =>
            NumberText.Fixed(degrees * 3600, Maths.Abs(degrees) * 3600 < 10 ? 1 : 0) + "\"";

        protected static RefusalException Failed(string advice) => new(ErrorCode.CheckFailed, advice);

        /// <summary>Writes what was found into a copy of the calibration in force.</summary>
        protected abstract void Apply(CalibrationRecord draft);

        protected CalibrationRecord Draft()
        {
            RequireSameEncoders(Field.Corrector);
            return CalibrationCommands.Draft(Field);
        }

        protected RawReading ReadingOf(Step step)
        {
            RawReading reading = step.Record.Reading!;
            if (reading.IsManual)
                throw new RefusalException(
                    ErrorCode.BadValue, "This calibration is for the instrument's own sensors. Leave out hz= and zenith=.");
            RequireSameEncoders(step.Corrector);
            First ??= step.Corrector.Calibration;
            return reading;
        }

        protected void RequireSameEncoders(Corrector corrector)
        {
            if (First != null && First.Encoders != corrector.Calibration.Encoders)
                throw new RefusalException(
                    ErrorCode.NotReady,
                    "The encoders' settings have changed since the first pointing. Set them back, or cancel.");
        }
    }
}
