using Alidade.Simulator.Link;
using Alidade.Simulator.Office.Jobs;
using Alidade.Simulator.Rig;
using Alidade.Storage;
using Alidade.Tests.Support;

namespace Alidade.Tests.Storage;

public class PowerCutTests
{
    private readonly Bench _bench = EveryKindJob.NewBench();
    private readonly Dice _dice = new(1, "cuts");
    private readonly List<string> _heard = [];
    private int _secondCuts, _reductionsFinished;

    public PowerCutTests()
    {
        _bench.KeepsTranscript = false;
        _bench.Output += line => _heard.Add(System.Text.Encoding.UTF8.GetString(line));
    }

    [Fact]
    public void The_job_crosses_a_page_and_holds_every_kind_of_record()
    {
        Bench bench = EveryKindJob.Run();
        Assert.Empty(Enumerable.Range(1, RecordKind.BaroTie).Except(bench.Records().Select(record => record.Kind)));
        Assert.True(bench.Flash.Length(EveryKindJob.FileName) > 2048);
    }

    [Fact]
    public void A_cut_at_some_bytes_of_each_write_loses_nothing_and_invents_nothing() => CutEachCommand(stride: 17);

    [Fact(Explicit = true)]
    public void A_cut_at_every_byte_loses_nothing_and_invents_nothing() => CutEachCommand(stride: 1);

    [Fact]
    public void A_second_cut_at_every_byte_of_closing_a_torn_page_loses_nothing()
    {
        var flash = new SimulatedFlash();
        for (int i = 0; i < 17; i++)
            JournalTests.Open(flash).Append(new NoteRecord { Text = new string('x', 100) });
        flash.CutPowerAfter(20);
        Assert.Throws<PowerCutException>(() =>
            JournalTests.Open(flash).Append(new NoteRecord { Text = "torn by the first cut" }));

        for (int cut = 0; cut < 2048 - flash.Snapshot().Values.Single().Length + 18; cut++)
        {
            SimulatedFlash copy = flash.Clone();
            copy.CutPowerAfter(cut);
            Assert.Throws<PowerCutException>(() => JournalTests.Open(copy).Append(new NoteRecord { Text = "second" }));
            copy.RestorePower();
            JournalTests.Open(copy).Append(new NoteRecord { Text = "third" });
            Assert.Equal(
                [.. Enumerable.Repeat(new string('x', 100), 17), "third"],
                EveryKindJob.Records(copy.Snapshot().Values.Single()).Select(record => Assert.IsType<NoteRecord>(record).Text));
        }
    }

    [Fact]
    public void Killing_the_simulator_in_mid_work_loses_nothing_acknowledged()
    {
        using var scratch = new Scratch();
        var acknowledged = new List<string>();
        for (int life = 0; life < 2; life++)
        {
            using var sim = new ToolProcess("sim", "--flash", scratch.Folder);
            sim.Type(string.Concat(Enumerable.Range(0, 900).Select(i => $"point add id=P{life}-{i} north={i} east=2\n")));
            while (acknowledged.Count < (life + 1) * 70)
            {
                if (SerialRecord.Parse(sim.ReadLine()) is { Type: "point" } point)
                    acknowledged.Add(point.Text("id"));
            }

            sim.Kill();
        }

        StoredJob job = JobFile.Read(scratch.PathTo("job-1.alj.flash")).Jobs[0];
        Assert.Empty(job.Gaps());
        Assert.Empty(acknowledged.Except(job.Points().Select(point => point.Text("id"))));
    }

    private static string[] Fingerprints(SortedDictionary<string, byte[]> files) =>
    [
        .. files.Where(file => JobFile.IsJournal(file.Key)).SelectMany(file =>
            EveryKindJob.Records(file.Value).Select(record => $"{file.Key} {EveryKindJob.Fingerprint(record)}")),
    ];

    // A base reads the real barometer, whose last digit differs from one try to the next.
    private static string[] Alike(string[] records) =>
        [.. records.Select(record =>
            record.Split(' ')[2] == $"{RecordKind.BaroBase}" ? record[..record.LastIndexOf(' ')] : record)];

    private void CutEachCommand(int stride)
    {
        int cuts = 0;
        foreach (string line in EveryKindJob.Lines)
        {
            SortedDictionary<string, byte[]> start = _bench.Flash.Snapshot();
            _bench.StartOn(start);
            State before = Look();
            _bench.StartOn(start);
            long written = -_bench.Flash.BytesWritten;
            EveryKindJob.Type(_bench, line);
            written += _bench.Flash.BytesWritten;
            SortedDictionary<string, byte[]> end = _bench.Flash.Snapshot();
            State after = Look();
            for (int cut = _dice.Below((int)Math.Clamp(written, 1, stride)); cut < written; cut += stride, cuts++)
            {
                _bench.StartOn(start);
                _bench.Flash.CutPowerAfter(cut);
                _heard.Clear();
                Assert.Throws<PowerCutException>(() => EveryKindJob.Type(_bench, line));
                Recover(before, after, $"{line}, cut at byte {cut}");
            }

            _bench.StartOn(end);
        }

        TestContext.Current.TestOutputHelper.WriteLine(
            $"{cuts} cuts, {_secondCuts} second cuts, {_reductionsFinished} reductions finished");
        Assert.True(_secondCuts > 0 && _reductionsFinished > 0);
    }

    private void Recover(State before, State after, string context)
    {
        // What is on flash now is what was there, and then the first of the command's own records, each logged one among them.
        string[] left = Fingerprints(_bench.Flash.Snapshot());
        int logged = _heard.Count(line => line.Contains(" crc="));
        Assert.True(left.AsSpan().StartsWith(before.Records) && left.Length >= before.Records.Length + logged, context);
        Assert.True(left.Length == before.Records.Length || Alike(after.Records).AsSpan().StartsWith(Alike(left)), context);

        _heard.Clear();
        _bench.Flash.CutPowerAfter(_dice.Below(_dice.Below(2) == 0 ? 60 : 2000));
        try
        {
            _bench.PowerCycle();
            _bench.Must("note text=next");
            _bench.Flash.CancelPowerCut();
        }
        catch (PowerCutException)
        {
            _secondCuts++;
            _bench.PowerCycle();
            _bench.Must("note text=next");
        }

        _reductionsFinished += _heard.Any(line => line.StartsWith("reduce state=done", StringComparison.Ordinal)) ? 1 : 0;
        Assert.False(_heard.Any(line => line.StartsWith("damage", StringComparison.Ordinal) || line.Contains("code=defaults")),
            context);
        State now = Look();
        Assert.True(!left.Except(now.Records).Any(), context);
        Assert.True(now.Points == before.Points || now.Points == after.Points, $"{context}\n{now.Points}");
        Assert.True(now.Configuration == before.Configuration || now.Configuration == after.Configuration, context);
        Assert.True(now.Jobs == before.Jobs || now.Jobs == after.Jobs, $"{context}\n{now.Jobs}");
    }

    private State Look()
    {
        Configuration stored = new ConfigurationStore(_bench.Flash.Clone()).Load();
        return new State(
            Fingerprints(_bench.Flash.Snapshot()),
            string.Join('\n', _bench.PointLines()),
            Convert.ToHexString([.. stored.Settings.Pack(), .. stored.Calibration.Pack(), .. stored.PreviousCalibration]),
            string.Join(' ', _bench.Must("job list").All("job-info").Select(job => job.Text("name"))));
    }

    private sealed record State(string[] Records, string Points, string Configuration, string Jobs);
}
