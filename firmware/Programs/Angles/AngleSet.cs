using Alidade.Commands;

namespace Alidade.Programs.Angles
{
    public sealed class AngleSet : CommandSet
    {
        public override string Programs =>
            "angle sets repetition vertical iso-hz iso-v trig-height reciprocal middle-station height-line refraction "
            + "unreachable stadia-constants";

        public override Command[]? Family(string word) => word == "calc" ? AngleCalcs.All() : null;

        public override FieldProgram? Program(string name) => name switch
        {
            "angle" => new SingleAngle(),
            "sets" => new SetsOfDirections(),
            "repetition" => new RepeatedAngle(),
            "vertical" => new VerticalAngles(),
            "iso-hz" => new HorizontalFieldTest(),
            "iso-v" => new VerticalFieldTest(),
            "trig-height" => new HeightDifference(LegMethod.OneWay),
            "reciprocal" => new HeightDifference(LegMethod.Reciprocal),
            "middle-station" => new HeightDifference(LegMethod.Middle),
            "height-line" => new LineOfHeights(),
            "refraction" => new RefractionTest(),
            "unreachable" => new UnreachablePoint(),
            "stadia-constants" => new StadiaConstants(),
            _ => null,
        };
    }
}
