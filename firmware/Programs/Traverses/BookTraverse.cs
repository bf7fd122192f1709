using Alidade.Commands;
using Alidade.Numerics;
using Alidade.Survey.Traverses;

namespace Alidade.Programs.Traverses
{
    /// <summary>A traverse typed from a field book, one station a step.</summary>
    internal sealed class BookTraverse : TraverseProgram
    {
        private double _sdAngle;
        private double _sdLength;
        private double _sdRise;

        public override string Purpose => "Compute a traverse from a field book's angles and sides";

        public override string Usage =>
            "from:name" + TurnKeys + ClosingKeys + AngleKeys + " ?sd_angle:angle ?sd_distance:length ?sd_rise:length";

        private bool HasAngle => Line.Count > 0 || !Branch.StartsWithBearing;

        public override void Begin(Arguments values)
        {
            _sdAngle = Sights.SdOfTypedAngle(Field, values);
            _sdLength = Sights.SdOfTypedLength(Field, values);
            _sdRise = values.Within("sd_rise", 0, 10, 0.02);
            base.Begin(values);
        }

        protected override Prompt Observe()
        {
            string at = "At " + Branch.Last + ": ";
            return HasArrived
                ? new Prompt(
                at + "the closing angle.", Sensing.Nothing, "angle:angle ?id:name ?bearing:angle")
                { CanFinish = CanFinish }
                : new Prompt(
                    at + (HasAngle ? "the angle and the next side." : "the first side."),
                    Sensing.Nothing,
                    (HasAngle ? "angle:angle " : "") + "id:name distance:length ?rise:length")
                { CanFinish = CanFinish };
        }

        protected override void Take(Step step)
        {
            Arguments values = step.Values;
            double angle = values.Within("angle", 0, 360, Branch.TypedBearing);
            if (HasArrived)
            {
                double bearing = ClosingBearing(step, out string? closesOn);
                Close(angle, _sdAngle, bearing, closesOn);
                return;
            }

            var leg = new Leg
            {
                To = values.Name("id"),
                Angle = angle,
                SdAngle = HasAngle ? _sdAngle : 0,
                Length = Sights.Distance(values),
                SdLength = _sdLength,
                Rise = values.Within("rise", -10_000, 10_000, Maybe.None),
                SdRise = _sdRise,
            };
            AddSide(leg, Destination(step, leg.To));
        }
    }
}
