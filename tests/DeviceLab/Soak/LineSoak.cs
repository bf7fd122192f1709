using System.Text;
using System.Text.RegularExpressions;
using Alidade.Simulator.Link;
using Alidade.Simulator.Office.Jobs;
using Alidade.Simulator.Rig;

namespace Alidade.DeviceLab.Soak;

/// <summary>
/// One instrument under made-up lines. It throws at a crash, a hang, a wrong count of final lines or a loss of data.
/// </summary>
public sealed partial class LineSoak
{
    /// <summary>How many lines an instrument gets before a new one takes over.</summary>
    public const int LinesADay = 500;

    private readonly Typist _typist;
    private readonly Dice _dice;
    private readonly Queue<string> _recent = new();
    private SortedDictionary<string, byte[]> _stored = [];
    private bool _mayDelete;

    public LineSoak(int seed)
    {
        RigSpec spec = RigSpec.Precision.WithoutNoise();
        Bench = new Bench(spec with { Chips = spec.Chips with { Tilt = seed % 4 == 0 } }, seed) { KeepsTranscript = false };
        Bench.Provision();
        Bench.Must("set samples=8");
        (_typist, _dice) = (new Typist(Bench.World, seed), new Dice(seed, "soak"));
        Bench.Output += bytes => _typist.Hear(Encoding.UTF8.GetString(bytes).TrimEnd('\r', '\n'));
        if (seed % 3 != 0)
            Bench.Must("cal set collimation=0.0167 trunnion=0.0167 index=0.0167 tilt_zero_x=0.05 tilt_zero_y=-0.0333");
        foreach (string line in _typist.Opening())
            Bench.Must(line);
    }

    public Bench Bench { get; }

    /// <summary>
    /// Whether the power fails now and then in mid-write, which reaches every kind of record that a command stores.
    /// </summary>
    public bool CutsPower { get; init; }

    public int Cuts { get; private set; }

    /// <summary>How many lines were answered with ok.</summary>
    public int Obeyed { get; private set; }

    /// <summary>The guided programs that were brought to their end.</summary>
    public HashSet<string> Finished { get; } = [];

    /// <summary>Sends a line and gives all that came back, which must hold exactly one final line.</summary>
    public static IReadOnlyList<string> Exchange(Bench bench, byte[] line)
    {
        IReadOnlyList<string> heard = bench.Exchange([.. line, (byte)'\n'], expectReply: true);
        bool isForeign = ForeignRequest().IsMatch(Encoding.UTF8.GetString(line));
        int finals = heard.Count(each => Reply.IsFinal(each) || (isForeign && ForeignReply().IsMatch(each)));

        // A command of our own takes the port back from the other maker's client.
        if (isForeign)
            bench.Must("clock");
        return finals == 1 ? heard : throw new LabException($"{finals} final lines came.");
    }

    public void Run(int lines)
    {
        try
        {
            for (int i = 0; i < lines; i++)
            {
                if (CutsPower && _dice.Below(25) == 0)
                    Bench.Flash.CutPowerAfter(_dice.Below(300));
                try
                {
                    Type(_typist.Next());
                    if (_dice.Below(200) == 0)
                        Idle("@power", () => Bench.PowerCycle(keepClock: _dice.Below(2) == 0));
                    else if (_dice.Below(500) == 0)
                        Idle("@trigger", () => Bench.PressTrigger());
                }
                catch (PowerCutException)
                {
                    Cuts++;
                    Idle("@power, after a cut", () => Bench.PowerCycle());
                }
            }

            Bench.Flash.CancelPowerCut();
            Idle("@power", () => Bench.PowerCycle());
            CheckDump();
        }
        catch (Exception fault)
        {
            throw new LabException($"{(fault is LabException or FirmwareFaultException ? fault.Message : fault)}\nafter\n  {string.Join("\n  ", _recent)}");
        }
    }

    [GeneratedRegex(@"^\s*(%R|[abc]\s*$|(?i:GET|PUT|SET|CONF|BEEP)/)")]
    private static partial Regex ForeignRequest();

    [GeneratedRegex(@"^(%R1P,|\?$|@[WE]\d{3}$|\*?\d{2})")]
    private static partial Regex ForeignReply();

    // A job whose first record was cut short is rightly removed.
    private static bool HoldsRecord(byte[] journal) =>
        journal.Length > 200 || JobFile.FromJournal(journal).Jobs[0].Records.Count > 0;

    private static IEnumerable<string> Contents(StoredJob job) =>
        job.Records.Select(record => $"{record.Kind} {Convert.ToHexString(record.Pack())}");

    private void Type(byte[] line)
    {
        string text = Remember(Encoding.UTF8.GetString(line));
        _mayDelete = text.Contains("delete", StringComparison.OrdinalIgnoreCase);
        IReadOnlyList<string> heard = Exchange(Bench, line);
        bool obeyed = heard.Contains("ok");
        Obeyed += obeyed ? 1 : 0;
        foreach (string end in heard.Where(each =>
            each.StartsWith("program ", StringComparison.Ordinal) && each.Contains(" state=done")))
            Finished.Add(SerialRecord.Parse(end).Text("name"));
        _mayDelete &= obeyed;
        CheckOnlyGrown();
    }

    private void Idle(string name, Func<IReadOnlyList<string>> act)
    {
        Remember(name);
        if (act().Any(Reply.IsFinal))
            throw new LabException("A final line came that no command asked for.");
        CheckOnlyGrown();
    }

    private string Remember(string line)
    {
        if (_recent.Count == 4)
            _recent.Dequeue();
        _recent.Enqueue(line);
        return line;
    }

    private void CheckOnlyGrown()
    {
        SortedDictionary<string, byte[]> now = Bench.Flash.Snapshot();
        int changed = _stored.Count(file => JobFile.IsJournal(file.Key) && HoldsRecord(file.Value)
            && !now.GetValueOrDefault(file.Key, []).AsSpan().StartsWith(file.Value));
        if (changed > (_mayDelete ? 1 : 0))
            throw new LabException("A journal lost or changed what it held.");
        (_stored, _mayDelete) = (now, false);
    }

    // Whatever was typed, the job must still dump, and its dump must give back the same records.
    private void CheckDump()
    {
        Remember("dump");
        Reply dump = Bench.Must("dump");
        Bench.Must("point list");
        if (dump["dumped"].Number("last") == 0)
            return;
        JobFile file = JobFile.FromCapture(Encoding.UTF8.GetBytes(dump.ToString()));
        string[] rebuilt = [.. Contents(file.Jobs.Single())];
        bool isStored = Bench.Flash.Snapshot().Where(stored => JobFile.IsJournal(stored.Key))
            .Any(stored => Contents(JobFile.FromJournal(stored.Value).Jobs[0]).SequenceEqual(rebuilt));
        if (file.Problems.Count > 0 || file.Jobs[0].Gaps().Any() || !isStored)
            throw new LabException($"The dump does not rebuild the journal. {string.Join(' ', file.Problems)}");
    }
}
