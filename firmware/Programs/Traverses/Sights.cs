using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey.Traverses;

namespace Alidade.Programs.Traverses
{
    /// <summary>Lengths and angles from a program's steps, measured or typed.</summary>
    internal static class Sights
    {
        public const string LengthKeys = ShotCommand.LengthKeys + " ?force:flag";

        /// <summary>The deviation of the height of an instrument or a target that is taken with a tape.</summary>
        public const double HeightSd = 0.003;

        private const double LongestMetres = 100_000;

        /// <summary>A horizontal length needs no pointing, but hairs and a slope distance do.</summary>
        public static bool NeedsZenith(Arguments values) =>
            values.Has("upper") || values.Has("middle") || values.Has("lower") || values.Has("slope") || values.Has("target");

        public static double Distance(Arguments values) => values.Within("distance", 0.01, LongestMetres, Maybe.None);

        /// <summary>A typed angle is the difference of two readings on a manual theodolite.</summary>
        public static double SdOfTypedAngle(Fieldwork field, Arguments values) =>
            values.Within("sd_angle", 0, 5, field.Settings.ManualSd * Maths.Sqrt(2));

        public static double SdOfTypedLength(Fieldwork field, Arguments values) =>
            values.Within("sd_distance", 0, 100, field.Corrector.Calibration.TapeSd);

        /// <summary>
        /// The side that a step's <see cref="LengthKeys"/> give, or null. It has a rise only if the target's height is known.
        /// </summary>
        public static Leg? Side(Fieldwork field, Step step, ShotRecord typed, Observation sight, double instrumentHeight)
        {
            SightLength? length = ShotReducer.Measure(typed, sight, step.Corrector.Calibration, field.Options.Refraction);
            if (length == null)
                return null;
            if (Control.IsLive(step))
                ShotCommand.CheckMiddleHair(length.MiddleHairOff, step.Values);
            bool isByStadia = Maybe.Has(typed.Upper);
            return new Leg
            {
                Length = length.Distance,
                SdLength = Maths.Max(length.SdDistance, 1e-6),
                IsByStadia = isByStadia,
                Rise = isByStadia || Maybe.Has(typed.TargetHeight) ? instrumentHeight + length.Rise - length.TargetHeight
                    : Maybe.None,
                SdRise = Maths.Hypot(length.SdRise, HeightSd),
            };
        }

        public static ShotRecord Typed(Step step) =>
            ShotCommand.FromValues(step.Values, step.Record.MiddleReset);

        /// <summary>Refuses two measurements of one thing that disagree, unless the user insists.</summary>
        public static void Check(Step step, double difference, double allowed, string what, double shown, string unit)
        {
            if (Control.IsLive(step) && Limits.IsOver(difference, allowed) && !step.Values.Flag("force", false))
            {
                throw new RefusalException(
                    ErrorCode.CheckFailed,
                    what + " by " + NumberText.Fixed(Maths.Abs(shown), unit == " m" ? 3 : 0) + unit
                    + ". Measure again, undo, or add force=yes.");
            }
        }

        /// <summary>Refuses a second measurement of a side that is far from the first.</summary>
        public static void CheckSide(Step step, Leg first, Leg second, double riseSign)
        {
            double longer = second.Length - first.Length, higher = (riseSign * second.Rise) - first.Rise;
            Check(step, longer, (5 * Maths.Hypot(first.SdLength, second.SdLength)) + 0.02, "The side's lengths differ", longer,
                " m");
            Check(step, higher, (5 * Maths.Hypot(first.SdRise, second.SdRise)) + 0.02, "The side's rises differ", higher, " m");
        }

        /// <summary>Makes a side the weighted mean of itself and another measurement of it.</summary>
        public static void Merge(Leg side, Leg other, double riseSign)
        {
            side.IsByStadia &= other.IsByStadia;
            side.Length = Mean(side.Length, ref side.SdLength, other.Length, other.SdLength);
            side.Rise = Mean(side.Rise, ref side.SdRise, riseSign * other.Rise, other.SdRise);
        }

        public static double Mean(double value, ref double sd, double other, double otherSd)
        {
            if (!Maybe.Has(other))
                return value;
            double share = Maybe.Has(value) ? sd * sd / ((sd * sd) + (otherSd * otherSd)) : 1;
            sd = Maths.Sqrt(share) * otherSd;
            return ((1 - share) * Maybe.Or(value, 0)) + (share * other);
        }

        public static void RequireFace(Observation sight, bool isFaceTwo)
        {
            if (sight.IsFaceTwo != isFaceTwo)
                throw new RefusalException(
                    ErrorCode.CheckFailed, "This sight is wanted in face " + (isFaceTwo ? "II" : "I") + ". Change face.");
        }

        /// <summary>A sight's warnings that hold for what is computed from it.</summary>
        public static int Warnings(Observation sight) => sight.Warnings & ~(Warning.BatteryLow | Warning.Manual);
    }
}
