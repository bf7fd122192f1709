using Alidade.Commands;

namespace Alidade.Programs.Stakeout
{
    public sealed class StakeoutSet : CommandSet
    {
    }
}
