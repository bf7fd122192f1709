using Alidade.Simulator.Rig;

namespace Alidade.DeviceLab.Meter;

/// <summary>What the panel costs, on the dearest rig and with a job of some size.</summary>
internal static class PanelScenario
{
    private const int RefreshBudget = 20_000;

    public static void Run(BudgetTable table, int turnBudget)
    {
        var meter = new FirmwareMeter();
        RigSpec spec = StadiaJob.Dearest(RigSpec.Precision) with { Display = DisplayKind.Ssd1306 };
        var job = new StadiaJob(new Bench(spec, seed: 1, firmware: meter.PowerOn) { KeepsTranscript = false });
        Bench bench = job.Bench;
        for (int i = 0; i < 150; i++)
            bench.Must(job.Aim(i));
        bench.Press("CC");
        BudgetTable.Heading("With the panel");

        // Turning both axes changes every large digit.
        var refreshes = new List<Measurement>();
        foreach (string unit in new[] { "deg", "dms", "gon" })
        {
            bench.Must($"set angle_unit={unit}");
            bench.Wait(TimeSpan.FromSeconds(1));
            bench.World.Spin(37.7, 3.3);
            refreshes.AddRange(meter.Turns(() => bench.Wait(TimeSpan.FromSeconds(12))));
            bench.World.TurnTo(10, 88);
        }

        table.Work("Live screen, one refresh", RefreshBudget, Measurement.Dearest(refreshes));
        meter.ForgetPeaks();
        foreach (string keys in new[] { "175015001250D", "*C", "B", "B", "B", "C#51BBBA", "CCC#82D", "BBBB" })
        {
            bench.Press(keys);
            bench.Wait(TimeSpan.FromSeconds(1));
        }

        table.Turns(turnBudget, meter.LongestTurns);
        table.Heap(meter.PeakHeap);
    }
}
