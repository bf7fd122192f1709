using Alidade.Simulator.Demos;
using Alidade.Simulator.Rig;

namespace Alidade.DeviceLab;

/// <summary>The barometer's programs with the most readings that they hold, its calculations, and a whole day with a base.</summary>
internal static class BarometerScript
{
    public const string Name = "barometer-limits";

    private const int MostReadings = 24;

    public static void Run(FirmwareFactory firmware)
    {
        var hill = new BaroHill(new DemoContext(RigSpec.Precision, seed: 1) { Firmware = firmware }, Weather.Drifting(1));
        hill.BaseAndRover(new ErrorTally(), climbs: 8);
        Bench bench = hill.Rover;
        bench.Must("dump");
        const string Mercury = "latitude=48d40m height=660 tube_mm=10 cistern_mm=100 zero_mm=700 capillary_mm=0.38 index_mm=-0.2";
        bench.Must("calc mercury mm=709.9 temp=14.5 " + Mercury);
        bench.Must("calc raw-height p1=950 p2=900 temp=12");
        bench.Must("calc height-step p1=950 p2=900 temp=12");
        bench.Must("calc baro-between p=940 p1=950 h1=500 p2=930 h2=680");
        Fill(bench, "aneroid-temp square=yes", i => $"pressure={950 + (i % 4)} die={10 * (i % 4)} reference={950 + (i % 2)}");
        Fill(bench, "aneroid-scale", i => $"pressure={930 + i} die=15 reference={931 + i}");
        Fill(bench, "aneroid-mercury " + Mercury, i => $"pressure={700 + i}mmHg die=15 mm={702 + i} temp=14");
        Fill(bench, "aneroid-heights", i => $"pressure={950 - (i % 4 == 1 ? 12 : 0)} die=15 height={(i % 4 == 1 ? 607 : 500)} temp=14");
    }

    private static void Fill(Bench bench, string program, Func<int, string> values)
    {
        bench.Must("run " + program);
        for (int i = 0; i < MostReadings; i++)
            bench.Must("take " + values(i));
        bench.PowerCycle();
        bench.Must("finish");
        bench.Must("confirm");
    }
}
