using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;

namespace Alidade.Programs.Stakeout
{
    /// <summary>
    /// Sets out an angle from a mark (§15). At 0° the peg is on the line to the mark, and at 180° it prolongs it (§14).
    /// </summary>
    internal sealed class RefinedAngle : TwoFaceShift
    {
        private readonly double _fixedAngle;
        private double _distance;

        /// <summary><paramref name="fixedAngle"/> is absent where the user gives the angle.</summary>
        public RefinedAngle(double fixedAngle)
        {
            _fixedAngle = fixedAngle;
        }

        public override string Purpose => !Maybe.Has(_fixedAngle) ? "Set out an angle, and refine it in both faces"
            : _fixedAngle == 0 ? "Set a peg on the line to a mark, in both faces"
            : "Prolong a line beyond the instrument, in both faces";

        public override string Usage => (Maybe.Has(_fixedAngle) ? "" : "angle:angle ") + "distance:length ?rounds:count";

        protected override string FirstMark => "the mark";

        protected override string SecondMark => "the trial peg";

        protected override double FurthestDegrees => 5;

        public override void Begin(Arguments values)
        {
            base.Begin(values);
            Wanted = Angle.Wrap360(values.Within("angle", -360, 360, _fixedAngle));
            _distance = values.Within("distance", 0.1, 100_000, 0);
        }

        protected override double Shift(double measured) => SideShift.OntoRay(_distance, measured, Wanted);
    }
}
