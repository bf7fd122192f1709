using Alidade.Commands;

namespace Alidade.Programs.Angles
{
    public sealed class AngleSet : CommandSet
    {
    }
}
