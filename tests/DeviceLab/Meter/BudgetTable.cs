using Alidade.Simulator.Rig;

namespace Alidade.DeviceLab.Meter;

/// <summary>Prints measurements against their budgets as they come, and counts the misses.</summary>
internal sealed class BudgetTable(bool profile)
{
    private const int HeapBudgetBytes = 48_000;
    private const double AssumedInstructionsASecond = 200_000;
    private const int ProfileLines = 12;

    private int _misses;

    public static void Heading(string title)
    {
        Console.WriteLine($"\n{title,-46}{"IL",9}{"budget",9}{"about",9}{"mscorlib",10}{"allocs",8}{"ports",7}{"flash read",12}");
    }

    public void Work(string name, int budget, Measurement measured, bool mayAllocate = true)
    {
        Cost cost = measured.Cost;
        double milliseconds = 1000 * cost.Instructions / AssumedInstructionsASecond;

        // Work that cost nothing was not measured.
        Row($"{name,-44}{cost.Instructions,9:N0}{budget,9:N0}{milliseconds,6:N0} ms{Details(cost)}",
            cost.Instructions > 0 && cost.Instructions <= budget && (mayAllocate || cost.Allocations == 0));
        foreach ((string method, Cost share) in measured.Profile.Take(profile ? ProfileLines : 0))
            Console.WriteLine($"      {method,-40}{share.Instructions,9:N0}{"",18}{Details(share)}");
    }

    /// <summary>The longest kind of turn, and any other that is over the budget.</summary>
    public void Turns(int budget, Dictionary<string, Measurement> byKind)
    {
        foreach ((int rank, var turn) in byKind.OrderByDescending(each => each.Value.Cost.Instructions).Index())
        {
            if (rank == 0 || turn.Value.Cost.Instructions > budget)
                Work($"{(rank == 0 ? "Longest turn" : "Turn")}, sending {turn.Key}", budget, turn.Value);
        }
    }

    public void Heap(Dictionary<string, int> bytesByClass)
    {
        int bytes = bytesByClass.Values.Sum();
        Row($"{"Live heap, bytes",-44}{bytes,9:N0}{HeapBudgetBytes,9:N0}", bytes is > 0 and <= HeapBudgetBytes);
        foreach ((string name, int share) in bytesByClass.OrderByDescending(each => each.Value).Take(profile ? ProfileLines : 0))
            Console.WriteLine($"      {name,-40}{share,9:N0}");
    }

    public void Room(int stored, int wanted, SimulatedFlash flash) => Row(
        $"{"Shots stored",-44}{stored,9:N0}{wanted,9:N0}   in {flash.Snapshot().Values.Sum(file => file.Length):N0} bytes",
        stored >= wanted);

    /// <summary>True if every budget was kept.</summary>
    public bool Finish()
    {
        Console.WriteLine($"\nTimes assume {AssumedInstructionsASecond:N0} instructions a second. Work inside ports and native "
            + "methods is not counted.");
        Console.WriteLine(_misses == 0 ? "Every budget holds." : $"{_misses} missed.");
        return _misses == 0;
    }

    private static string Details(Cost cost) =>
        $"{cost.Library,10:N0}{cost.Allocations,8:N0}{cost.PortCalls,7:N0}{cost.FlashBytesRead,12:N0}";

    private void Row(string text, bool holds)
    {
        _misses += holds ? 0 : 1;
        Console.WriteLine("  " + text + (holds ? "" : "  MISSED"));
    }
}
