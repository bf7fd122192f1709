using Alidade.Commands;

namespace Alidade.Programs.Stakeout
{
    public sealed class StakeoutSet : CommandSet
    {
        public override string Families => "photo";

        public override string Programs => "stake stake-line line-point prolong line-in stake-angle curve on-curve fit";

        public override Command[]? Family(string word) => word switch
        {
            "calc" => PointCalculations.All(),
            "photo" => PhotoCommands.All(),
            _ => null,
        };

        public override FieldProgram? Program(string name) => name switch
        {
            "fit" => new FitProgram(),
            "stake" => new StakePoints(),
            "stake-line" => new StakeLine(),
            "line-point" => new RefinedAngle(0),
            "prolong" => new RefinedAngle(180),
            "stake-angle" => new RefinedAngle(Numerics.Maybe.None),
            "line-in" => new LiningIn(false),
            "on-curve" => new LiningIn(true),
            "curve" => new StakeCurve(),
            _ => null,
        };
    }
}
