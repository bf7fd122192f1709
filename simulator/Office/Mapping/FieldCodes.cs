using System.Globalization;
using Alidade.Simulator.Files;

namespace Alidade.Simulator.Office.Mapping;

internal enum LineMark
{
    None,
    Start,
    End,
    Close,
}

/// <summary>One code on a point.</summary>
/// <param name="Key">The code without its mark. Points with the same key are on the same line.</param>
/// <param name="Feature">Null where the code is not known.</param>
internal readonly record struct FieldCode(string Key, Feature? Feature, LineMark Mark);

/// <summary>Reads codes such as <c>FENCE</c>, <c>fence2 start</c>, <c>311</c> and <c>FENCE.2/24</c>.</summary>
internal sealed class FieldCodes
{
    private static readonly char[] Digits = [.. "0123456789"];

    private readonly Dictionary<string, Feature> _features = new(StringComparer.OrdinalIgnoreCase);

    /// <param name="aliases">The user's own codes, each as <c>MINE=OURS</c>.</param>
    public FieldCodes(IEnumerable<string> aliases)
    {
        foreach (Feature feature in Feature.All)
        {
            foreach (string word in feature.Words.Append(feature.Number.ToString(CultureInfo.InvariantCulture)))
                _features[word] = feature;
        }

        var builtIn = new Dictionary<string, Feature>(_features, _features.Comparer);
        foreach (string alias in aliases)
        {
            if (alias.Split('=', StringSplitOptions.TrimEntries) is not [{ Length: > 0 } mine, var ours]
                || !builtIn.TryGetValue(ours, out Feature? feature))
            {
                throw new InputException($"--code {alias} cannot be used. Write your code, '=' and one of: "
                    + $"{string.Join(", ", Feature.All.Select(each => each.Name))}.");
            }

            _features[mine] = feature;
        }
    }

    public FieldCode[] Read(string? text) =>
    [
        .. (text ?? "").ToUpperInvariant().Split('/')
            .Select(code => code.Split([' ', '\t', '.', ','], StringSplitOptions.RemoveEmptyEntries))
            .Where(words => words.Length > 0)
            .Select(words => Read(words[0], words.Length > 1 ? MarkOf(words[1]) : LineMark.None)),
    ];

    private static LineMark MarkOf(string word) => word switch
    {
        "1" or "START" or "ST" or "BEGIN" => LineMark.Start,
        "2" or "END" => LineMark.End,
        "3" or "CLOSE" => LineMark.Close,
        _ => LineMark.None,
    };

    private FieldCode Read(string key, LineMark mark)
    {
        // Digits after a word tell lines of one kind apart.
        if ((_features.GetValueOrDefault(key) ?? _features.GetValueOrDefault(key.TrimEnd(Digits))) is { } feature)
            return new FieldCode(key, feature, mark);

        // The keypad's form is all digits: the kind, the mark or 0, and perhaps which line of that kind.
        if (key is [_, _, >= '0' and <= '3', .. { Length: <= 1 } which] && key.All(char.IsAsciiDigit)
            && _features.GetValueOrDefault(key[..2]) is { Shape: not FeatureShape.Point } line)
        {
            return new FieldCode(which == "" ? key[..2] : $"{key[..2]}0{which}", line, key[2] == '0' ? mark : MarkOf(key[2..3]));
        }

        return new FieldCode(key, null, mark);
    }
}
