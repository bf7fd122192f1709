using Alidade.Commands;

namespace Alidade.Programs.Traverses
{
    public sealed class TraverseSet : CommandSet
    {
    }
}
