using Alidade.Networks;
using Alidade.Simulator.Demos;
using Alidade.Simulator.Rig;

namespace Alidade.DeviceLab.Meter;

/// <summary>The largest network and the largest set of directions that the instrument takes.</summary>
internal static class NetworkScenario
{
    public const string Name = "least-squares";

    public static void Run(BudgetTable table, int turnBudget, bool throughPanel)
    {
        var meter = new FirmwareMeter { RoutesThroughPanel = throughPanel };
        Bench bench = new DemoContext(RigSpec.Precision, seed: 1) { Firmware = meter.PowerOn }.NewBench();
        bench.CalibrateFromCertificate();
        new NetworkDay(bench, 1).ObserveRing();
        Finish("A network of 40 unknowns and 154 observations");

        bench.Must("run resection id=S hi=1.5");
        bench.Must(
            "take id=P1 direction=0 distance=" + Crew.Typed(World.TrueDistance(bench.World.Station, bench.World.Marks["P1"])));
        for (int i = 1; i < Network.MaxDirectionsInSet; i++)
        {
            string id = $"P{(i % 21) + 1}";
            double Bearing(string to) => World.TrueBearing(bench.World.Station, bench.World.Marks[to]);
            bench.Must($"take id={id} direction={Crew.Typed((Bearing(id) - Bearing("P1") + 360) % 360)}");
        }

        Finish("A resection from 50 directions");

        void Finish(string title)
        {
            BudgetTable.Heading(title);
            meter.ForgetPeaks();
            List<Measurement> turns = meter.Turns(() => bench.Must("finish"));
            Console.WriteLine(
                $"  Finish takes {Measurement.Total([.. turns]).Cost.Instructions:N0} instructions in {turns.Count:N0} turns.");
            bench.Must("confirm");
            table.Turns(turnBudget, meter.LongestTurns);
            table.Heap(meter.PeakHeap);
        }
    }
}
