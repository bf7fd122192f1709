using System.Globalization;
using System.Text.RegularExpressions;
using Alidade.Numerics;
using Alidade.Simulator.Link;
using Alidade.Storage;

namespace Alidade.Simulator.Office.Jobs;

/// <summary>Sorts a capture's logged records into their jobs, and names whatever is missing or does not agree.</summary>
internal sealed partial class JobCapture
{
    // No journal has room for more.
    private const int HighestSeq = 22_000;

    private readonly List<Draft> _jobs = [];
    private readonly List<string> _problems = [];
    private readonly Dictionary<string, Draft> _newest = [];
    private readonly List<(int Line, string Job, int Seq, string Word)> _damaged = [];

    public static JobFile Read(byte[] file)
    {
        var capture = new JobCapture();
        CaptureLine? before = null;
        foreach (CaptureLine line in CaptureLines.Read(file))
        {
            if (before is { } earlier && !IsEchoFromOtherUnit(earlier, line))
                capture.Sort(earlier);
            before = line;
        }

        if (before is { } last)
            capture.Sort(last);

        return new JobFile([.. capture._jobs.OrderBy(job => job.LastLine).Select(capture.Finish)], capture._problems);
    }

    private static int Count(Group digits) => int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);

    // A base's line that is sent to the rover has a good crc, but belongs to the base's job. The rover's copy follows its echo.
    private static bool IsEchoFromOtherUnit(CaptureLine line, CaptureLine next)
    {
        if (!line.IsChecked || !next.Text.StartsWith("baro-other ", StringComparison.Ordinal))
            return false;
        SerialRecord sent = SerialRecord.Parse(line.Text), kept = SerialRecord.Parse(next.Text);
        return sent.Type == "baro" && sent.Text("seq") == kept.Values.GetValueOrDefault("source_seq")
            && sent.Values.GetValueOrDefault("uptime") == kept.Values.GetValueOrDefault("uptime");
    }

    private void Sort(CaptureLine line)
    {
        if (line.IsChecked)
            Take(line);
        else
            Inspect(line);
    }

    private void Take(CaptureLine line)
    {
        Entry entry;
        SerialRecord logged = SerialRecord.Parse(line.Text);
        try
        {
            Record record = LoggedFields.Read(logged);
            if (record.Seq is < 1 or > HighestSeq || !logged.Has("job"))
                throw new FormatException("It belongs to no job.");
            entry = new Entry(line.Number, record, record.Pack());
        }
        catch (Exception e) when (e is FormatException or RefusalException or KeyNotFoundException)
        {
            _problems.Add($"line {line.Number}: cannot be read, perhaps because a newer firmware wrote it. {e.Message}");
            return;
        }

        string name = logged.Text("job");
        Draft job = _newest.GetValueOrDefault(name) ?? Begin(name);
        int seq = entry.Record.Seq;
        if (seq == 1)
            job.Run.Clear();
        if (job.Entries.TryGetValue(seq, out Entry? earlier) && earlier.Contradicts(entry))
        {
            // The name was used again after a delete or a reformat. What came since the job record belongs to the new job.
            Entry[] run = job.Run.Any(other => other.Record.Seq >= seq) || job.Run is not [{ Record.Seq: 1 }, ..] ? []
                : [.. job.Run];
            foreach (Entry moved in run.Where(other => ReferenceEquals(job.Entries[other.Record.Seq], other)))
                job.Entries.Remove(moved.Record.Seq);
            job = Begin(name);
            foreach (Entry moved in run)
                job.Add(moved);
            _problems.Add($"line {line.Number}: seq {seq} of job {name} conflicts with line {earlier.Line}. "
                + $"It is taken for another job of that name, and kept as {job.Label}.");
        }

        job.Add(entry);
    }

    private void Inspect(CaptureLine line)
    {
        if (Total().Match(line.Text) is { Success: true } total
            && SerialRecord.Parse(total.Value).Values.TryGetValue("job", out string? name)
                && _newest.TryGetValue(name, out Draft? job))
        {
            job.Claimed = Math.Max(job.Claimed, Count(total.Groups["last"]));
        }
        else if (Logged().IsMatch(line.Text))
        {
            _problems.Add($"line {line.Number}: damaged; it does not match its crc.");
            if (Readable().Match(line.Text) is { Success: true } parts && LoggedFields.KindOf(parts.Groups["word"].Value) > 0)
                _damaged.Add((line.Number, parts.Groups["job"].Value, Count(parts.Groups["seq"]), parts.Groups["word"].Value));
        }
    }

    private Draft Begin(string name)
    {
        int number = (_newest.GetValueOrDefault(name)?.Number ?? 0) + 1;
        var job = new Draft(name, number);
        _jobs.Add(_newest[name] = job);
        return job;
    }

    private StoredJob Finish(Draft job)
    {
        var records = new List<Record>();
        var hints = _damaged.Where(hint => hint.Job == job.Name && _newest[job.Name].Number == 1).ToLookup(hint => hint.Seq);
        int last = job.Entries.Keys.DefaultIfEmpty().Max();

        // A damaged last line leaves no gap, but its record was stored all the same.
        while (hints.Contains(last + 1))
            last++;
        for (int seq = 1; seq <= last; seq++)
        {
            string? was = hints[seq].Select(hint => hint.Word).FirstOrDefault();
            records.Add(job.Entries.GetValueOrDefault(seq)?.Record ?? new LostRecord { Seq = seq, Was = was });
        }

        return new StoredJob(job.Label, records) { MissingAtEnd = Math.Max(job.Claimed - last, 0) };
    }

    [GeneratedRegex("""\b(dumped job=("[^"]*"|\S+) .*last|(status|ready) firmware=\S+ job=("[^"]*"|\S+) records)=(?<last>[0-9]{1,5})\b""",
        RegexOptions.NonBacktracking)]
    private static partial Regex Total();

    // An echoed command may carry one of the three too.
    [GeneratedRegex(" seq=.* crc=| job=.* (seq|crc)=", RegexOptions.NonBacktracking)]
    private static partial Regex Logged();

    [GeneratedRegex(@"^(?:[^=]*[\s\]>])?(?<word>[a-z-]+) [a-z_]+=.* job=(?<job>\S+) seq=(?<seq>[0-9]{1,5}) ", RegexOptions.NonBacktracking)]
    private static partial Regex Readable();

    private sealed record Entry(int Line, Record Record, byte[] Body)
    {
        public bool Contradicts(Entry other) => Record is not LostRecord && other.Record is not LostRecord
            && (Record.Kind != other.Record.Kind || !Body.AsSpan().SequenceEqual(other.Body));
    }

    private sealed class Draft(string name, int number)
    {
        public string Name { get; } = name;

        public int Number { get; } = number;

        public string Label => Number == 1 ? Name : $"{Name}~{Number}";

        public Dictionary<int, Entry> Entries { get; } = [];

        /// <summary>What has come since its first record was last seen.</summary>
        public List<Entry> Run { get; } = [];

        public int LastLine { get; private set; }

        /// <summary>The most records that a status or a dump said it has.</summary>
        public int Claimed { get; set; }

        // A record that was logged whole outlives its later damage on flash.
        public void Add(Entry entry)
        {
            if (Entries.GetValueOrDefault(entry.Record.Seq)?.Record is null or LostRecord)
                Entries[entry.Record.Seq] = entry;
            Run.Add(entry);
            LastLine = entry.Line;
        }
    }
}
