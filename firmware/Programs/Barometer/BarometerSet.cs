using Alidade.Commands;

namespace Alidade.Programs.Barometer
{
    public sealed class BarometerSet : CommandSet
    {
    }
}
