using System.Runtime.ExceptionServices;

namespace Alidade.DeviceLab.Strict;

/// <summary>The checks that <see cref="StrictRewriter"/> copies into the core. They may call only the framework.</summary>
internal static class StrictGuards
{
    private const string Mode = "Strict mode: ";

    public static void Divisor(double value, string method)
    {
        if (value == 0)
            throw new NotFiniteNumberException(Mode + method + " divides by zero, which throws on the device.");
    }

    public static void Compared(double value, string method)
    {
        if (double.IsNaN(value))
            throw new NotFiniteNumberException(Mode + method + " compares with NaN. Ask Maybe.Has first.");
    }

    public static void Converted(double value, double least, double most, string method)
    {
        if (!(Math.Truncate(value) >= least && Math.Truncate(value) <= most))
            throw new NotFiniteNumberException(Mode + method + " casts a number that does not fit. Test the range first.", value);
    }

    public static void PassOn(object caught)
    {
        if (caught is NotFiniteNumberException violation)
            ExceptionDispatchInfo.Throw(violation);
    }
}
