using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;

namespace Alidade.Programs.Stakeout
{
    /// <summary>
    /// Brings the instrument itself onto the line between two ends (§14), or onto a curve by its inscribed angle (§16).
    /// </summary>
    internal sealed class LiningIn : TwoFaceShift
    {
        private readonly bool _isCurved;
        private double _toStart;
        private double _toEnd;

        public LiningIn(bool isCurved)
        {
            _isCurved = isCurved;
        }

        public override string Purpose =>
            _isCurved ? "Move the instrument onto a curve by its inscribed angle" : "Line in between two ends";

        public override string Usage => (_isCurved ? "angle:angle " : "") + "to_start:length to_end:length ?rounds:count";

        protected override string FirstMark => "the start";

        protected override string SecondMark => "the end";

        protected override double FurthestDegrees => 30;

        public override void Begin(Arguments values)
        {
            base.Begin(values);
            Wanted = values.Within("angle", 45, 315, 180);
            _toStart = values.Within("to_start", 0.1, 100_000, 0);
            _toEnd = values.Within("to_end", 0.1, 100_000, 0);
        }

        protected override double Shift(double measured) => SideShift.OntoArc(_toStart, _toEnd, measured, Wanted);
    }
}
