namespace Alidade.Simulator.Web;

/// <param name="Kind"><c>sent</c>, <c>heard</c>, or <c>note</c> for a remark of the tool's own.</param>
internal sealed record LogLine(long Number, string Kind, string Text);

/// <summary>The latest lines in both directions.</summary>
internal sealed class SerialLog
{
    private const int KeptLines = 1000;

    private readonly Queue<LogLine> _lines = [];

    public void Sent(string line) => Add("sent", line);

    public void Heard(string line) => Add("heard", line);

    public void Note(string text) => Add("note", text);

    public LogLine[] After(long number)
    {
        lock (_lines)
            return [.. _lines.Where(line => line.Number > number)];
    }

    private void Add(string kind, string text)
    {
        lock (_lines)
        {
            if (_lines.Count == KeptLines)
                _lines.Dequeue();
            _lines.Enqueue(new LogLine(Revisions.Next(), kind, text));
        }
    }
}
