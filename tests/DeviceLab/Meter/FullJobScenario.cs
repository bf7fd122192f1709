using Alidade.Simulator.Demos;
using Alidade.Simulator.Rig;

namespace Alidade.DeviceLab.Meter;

/// <summary>The programs on a job that is large already, where finding a point takes much of a turn.</summary>
internal sealed class FullJobScenario(BudgetTable table, int turnBudget)
{
    public const string Name = "full-job";

    private const int Shots = 3_500, ShotsAStation = 200, PlanPoints = 100;

    // The others begin jobs of their own.
    private static readonly string[] Demos = ["angles", "barometer", "traverse", "triangulation", "stakeout"];

    private readonly SimulatedFlash _filled = Fill();

    public void Run()
    {
        RunOnDearestPoints();
        foreach (Demo demo in DemoCatalog.All.Where(demo => Demos.Contains(demo.Name)))
        {
            var meter = new FirmwareMeter();
            demo.Run(new DemoContext(RigSpec.Precision, seed: 1) { Firmware = board => meter.PowerOn(WithJob(board)) });
            BudgetTable.Heading($"{demo.Name}, after {Shots:N0} shots");
            table.Turns(turnBudget, meter.LongestTurns);
            table.Heap(meter.PeakHeap);
        }
    }

    // Its names are none that a demo uses. The points without a height cost a second search, for a sight to them.
    private static SimulatedFlash Fill()
    {
        var bench = new Bench(StadiaJob.Dearest(RigSpec.Precision), seed: 1) { KeepsTranscript = false };
        var job = new StadiaJob(bench, "old-A", "old-B");
        for (int i = 0; i < PlanPoints; i++)
            bench.Must($"point add id=plan{i} north={i * 37 % 101} east={i * i % 103}");
        for (int i = 0; i < Shots; i++)
        {
            bench.Measure(job.Aim(i, $"id=s{i}"));
            if (i % ShotsAStation != ShotsAStation - 1)
                continue;
            bench.Measure("shot id=old-B");
            job.SetUp();
        }

        return bench.Flash;
    }

    private Hal.IBoard WithJob(Hal.IBoard board)
    {
        SimulatedFlash flash = ((SimulatedBoard)board).Flash;
        if (flash.BytesWritten > 0)
            return board;
        foreach ((string name, byte[] bytes) in _filled.Snapshot().Where(file => file.Key.EndsWith(".alj", StringComparison.Ordinal)))
            flash.Append(name, bytes, bytes.Length);
        return board;
    }

    // A demo's points are the job's newest, and are found at once. These are the old ones that cost most.
    private void RunOnDearestPoints()
    {
        var meter = new FirmwareMeter();
        var bench = new Bench(StadiaJob.Dearest(RigSpec.Precision), 1, _filled.Clone(), firmware: meter.PowerOn);
        long Cost(string id) => Measurement.Total(meter.Turns(() => bench.Send($"point show id={id}"))).Cost.Instructions;
        string[] Dearest(string prefix, int count, int step) =>
            [.. Enumerable.Range(0, count).Select(i => prefix + (i * step)).OrderByDescending(Cost).Take(4)];

        // Neighbours in this list lie under different set-ups, so none is found in memory.
        string[] shots = Dearest("s", 2_000 / 7, 7).Concat([.. Dearest("s", 17, ShotsAStation + 1)]).Distinct().ToArray();
        string[] plan = Dearest("plan", PlanPoints, 1), free = Dearest("new", 200, 1);
        BudgetTable.Heading($"The dearest points among {Shots:N0} shots");
        foreach (string lines in FullJobLines.For(bench, shots, plan, free))
        {
            meter.ForgetPeaks();
            foreach (string line in lines.Split('|'))
            {
                if (line == FullJobLines.Restart)
                    bench.PowerCycle();
                else
                    bench.Must(line);
            }

            (string kind, Measurement turn) = meter.LongestTurns.MaxBy(each => each.Value.Cost.Instructions);
            string words = string.Join(' ', lines.Split('|')[0].Split(' ').TakeWhile(word => !word.Contains('=')));
            table.Work($"{words}, sending {kind}", turnBudget, turn);
        }
    }
}
