using Alidade.Commands;

namespace Alidade.Programs.Fixes
{
    public sealed class FixSet : CommandSet
    {
    }
}
