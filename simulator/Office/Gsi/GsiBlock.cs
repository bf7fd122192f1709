namespace Alidade.Simulator.Office;

/// <summary>One line of a GSI file. It is cut by position, since data may hold blanks.</summary>
internal sealed class GsiBlock
{
    private const int Short = 15, Long = 23;

    private readonly Dictionary<int, GsiWord> _words = [];

    /// <exception cref="FormatException">The line is not a row of whole words.</exception>
    public GsiBlock(ReadOnlySpan<char> line, double foot)
    {
        bool starred = line[0] == '*';
        ReadOnlySpan<char> rest = starred ? line[1..] : line;
        if (rest.IsEmpty)
            throw new FormatException("no words follow the star");

        // Some programs leave the star off GSI-16 lines.
        int width = starred || (rest.Length >= Long && !char.IsWhiteSpace(rest[Short])) ? Long : Short;
        while (!rest.IsEmpty)
        {
            if (!GsiWord.Begins(rest))
                throw new FormatException($"'{Shown(rest)}' is not a GSI word such as 21.322+12345678");
            var word = new GsiWord(rest[..Math.Min(width, rest.Length)].ToString(), foot);
            if (rest.Length < width ? !EndedInBlanks(word) : rest.Length > width && !char.IsWhiteSpace(rest[width]))
                throw word.Bad($"should have {width - 7} characters after its sign");
            if (!_words.TryAdd(word.Index, word))
                throw word.Bad("repeats an index, as if two lines had been joined");
            rest = rest[word.Raw.Length..].TrimStart();
        }
    }

    public IEnumerable<GsiWord> Words => _words.Values;

    public GsiWord? this[int index] => _words.TryGetValue(index, out GsiWord word) ? word : null;

    public bool HasAny(params ReadOnlySpan<int> indexes)
    {
        foreach (int index in indexes)
        {
            if (_words.ContainsKey(index))
                return true;
        }

        return false;
    }

    public string? Text(int index) => this[index]?.Text;

    public double? Metres(int index) => this[index]?.Metres();

    // Left-aligned text loses its blanks at the end of a line. Text padded with zeros was cut off.
    private static bool EndedInBlanks(GsiWord word) => GsiWord.IsText(word.Index) && word.Raw[7] != '0';

    private static string Shown(ReadOnlySpan<char> text) =>
        string.Concat(text[..Math.Min(Long, text.Length)].ToArray().Select(c => char.IsControl(c) ? '?' : c));
}
