namespace Alidade.Simulator.Link;

/// <summary>The instrument's answer to one command: its records, then <c>ok</c> or <c>error CODE what to do</c>.</summary>
public sealed class Reply
{
    private SerialRecord[]? _records;

    /// <param name="lines">Every line without its ending. The last must be the final one.</param>
    public Reply(IReadOnlyList<string> lines)
    {
        if (lines.Count == 0 || !IsFinal(lines[^1]))
            throw new ArgumentException("A reply ends in ok or error.", nameof(lines));
        Lines = lines;
        string[] parts = lines[^1].Split(' ', 3);
        if (parts[0] == "error")
            Error = new ReplyError(parts[1], parts.ElementAtOrDefault(2) ?? "");
    }

    /// <summary>Every line, the final one included.</summary>
    public IReadOnlyList<string> Lines { get; }

    public bool Ok => Error is null;

    public ReplyError? Error { get; }

    public IReadOnlyList<SerialRecord> Records =>
        _records ??= [.. Lines.Where(line => !IsFinal(line)).Select(SerialRecord.Parse)];

    /// <summary>The first record of this type.</summary>
    public SerialRecord this[string type] =>
        All(type).FirstOrDefault() ?? throw new KeyNotFoundException($"No {type} record in:\n{this}");

    public static bool IsFinal(string line) => line == "ok" || line.StartsWith("error ", StringComparison.Ordinal);

    /// <summary>Whether a line is the whole answer to a GeoCOM or GSI Online request.</summary>
    public static bool IsForeign(string line) => line is ['%' or '?' or '@' or '*' or (>= '0' and <= '9'), ..];

    public IEnumerable<SerialRecord> All(string type) => Records.Where(record => record.Type == type);

    public bool Has(string type) => All(type).Any();

    public override string ToString() => string.Join('\n', Lines);
}

public sealed record ReplyError(string Code, string Text);
