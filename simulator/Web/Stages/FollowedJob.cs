using System.Globalization;
using System.Text;
using Alidade.Simulator.Files;
using Alidade.Simulator.Link;
using Alidade.Simulator.Office.Jobs;
using Alidade.Simulator.Rig;

namespace Alidade.Simulator.Web;

/// <summary>A real instrument's open job, put together from the records that it logs.</summary>
internal sealed class FollowedJob
{
    private readonly List<string> _lines = [];
    private string? _name;
    private int _lastSeq;
    private bool _needsDump = true, _isDumping, _hasNews;

    /// <summary>Records may have been missed.</summary>
    public void Doubt() => _needsDump = true;

    /// <summary>True if the whole job must be asked for now.</summary>
    public bool BeginDump()
    {
        if (!_needsDump)
            return false;
        _lines.Clear();
        (_name, _lastSeq, _needsDump, _isDumping) = (null, 0, false, true);
        return true;
    }

    public void Hear(SerialRecord record)
    {
        if (Reply.IsFinal(record.Line))
        {
            (_hasNews, _isDumping) = (_hasNews || _isDumping, false);
        }
        else if (record.Type == "dumped" && _isDumping)
        {
            _name = record.Values.GetValueOrDefault("job");
            _lines.Add(record.Line);
        }
        else if (record.Type == "job-info" && record.Values.GetValueOrDefault("open") == "yes")
        {
            _needsDump |= record.Values.GetValueOrDefault("name") != _name;
        }
        else if (record.Has("crc")
            && int.TryParse(record.Values.GetValueOrDefault("seq"), CultureInfo.InvariantCulture, out int seq))
        {
            Take(record, seq);
        }
    }

    /// <summary>The job, if it has changed since this was last asked.</summary>
    public JobView? TakeNews()
    {
        if (!_hasNews || _needsDump)
            return null;
        _hasNews = false;
        JobFile file = JobFile.FromCapture(Encoding.UTF8.GetBytes(string.Join('\n', _lines) + "\n"));
        var flash = new SimulatedFlash();
        List<string> problems = [.. file.Problems];
        try
        {
            if (file.Jobs is [.., StoredJob job])
            {
                problems.InsertRange(0, job.Gaps());
                job.WriteTo(flash, 1);
            }
        }
        catch (InputException e)
        {
            problems.Insert(0, e.Message);
        }

        JobView view = JobReader.Read(flash, null);
        return problems.Count == 0
            ? view : view with { Problem = $"The plan may be incomplete: {problems[0]} Type dump to ask again." };
    }

    private void Take(SerialRecord record, int seq)
    {
        bool follows = record.Values.GetValueOrDefault("job") == _name && seq <= _lastSeq + 1;
        if (!_isDumping && (!follows || seq == 1))
        {
            _needsDump = true;
        }
        else if (_isDumping || seq > _lastSeq)
        {
            _lines.Add(record.Line);
            (_lastSeq, _hasNews) = (Math.Max(_lastSeq, seq), true);
        }
    }
}
