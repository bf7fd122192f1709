using Alidade.Commands;

namespace Alidade.Calibrations
{
    public sealed class CalibrationSet : CommandSet
    {
        public override string Programs => "two-face";

        public override FieldProgram? Program(string name) => name switch
        {
            "two-face" => new TwoFaceTest(),
            _ => null,
        };
    }
}
