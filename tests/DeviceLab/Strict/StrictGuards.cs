using System.Runtime.ExceptionServices;

namespace Alidade.DeviceLab.Strict;

/// <summary>What the code that <see cref="StrictRewriter"/> inserts calls.</summary>
public static class StrictGuards
{
    public static void Divisor(double value, string method)
    {
        if (value == 0)
            Fail($"{method} divides by zero, which throws on the device.");
    }

    public static void Compared(double value, string method)
    {
        if (double.IsNaN(value))
            Fail($"{method} compares with NaN; on the device > and >= then give true. Ask Maybe.Has first.");
    }

    public static void Converted(double value, double least, double most, string method)
    {
        if (!(Math.Truncate(value) >= least && Math.Truncate(value) <= most))
            Fail($"{method} casts {value} to an integer that cannot hold it; the device gives another result. Test the range first.");
    }

    public static void PassOn(object caught)
    {
        if (caught is NotFiniteNumberException violation)
            ExceptionDispatchInfo.Throw(violation);
    }

    private static void Fail(string message) => throw new NotFiniteNumberException("Strict mode: " + message);
}
