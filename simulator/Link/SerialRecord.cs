using System.Globalization;
using System.Text;

namespace Alidade.Simulator.Link;

/// <summary>One line of the serial protocol: a type, then <c>key=value</c> pairs.</summary>
public sealed class SerialRecord
{
    private readonly Dictionary<string, string> _values = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> _words = [];

    private SerialRecord(string line) => Line = line;

    public string Line { get; }

    public string Type { get; private set; } = "";

    public IReadOnlyDictionary<string, string> Values => _values;

    /// <summary>What stands after the type without a key. A record has none; a command may.</summary>
    public IReadOnlyList<string> Words => _words;

    /// <summary>Takes any line. A quote that is never closed runs to the end.</summary>
    public static SerialRecord Parse(string line)
    {
        var record = new SerialRecord(line);
        var text = new StringBuilder();
        for (int at = 0; at < line.Length; at++)
        {
            if (line[at] <= ' ')
                continue;
            string? key = null;
            bool quoted = false;
            for (text.Clear(); at < line.Length && (quoted || line[at] > ' '); at++)
            {
                char c = line[at];
                if (quoted && c == '\\' && at + 1 < line.Length)
                    text.Append(line[++at]);
                else if (c == '"' && (quoted || text.Length == 0))
                    quoted = !quoted;
                else if (c == '=' && !quoted && key is null)
                    (key, text.Length) = (text.ToString(), 0);
                else
                    text.Append(c);
            }

            if (key is not null)
                record._values[key] = text.ToString();
            else if (record.Type.Length == 0)
                record.Type = text.ToString();
            else
                record._words.Add(text.ToString());
        }

        return record;
    }

    /// <summary>A value as it is written in a record.</summary>
    public static string Quote(string value) =>
        value.Length > 0 && !value.Any(c => char.IsWhiteSpace(c) || c is '"' or '\\')
            ? value
            : $"\"{value.Replace("\\", "\\\\").Replace("\"", "\\\"")}\"";

    public bool Has(string key) => _values.ContainsKey(key);

    public string Text(string key) =>
        _values.TryGetValue(key, out string? value) ? value : throw new KeyNotFoundException($"No {key}= in: {Line}");

    public double Number(string key) =>
        double.TryParse(Text(key), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? value
            : throw new FormatException($"{key}= is not a number in: {Line}");

    public override string ToString() => Line;
}
