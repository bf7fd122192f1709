namespace Alidade.DeviceLab.Meter;

/// <summary>What the code that <see cref="MeterRewriter"/> inserts calls. One thread only, like the core.</summary>
public static class Counters
{
    private static string[] _names = [];
    private static Cost[] _byMethod = [];

    public static Cost Total { get; private set; }

    /// <summary>Names the methods of the rewritten assembly and starts from zero.</summary>
    public static void Start(string[] methodNames) => (_names, _byMethod, Total) = (methodNames, new Cost[methodNames.Length], default);

    public static void Block(int method, int instructions, int library, int allocations, int portCalls)
    {
        var cost = new Cost(instructions + library, library, allocations, portCalls, 0);
        Total += cost;
        _byMethod[method] += cost;
    }

    public static void FlashRead(int bytes) => Total += new Cost(0, 0, 0, 0, bytes);

    /// <summary>What the work costs, and each method's own share of that, dearest first.</summary>
    public static Measurement Measure(Action work)
    {
        (Cost before, Cost[] methodsBefore) = (Total, [.. _byMethod]);
        work();
        Cost[] methodsAfter = [.. _byMethod];
        string[] names = _names;
        return new(Total - before, names
            .Select((name, index) => (Method: name, Cost: methodsAfter[index] - methodsBefore[index]))
            .Where(each => each.Cost.Instructions > 0)
            .OrderByDescending(each => each.Cost.Instructions));
    }
}

public sealed record Measurement(Cost Cost, IEnumerable<(string Method, Cost Cost)> Profile);

/// <summary>The instructions include <see cref="Library"/>: those of the managed methods of mscorlib that were called.</summary>
public readonly record struct Cost(long Instructions, long Library, long Allocations, long PortCalls, long FlashBytesRead)
{
    public static Cost operator +(Cost a, Cost b) => new(a.Instructions + b.Instructions, a.Library + b.Library,
        a.Allocations + b.Allocations, a.PortCalls + b.PortCalls, a.FlashBytesRead + b.FlashBytesRead);

    public static Cost operator -(Cost a, Cost b) => new(a.Instructions - b.Instructions, a.Library - b.Library,
        a.Allocations - b.Allocations, a.PortCalls - b.PortCalls, a.FlashBytesRead - b.FlashBytesRead);
}
