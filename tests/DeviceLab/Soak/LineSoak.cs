using System.Text;
using Alidade.Simulator.Link;
using Alidade.Simulator.Office.Jobs;
using Alidade.Simulator.Rig;

namespace Alidade.DeviceLab.Soak;

/// <summary>One instrument under made-up lines. It throws at a crash, a hang, a wrong count of final lines or a loss of data.</summary>
public sealed class LineSoak
{
    /// <summary>How many lines an instrument gets before a new one takes over.</summary>
    public const int LinesADay = 500;

    private readonly Typist _typist;
    private readonly Dice _dice;
    private readonly Queue<string> _recent = new();
    private SortedDictionary<string, byte[]> _stored = [];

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

    /// <summary>How many lines were answered with ok.</summary>
    public int Obeyed { get; private set; }

    /// <summary>The guided programs that were brought to their end.</summary>
    public HashSet<string> Finished { get; } = [];

    /// <summary>Sends a line and gives all that came back, which must hold exactly one final line.</summary>
    public static IReadOnlyList<string> Exchange(Bench bench, byte[] line)
    {
        IReadOnlyList<string> heard = bench.Exchange([.. line, (byte)'\n'], expectReply: true);
        int finals = heard.Count(Reply.IsFinal);
        return finals == 1 ? heard : throw new LabException($"{finals} final lines came.");
    }

    public void Run(int lines)
    {
        try
        {
            for (int i = 0; i < lines; i++)
            {
                Type(_typist.Next());
                if (_dice.Below(200) == 0)
                    Idle("@power", () => Bench.PowerCycle(keepClock: _dice.Below(2) == 0));
                else if (_dice.Below(500) == 0)
                    Idle("@trigger", () => Bench.PressTrigger());
            }

            Idle("@power", () => Bench.PowerCycle());
            CheckDump();
        }
        catch (Exception fault)
        {
            throw new LabException($"{(fault is LabException or FirmwareFaultException ? fault.Message : fault)}\nafter\n  {string.Join("\n  ", _recent)}");
        }
    }

    private void Type(byte[] line)
    {
        string text = Remember(Encoding.UTF8.GetString(line));
        IReadOnlyList<string> heard = Exchange(Bench, line);
        bool obeyed = heard.Contains("ok");
        Obeyed += obeyed ? 1 : 0;
        foreach (string end in heard.Where(each => each.StartsWith("program ", StringComparison.Ordinal) && each.Contains(" state=done")))
            Finished.Add(SerialRecord.Parse(end).Text("name"));
        CheckOnlyGrown(mayDelete: obeyed && text.Contains("delete", StringComparison.OrdinalIgnoreCase));
    }

    private void Idle(string name, Func<IReadOnlyList<string>> act)
    {
        Remember(name);
        if (act().Any(Reply.IsFinal))
            throw new LabException("A final line came that no command asked for.");
        CheckOnlyGrown(mayDelete: false);
    }

    private string Remember(string line)
    {
        if (_recent.Count == 4)
            _recent.Dequeue();
        _recent.Enqueue(line);
        return line;
    }

    private void CheckOnlyGrown(bool mayDelete)
    {
        SortedDictionary<string, byte[]> now = Bench.Flash.Snapshot();
        int changed = _stored.Count(file => JobFile.IsJournal(file.Key) && !now.GetValueOrDefault(file.Key, []).AsSpan().StartsWith(file.Value));
        if (changed > (mayDelete ? 1 : 0))
            throw new LabException("A journal lost or changed what it held.");
        _stored = now;
    }

    // Whatever was typed, the job must still dump, and its dump must rebuild the same bytes.
    private void CheckDump()
    {
        Remember("dump");
        Reply dump = Bench.Must("dump");
        Bench.Must("point list");
        if (dump["dumped"].Number("last") == 0)
            return;
        JobFile file = JobFile.FromCapture(Encoding.UTF8.GetBytes(dump.ToString()));
        var rebuilt = new SimulatedFlash();
        file.Jobs.Single().WriteTo(rebuilt, 1);
        byte[] journal = rebuilt.Snapshot().Values.Single();
        if (file.Problems.Count > 0 || !Bench.Flash.Snapshot().Values.Any(stored => stored.AsSpan().SequenceEqual(journal)))
            throw new LabException($"The dump does not rebuild the journal. {string.Join(' ', file.Problems)}");
    }
}
