using System.Text;
using Alidade.Simulator.Files;
using Alidade.Simulator.Office.Jobs;
using Alidade.Storage;

namespace Alidade.Simulator.Link;

/// <summary>The checked lines of a download so far, kept beside its file so that a later run can go on from them.</summary>
internal sealed class PartFile : IDisposable
{
    private const int LimitBytes = 64 << 20;

    private readonly string _path, _job;
    private readonly SortedDictionary<int, (string Line, Record Record)> _held = [];
    private Stream _file;

    public PartFile(string output, string job)
    {
        (_path, _job) = (output + ".part", job);
        byte[] earlier = File.Exists(_path) ? TextFile.ReadBytes(_path, LimitBytes) : [];
        foreach (CaptureLine line in CaptureLines.Read(earlier))
        {
            if (line.IsChecked)
                Hold(line.Text);
            else if (SerialRecord.Parse(line.Text) is { Type: "fetching" } note && note.Values.GetValueOrDefault("name") == job)
                Note = note;
        }

        if (earlier.Length > 0 && Note is null)
            throw new InputException(
                $"{_path} is not a download of job {job}, and is left as it is. Move it, or name another file with -o.");
        _file = Capture.Append(_path);
    }

    /// <summary>
    /// What the last run noted: the job that was <c>open</c> before it, and how many <c>records</c> this one had.
    /// </summary>
    public SerialRecord? Note { get; }

    public int Count => _held.Count;

    public IEnumerable<Record> Records => _held.Values.Select(entry => entry.Record);

    public IEnumerable<string> Lines => _held.Values.Select(entry => entry.Line);

    public bool Has(int seq) => _held.ContainsKey(seq);

    public void Begin(string openJob, int records) =>
        Write($"fetching name={SerialRecord.Quote(_job)} open={SerialRecord.Quote(openJob)} records={records}");

    /// <summary>Keeps whatever in these bytes is a record of the job that matches its crc.</summary>
    public void Take(byte[] bytes)
    {
        foreach (CaptureLine line in CaptureLines.Read(bytes).Where(line => line.IsChecked && Hold(line.Text)))
            Write(Conversation.Signed(line.Text));
    }

    /// <summary>
    /// Begins again. What was held is kept under the name returned, since it may be the only copy of another job.
    /// </summary>
    public string SetAside()
    {
        _file.Dispose();
        string aside = Enumerable.Range(1, int.MaxValue).Select(i => $"{_path}{i}").First(path => !Path.Exists(path));
        Guard(() => File.Move(_path, aside));
        _held.Clear();
        _file = Capture.Append(_path);
        return aside;
    }

    public void Delete()
    {
        _file.Dispose();
        Guard(() => File.Delete(_path));
    }

    public void Dispose() => _file.Dispose();

    private bool Hold(string text)
    {
        string line = Conversation.Signed(text);
        SerialRecord logged = SerialRecord.Parse(text);
        if (logged.Values.GetValueOrDefault("job") != _job)
            return false;
        try
        {
            Record record = LoggedFields.Read(logged);
            return _held.TryAdd(record.Seq, (line, record));
        }
        catch (FormatException e)
        {
            throw new InputException(
                $"The instrument's firmware is newer than alidade. Update it, or use log --dump. {e.Message}", e);
        }
    }

    private void Write(string line) => Guard(() => _file.Write(Encoding.UTF8.GetBytes(line + "\r\n")));

    private void Guard(Action act)
    {
        try
        {
            act();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot write {_path}. The job is still on the instrument. {e.Message}", e);
        }
    }
}
