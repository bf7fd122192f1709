using System.Text;
using Alidade.Simulator.Files;

namespace Alidade.Simulator.Office.Formats;

/// <summary>Names and codes as a format can hold them. Two names never become one, and every change is noted.</summary>
internal sealed class FittedNames
{
    private readonly Dictionary<string, string> _names = [];
    private readonly Export _export;
    private readonly int _longest;
    private readonly Encoding _encoding;
    private readonly Func<string, string> _spell;
    private readonly Dictionary<string, string> _codes = [];

    /// <param name="spell">The format's own rules, which must leave their own result as it is.</param>
    public FittedNames(Export export, int longest, Encoding encoding, Func<string, string> spell)
    {
        (_export, _longest, _encoding, _spell) = (export, longest, encoding, spell);
        ILookup<bool, string> fits = export.Names.ToLookup(name => Fitted(name) == name);
        var taken = new HashSet<string>(fits[true]);
        var counts = new Dictionary<string, int>();
        foreach (string name in fits[false])
        {
            string stem = Fitted(name), fitted = stem;
            while (!taken.Add(fitted))
            {
                string mark = $"~{counts[stem] = counts.GetValueOrDefault(stem, 1) + 1}";
                fitted = stem[..Math.Min(stem.Length, longest - mark.Length)] + mark;
            }

            _names[name] = fitted;
        }

        if (_names.Count > 0)
        {
            export.Book.Note($"{export.Format} cannot hold some names{Limit}, so they were changed: "
                + $"{string.Join(", ", _names.Select(name => $"'{name.Key}' to '{name.Value}'"))}.");
        }

        IEnumerable<string?> codes =
            export.Points.Select(point => point.Code).Concat(export.Pointings.Select(sight => sight.Code));
        foreach (string code in codes.OfType<string>().Distinct().Where(code => Fitted(code) != code))
            _codes[code] = Fitted(code);
        if (_codes.Count > 0)
        {
            export.Book.Note($"{export.Format} cannot hold some codes{Limit}, so they were changed: "
                + $"{Words.List(_codes.Select(code => $"{Words.Quoted(code.Key)} to '{code.Value}'"))}.");
        }
    }

    private string Limit => _longest == int.MaxValue ? "" : $" (at most {_longest} characters)";

    public string this[string name] => _names.GetValueOrDefault(name, name);

    public string Code(string? code) => code is null ? "" : _codes.GetValueOrDefault(code, code);

    private string Fitted(string text)
    {
        string plain = string.Concat(text.EnumerateRunes().Select(rune => CanHold(rune) ? rune.ToString() : "_")).Trim();
        plain = _spell(plain.Length == 0 ? "_" : plain);
        return _spell(plain[..Math.Min(plain.Length, _longest)].TrimEnd());
    }

    private bool CanHold(Rune rune)
    {
        if (Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF)
            return false;
        if (rune.IsAscii || !_encoding.IsSingleByte)
            return true;
        if (_encoding.GetString(_encoding.GetBytes(rune.ToString())) != rune.ToString())
        {
            _export.Book.Note($"{_export.Format} is written in {_encoding.WebName}. For other letters, name their --code-page.");
            return false;
        }

        _export.Book.Note($"Letters beyond ASCII are written in {_encoding.WebName}, which an instrument may not show.");
        return true;
    }
}
