using Alidade.Commands;

namespace Alidade.Calibrations
{
    public sealed class CalibrationSet : CommandSet
    {
        private readonly CalibrationImport _import = new();

        public override string Families => CalibrationExport.LineWord;

        public override string Programs => "hz-circle v-circle two-face tilt-zero";

        public override Command[]? Family(string word) => word switch
        {
            "cal" => CalibrationExport.All(),
            CalibrationExport.LineWord => _import.All(),
            _ => null,
        };

        public override FieldProgram? Program(string name) => name switch
        {
            "hz-circle" => new HorizontalCalibration(),
            "v-circle" => new VerticalCalibration(),
            "two-face" => new TwoFaceTest(),
            "tilt-zero" => new TiltReversal(),
            _ => null,
        };
    }
}
