using Alidade.Commands;

namespace Alidade.Calibrations
{
    public static class CalibrationPrograms
    {
        public const string Names = "two-face";

        public static FieldProgram? Create(string name) => name switch
        {
            "two-face" => new TwoFaceTest(),
            _ => null,
        };
    }
}
