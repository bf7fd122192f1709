namespace Alidade.DeviceLab.Meter;

/// <summary>What the code that <see cref="MeterRewriter"/> inserts calls. One thread only, like the core.</summary>
public static class Counters
{
    private static readonly List<int> Ran = [];
    private static string[] _names = [];
    private static Cost[] _byMethod = [];

    /// <summary>Names the methods of the rewritten assembly.</summary>
    public static void Start(string[] methodNames)
    {
        Ran.Clear();
        (_names, _byMethod) = (methodNames, new Cost[methodNames.Length]);
    }

    public static void Block(int method, int instructions, int library, int allocations, int portCalls)
    {
        if (_byMethod[method].Instructions == 0)
            Ran.Add(method);
        _byMethod[method] += new Cost(instructions + library, library, allocations, portCalls, 0);
    }

    public static void FlashRead(int bytes, int method) => _byMethod[method] += new Cost(0, 0, 0, 0, bytes);

    /// <summary>What the work costs. Measurements do not nest.</summary>
    public static Measurement Measure(Action work)
    {
        foreach (int method in Ran)
            _byMethod[method] = default;
        Ran.Clear();
        work();
        return new([.. Ran.Select(method => (_names[method], _byMethod[method]))]);
    }
}
