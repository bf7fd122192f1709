using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;

namespace Alidade.Programs.Angles
{
    /// <summary>A step's pointing, from the encoders or typed, and what the programs' checks share.</summary>
    internal static class Sights
    {
        public const string Keys = "?reading:angle ?force:flag";
        public const string CircleKey = "?circle:zenith|nadir|elevation|depression|halves|quadrants";

        /// <summary>A check fails beyond this many standard deviations.</summary>
        public const double CheckSds = 4;

        /// <summary>More than this is another mark or a misread circle, whatever the instrument.</summary>
        public const double GrossDegrees = 10.0 / 60;

        public static Prompt Ask(string what, int face, string? target, string usage, bool canFinish) =>
            new((face == 1 ? "Face I: " : "Face II: ") + what, Sensing.Circles, usage)
            {
                Face = face,
                Target = target,
                CanFinish = canFinish,
            };

        public static Numbering NumberingOf(Arguments values) => (Numbering)values.Integer("circle", 0);

        public static bool IsTyped(Step step) => step.Record.Reading == null || step.Record.Reading.IsManual;

        public static Observation Horizontal(Step step, int face, Fieldwork field) => InFace(
            step.Sight ?? Observation.FromCircles(
                step.Values.Within("reading", 0, 360, 0), face == 1 ? 90 : 270, field.Settings.ManualSd),
            face);

        public static Observation Vertical(Step step, int face, Numbering numbering, Fieldwork field)
        {
            if (!IsTyped(step))
                return InFace(step.Sight!, face);
            RawReading? both = step.Record.Reading;
            if (both != null && numbering != Numbering.Zenith)
                throw new RefusalException(ErrorCode.BadValue, "This circle does not read zenith angles. Type it as reading=.");
            double zenith = both != null ? both.V : VerticalCircle.ToZenith(step.Values.Number("reading"), numbering, face == 2);
            return InFace(step.Sight ?? Observation.FromCircles(0, zenith, field.Settings.ManualSd), face);
        }

        /// <summary>The warnings that outlast a mean of both faces.</summary>
        public static int PairWarnings(Observation one, Observation two) => (one.Warnings | two.Warnings) & ~Warning.AxesUntested;

        /// <summary>Refuses a step over its limit. If the user insists, it gives the warning for the result.</summary>
        public static int Check(Step step, double off, double limit, string what, string advice)
        {
            if (Maths.Abs(off) <= limit)
                return 0;
            return Insist(step, what + " " + Seconds(Maths.Abs(off)) + ", over the limit of " + Seconds(limit) + ". " + advice);
        }

        public static int Insist(Step step, string problem) => step.Values.Flag("force", false)
            ? Warning.OverLimit
            : throw new RefusalException(ErrorCode.CheckFailed, problem + " force=yes keeps it.");

        public static string Seconds(double degrees) => NumberText.Fixed(degrees * 3600, 1) + "\"";

        /// <summary>The angle in the user's unit, or null while that is the records' own.</summary>
        public static string? Show(Fieldwork field, double degrees) =>
            field.Settings.AngleUnit == AngleUnit.Degrees ? null : AngleText.Show(degrees, field.Settings.AngleUnit);

        private static Observation InFace(Observation sight, int face)
        {
            if (sight.IsFaceTwo == (face == 2))
                return sight;
            throw new RefusalException(
                ErrorCode.CheckFailed,
                (face == 1 ? "That is face II." : "That is face I.") + " Change face and sight again."
                + ((sight.Warnings & Warning.AxesUntested) != 0 ? " If it is not, run two-face first." : ""));
        }
    }
}
