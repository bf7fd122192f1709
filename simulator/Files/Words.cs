using System.Globalization;

namespace Alidade.Simulator.Files;

/// <summary>Numbers and lists as messages and files show them.</summary>
public static class Words
{
    private const int MostListed = 12, LongestQuote = 40;

    /// <summary>With at least and at most so many decimals, and never "-0". Empty for no number.</summary>
    public static string Number(double? value, int least, int most)
    {
        if (value is not { } number)
            return "";
        string text = number.ToString("F" + most, CultureInfo.InvariantCulture);
        int end = Math.Max(text.TrimEnd('0').Length, text.Length - most + least);
        text = text[..end].TrimEnd('.');
        return text.AsSpan().ContainsAnyInRange('1', '9') ? text : text.TrimStart('-');
    }

    /// <summary>"A, B, C and 14 more".</summary>
    public static string List<T>(IEnumerable<T> items)
    {
        T[] all = [.. items.Distinct()];
        return string.Join(", ", all.Take(MostListed)) + (all.Length > MostListed ? $" and {all.Length - MostListed} more" : "");
    }

    /// <summary>A user's text in quotes, short and without control characters.</summary>
    public static string Quoted(string text) =>
        $"'{string.Concat(text.Take(LongestQuote).Select(c => char.IsControl(c) ? '?' : c))}"
        + (text.Length > LongestQuote ? "…'" : "'");
}
