using Alidade.Simulator.Demos;
using Alidade.Simulator.Rig;

namespace Alidade.DeviceLab;

/// <summary>
/// The circles' calibrations at their largest: the most marks and sets, a blunder, a restart and the longest record.
/// </summary>
internal static class LargestCalibration
{
    public const string Name = "calibration-limits";

    public static void Run(FirmwareFactory firmware)
    {
        Bench bench = new StadiaJob(new Bench(StadiaJob.Dearest(RigSpec.Budget), seed: 1, firmware: firmware)).Bench;
        bench.CalibrateAneroid();
        bench.SightStaff(1, (setUp, asked) => setUp == 1 && asked == 0.92 ? 0.01 : 0);
        bench.FinishAndConfirm();
        foreach (string line in bench.Must("cal export").Lines.SkipLast(1).ToList())
            bench.Must(line);
        bench.Must("cal restore");

        bench.SightSets(1, marks: 12, sets: 8, (set, mark, _, spot) =>
            (set, mark) == (2, 1) ? spot with { East = spot.East + 10 } : spot);
        bench.PowerCycle();
        bench.FinishAndConfirm();
    }
}
