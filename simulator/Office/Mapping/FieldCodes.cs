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

/// <summary>Reads codes such as <c>FENCE</c>, <c>fence2 start</c>, <c>31.1</c> and <c>31.2/24</c>.</summary>
internal sealed class FieldCodes
{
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
            .Select(words => new FieldCode(words[0], Find(words[0]), words.Length > 1 ? MarkOf(words[1]) : LineMark.None)),
    ];

    private static LineMark MarkOf(string word) => word switch
    {
        "1" or "START" or "ST" or "BEGIN" => LineMark.Start,
        "2" or "END" => LineMark.End,
        "3" or "CLOSE" => LineMark.Close,
        _ => LineMark.None,
    };

    // Digits after a word, or a third digit after a line's number, tell lines of one kind apart.
    private Feature? Find(string key)
    {
        if (_features.TryGetValue(key, out Feature? feature))
            return feature;
        string word = key.TrimEnd("0123456789".ToCharArray());
        if (word.Length > 0)
            return _features.GetValueOrDefault(word);
        return key.Length == 3 && _features.GetValueOrDefault(key[..2]) is { Shape: not FeatureShape.Point } line ? line : null;
    }
}
