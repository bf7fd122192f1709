using System.Text;
using Alidade.Simulator.Rig;

namespace Alidade.DeviceLab;

/// <summary>A bad day on each preset, for the paths that no demo takes: refusals, odd text, faults and restarts.</summary>
public static class Mishaps
{
    public const string Name = "mishaps";

    private const string Reformat = "flash-reformat";

    private static readonly string[] Lines =
    [
        "help", "status", "nonsense", "POINT\tLIST", "point", "point add id=", "point add id=\"open", "point show id=nowhere",
        "point add id=Kirchturm_Süd north=5412345.678 east=-0.00005",
        "point add id=\"三角点 7\" north=1e3 east=+.5 height=-12", "point add id=🌲é north=1 east=2",
        "point show id=🌲é", "point show id=KIRCHTURM_SÜD", "point add id=N north=NaN east=1e999", "\uFEFF", "\u0085",
        "ÉTAT", "point add id=Z\u200B north=\u20031 east=2\u202F", "point add id=\u2028Y north=1 east=2 HÖHE=3",
        "shot upper=1 middle=2 lower=3", "shot upper=1.5 middle=1.5 lower=1.5", "station id=nowhere hi=1.5",
        "station id=A hi=-1e30", "calc angle value=85°30'15.5\"", "calc angle value=-0:07:30",
        "calc angle value=399.99999999g", "calc angle value=1e18", "calc stadia intercept=0.734 zenith=265d30m",
        "calc stadia intercept=1 zenith=0", "calc trig distance=2500 zenith=88.5", "calc trig distance=0 zenith=180",
        "calc baro p1=1013.25 p2=899.1 temp=-4 humidity=80", "calc baro p1=0 p2=0 temp=-273.15",
        "calc inverse n1=1 e1=1 n2=1 e2=1", "calc inverse n1=0 e1=0 n2=-3 e2=-4",
        "calc intersection n1=0 e1=0 b1=45 n2=0 e2=100 b2=315", "calc intersection n1=0 e1=0 b1=45 n2=0 e2=100 b2=225",
        "calc resection n1=0 e1=0 d1=225 n2=0 e2=100 d2=135 n3=120 e3=50 d3=0", "baro", "undo", new string('x', 700),
    ];

    public static void Run(FirmwareFactory firmware)
    {
        foreach (RigSpec preset in RigSpec.Presets)
            Run(firmware, preset, Faults.Names);
    }

    public static void Run(FirmwareFactory firmware, RigSpec preset, IEnumerable<string> faults)
    {
        var bench = new Bench(StadiaJob.Dearest(preset), seed: 1, firmware: firmware);

        // A reformat comes first, since it leaves nothing to compare at the end.
        bench.Provision();
        Suffer(bench, Reformat, "point add id=Lost north=1 east=2");
        bench.PowerCycle();

        var job = new StadiaJob(bench);
        foreach (string line in Lines)
            Type(bench, line);
        bench.Exchange([.. "point add id="u8, 0xC3, 0x00, 0xFF, 0xED, 0xA0, 0x80, .. " north=1 east=1\r\n"u8], expectReply: true);
        bench.Must(job.Aim(0, "id=Eiche_groß code=\"Baum, 30 cm ⌀\""));
        bench.PressTrigger();
        bench.Must("stream on");
        bench.Wait(TimeSpan.FromSeconds(2));
        bench.Must("stream off");

        foreach ((int index, string fault) in faults.Where(name => name != Reformat).Index())
        {
            Suffer(bench, fault, job.Aim(index));
            bench.Send(job.Aim(index));
        }

        bench.PowerCycle();
        foreach (string line in new[] { job.Aim(1), "job reduce", "point list", "dump" })
            bench.Send(line);
    }

    // No reply is required: a blank line gets none, and a serial fault may swallow any.
    private static void Type(Bench bench, string line) => bench.Exchange(Encoding.UTF8.GetBytes(line + "\n"), expectReply: true);

    private static void Suffer(Bench bench, string fault, string line)
    {
        bench.Break(fault);
        try
        {
            Type(bench, line);
        }
        catch (PowerCutException)
        {
            // Mending brings the power back.
        }

        bench.Mend(fault);
        bench.Wait(TimeSpan.FromSeconds(3));
    }
}
