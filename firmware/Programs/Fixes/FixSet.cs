using Alidade.Commands;

namespace Alidade.Programs.Fixes
{
    public sealed class FixSet : CommandSet
    {
        public override string Programs => "intersection resection orient network";

        public override Command[]? Family(string word) => word == "calc" ? FixCalcs.All() : null;

        public override FieldProgram? Program(string name) => name switch
        {
            "intersection" => new IntersectionProgram(),
            "resection" => new ResectionProgram(),
            "orient" => new OrientProgram(),
            "network" => new NetworkProgram(),
            _ => null,
        };
    }
}
