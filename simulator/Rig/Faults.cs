using Alidade.Simulator.Rig.Chips;

namespace Alidade.Simulator.Rig;

/// <summary>Everything that can be broken, by name.</summary>
public static class Faults
{
    private static readonly Dictionary<string, Fault> All = Build();

    public static IReadOnlyList<string> Names { get; } = [.. All.Keys];

    internal static Fault Find(string name) =>
        All.TryGetValue(name, out Fault? fault) ? fault : throw new ArgumentException($"There is no fault '{name}'.");

    private static Dictionary<string, Fault> Build()
    {
        var all = new Dictionary<string, Fault>(StringComparer.OrdinalIgnoreCase);
        (string, ChipFault)[] kinds =
        [
            ("unplugged", ChipFault.Unplugged), ("stuck-high", ChipFault.StuckHigh), ("stuck-low", ChipFault.StuckLow),
            ("frozen", ChipFault.Frozen), ("reset", ChipFault.Reset), ("bad-frame", ChipFault.BadFrame),
            ("weak-magnet", ChipFault.WeakMagnet),
        ];
        foreach (SensorSlot slot in Enum.GetValues<SensorSlot>())
        {
            foreach ((string kind, ChipFault fault) in kinds)
            {
                string name = $"{slot.ToString().ToLowerInvariant()}-{kind}";
                if (fault != ChipFault.WeakMagnet || slot is not (SensorSlot.Tilt or SensorSlot.Barometer))
                    all[name] = new(b => Set(b, slot, fault), b => Set(b, slot, ChipFault.None));
            }
        }

        all["knocked"] = new(b => b.World.Knock(0.5), b => b.World.Level());
        all["battery-flat"] = new(
            b => b.Board.Pins.BatteryVolts = SimulatedPins.FlatVolts,
            b => b.Board.Pins.BatteryVolts = SimulatedPins.ChargedVolts);
        all["panel-unplugged"] = new(b => b.Board.Panel.IsPlugged = false, b => b.Board.Panel.IsPlugged = true);
        all["clock-lost"] = new(b => b.Board.Clock.UtcSeconds = 0, b => b.SetClock());
        all["flash-full"] = new(b => b.Flash.Fill(), b => b.Flash.Fill(false));
        all["flash-drop"] = new(b => b.Flash.DropWrites(), b => b.Flash.DropWrites(0));
        all["flash-flip"] = new(FlipABit, Lasting);
        all["flash-reformat"] = new(Reformat, Lasting);
        all["power-cut"] = new(b => b.Flash.CutPowerAfter(b.Mischief.Below(8)), EndPowerCut);
        all["serial-noise"] = new(b => b.Board.Serial.Noisy = true, b => b.Board.Serial.Noisy = false);
        all["serial-overflow"] = new(b => b.Board.Serial.Overflowing = true, b => b.Board.Serial.Overflowing = false);
        all["serial-endless"] = new(
            b => b.Exchange([.. Enumerable.Repeat((byte)'x', 50_000)], expectReply: false),
            b => b.Exchange("\n"u8, expectReply: true));
        return all;
    }

    private static void Set(Bench bench, SensorSlot slot, ChipFault fault) => bench.Board.Chips.SetFault(slot, fault);

    private static void FlipABit(Bench bench)
    {
        (string name, byte[] bytes) = bench.Flash.Snapshot().DefaultIfEmpty(new("", [])).MaxBy(file => file.Value.Length);
        if (bytes.Length == 0)
            throw new ArgumentException("The flash is blank, so it has no bit to flip. Store something first.");
        bench.Flash.FlipBit(name, bench.Mischief.Below(bytes.Length * 8));
    }

    /// <summary>It happens when the partition is mounted, so it comes with a restart.</summary>
    private static void Reformat(Bench bench)
    {
        bench.Flash.Reformat();
        bench.PowerCycle();
    }

    private static void EndPowerCut(Bench bench)
    {
        bench.Flash.CancelPowerCut();
        if (bench.Flash.IsPowerCut)
            bench.PowerCycle();
    }

    /// <summary>The cause is over at once, and the damage stays.</summary>
    private static void Lasting(Bench bench)
    {
    }

    internal sealed record Fault(Action<Bench> Break, Action<Bench> Mend);
}
