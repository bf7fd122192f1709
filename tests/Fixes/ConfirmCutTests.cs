using Alidade.Simulator.Rig;
using Alidade.Tests.Storage;

namespace Alidade.Tests.Fixes;

/// <summary>The power fails while <c>confirm</c> stores a result. Finishing and confirming again must leave the same job.</summary>
public class ConfirmCutTests
{
    private const string Control = "point add id=A north=100 east=0 height=50|point add id=B north=0 east=100 height=52"
        + "|point add id=C north=-100 east=0 height=51|point add id=D north=0 east=-100|";

    private static readonly Dictionary<string, string> Runs = new()
    {
        ["typed resection"] = "run resection id=P hi=1.5|take id=A hz=10 zenith=90.5 target=1|take id=B direction=100.003"
            + "|take id=C direction=190 distance=100.01|take id=D direction=279.998",
        ["measured resection"] = "run resection id=P hi=1.5|10 90|take id=A target=1|100 90|take id=B|190 90|take id=C"
            + "|40 89|shot id=PEG distance=30",
        ["resection over an old point"] = "point add id=P north=3 east=4 height=9|station id=P hi=1|backsight id=A hz=0 zenith=90"
            + "|shot id=PEG hz=40 zenith=89 distance=30|run resection id=P hi=1.5 replace=yes|take id=A hz=10 zenith=90.5 target=1"
            + "|take id=B direction=100.003|take id=C direction=190",
        ["resection of a levelled point"] = "run trig-height from=A to=P faces=1|take distance=100 hi=1 target=1|take reading=89"
            + "|finish|confirm|run resection id=P hi=1.5|take id=A direction=10|take id=B direction=100|take id=C direction=190",
        ["typed network"] = "run network|take id=P hi=1.5|take id=A direction=10|take id=B direction=100.003 distance=100.01"
            + "|take id=C direction=190|take id=Q direction=55 distance=70.72|take next=distance|take from=A to=Q distance=70.71"
            + "|take next=rise|take from=A to=P rise=1|take from=P to=D rise=1.01|take from=D to=Q rise=1|take from=Q to=B rise=-1",
        ["job network"] = "station id=A hi=1.5|backsight id=C hz=180 zenith=90|shot id=T hz=90 zenith=89 distance=100.02"
            + "|station id=T hi=1.5|backsight id=A hz=270 zenith=90|shot id=PEG hz=10 zenith=91 distance=20"
            + "|shot id=U hz=135 zenith=90 distance=70.71|shot id=B hz=180.004 zenith=89.8 distance=100 target=1"
            + "|station id=U hi=1.4|backsight id=T hz=315 zenith=90|shot id=B hz=225 zenith=90 distance=70.72 target=1"
            + "|run network job=yes",
    };

    public static TheoryData<string> Names => [.. Runs.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_cut_in_any_record_changes_nothing(string run) => Cut(run, stride: 9);

    [Theory(Explicit = true)]
    [MemberData(nameof(Names))]
    public void A_cut_at_every_byte_changes_nothing(string run) => Cut(run, stride: 1);

    private static void Cut(string run, int stride)
    {
        Bench bench = EveryKindJob.NewBench();
        foreach (string line in (Control + Runs[run]).Split('|'))
        {
            if (char.IsDigit(line[0]))
                bench.World.TurnTo(int.Parse(line.Split(' ')[0], null), int.Parse(line.Split(' ')[1], null));
            else
                bench.Must(line);
        }

        SortedDictionary<string, byte[]> start = bench.Flash.Snapshot();
        bench.StartOn(start);
        bench.Must("finish");
        long written = -bench.Flash.BytesWritten;
        Assert.True(bench.Must("confirm").Has("point"));
        written += bench.Flash.BytesWritten;
        string whole = Outcome(bench);
        for (int cut = 0; cut < written; cut += stride)
        {
            bench.StartOn(start);
            bench.Must("finish");
            bench.Flash.CutPowerAfter(cut);
            Assert.Throws<PowerCutException>(() => bench.Send("confirm"));
            bench.PowerCycle();
            bench.Must("finish");

            // Now and then the second try is cut too.
            if (cut % 2 == 1)
            {
                bench.Flash.CutPowerAfter(cut % 100);
                Assert.Throws<PowerCutException>(() => bench.Send("confirm"));
                bench.PowerCycle();
                bench.Must("finish");
            }

            bench.Must("confirm");
            string found = Outcome(bench);
            Assert.True(whole == found, $"After a cut at byte {cut}:\n{found}\nWithout one:\n{whole}");
        }
    }

    // A new shot shows the set-up that the instrument is left on, if there is one.
    private static string Outcome(Bench bench)
    {
        bench.Send("shot id=NEXT hz=77 zenith=88 distance=40");
        return string.Join('\n', bench.PointLines().Order(StringComparer.Ordinal));
    }
}
