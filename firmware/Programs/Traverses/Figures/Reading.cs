using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Survey.Traverses;

namespace Alidade.Programs.Traverses
{
    /// <summary>Takes one angle or length of a figure: typed, or measured by two sights or on the staff.</summary>
    internal sealed class Reading
    {
        public const string SdKeys = " ?sd_angle:angle ?sd_distance:length";

        private readonly Fieldwork _field;
        private readonly double _sdAngle;
        private readonly double _sdLength;
        private Observation? _left;

        public Reading(Fieldwork field, Arguments values)
        {
            _field = field;
            _sdAngle = Sights.SdOfTypedAngle(field, values);
            _sdLength = Sights.SdOfTypedLength(field, values);
        }

        public double Value { get; private set; }

        public double Sd { get; private set; }

        public int Warnings { get; private set; }

        public bool IsHalfTaken => _left != null;

        public static Sensing Senses(Prompt prompt, Arguments values) =>
            values.Has("angle") || (values.Has("distance") && !Sights.NeedsZenith(values)) ? Sensing.Nothing : prompt.Sensing;

        public double SdOfTyped(bool isAngle) => isAngle ? _sdAngle : _sdLength;

        public static Prompt AskLength(string what, bool canFinish) =>
            new("Give " + what + ".", Sensing.Circles, Sights.LengthKeys) { CanFinish = canFinish };

        /// <summary>The angle runs clockwise from the first sight to the second.</summary>
        public Prompt AskAngle(string at, string from, string to, bool canFinish) => _left != null
            ? new Prompt("Now sight " + to + ".", Sensing.Circles, "")
            : new Prompt("At " + at + ", sight " + from + ", or type the angle to " + to + ".", Sensing.Circles, "?angle:angle")
            { CanFinish = canFinish };

        /// <summary>False while an angle waits for its second sight.</summary>
        public bool Take(Step step, bool isAngle)
        {
            Observation? sight = step.Sight;
            if (!isAngle)
            {
                Leg side = Sights.Side(_field, step, Sights.Typed(step), sight ?? Observation.FromCircles(0, 90, 0), 0)
                    ?? throw Arguments.Missing("Add the length: the three hair readings, distance= or slope=.");
                Value = side.Length;
                Sd = sight == null ? _sdLength : side.SdLength;
            }
            else if (sight == null)
            {
                Value = step.Values.Within("angle", -360, 360, 0);
                Sd = _sdAngle;
            }
            else if (_left == null)
            {
                _left = sight;
            }
            else
            {
                Sights.RequireFace(sight, _left.IsFaceTwo);
                Value = Angle.Wrap360(sight.Direction - _left.Direction);
                Sd = Maths.Hypot(sight.SdDirection, _left.SdDirection);
                _left = null;
            }

            Warnings |= sight == null ? 0 : Sights.Warnings(sight);
            return _left == null;
        }
    }
}
