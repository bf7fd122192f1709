using System.Globalization;

namespace Alidade.Simulator.Office;

/// <summary>One word of a GSI line: six characters of index and information, a sign, and 8 or 16 of data.</summary>
internal readonly record struct GsiWord(string Raw, double Foot)
{
    /// <summary>Names, codes and remarks have a two-digit index, which a block number may follow.</summary>
    public int Index
    {
        get
        {
            int two = ((Raw[0] - '0') * 10) + Raw[1] - '0';
            return char.IsAsciiDigit(Raw[2]) && !IsText(two) ? (two * 10) + Raw[2] - '0' : two;
        }
    }

    public bool IsInFeet => Raw[5] is '1' or '7';

    /// <summary>Without the zeros that pad it. Null for blanks or dashes, which mean that there is no value.</summary>
    public string? Text
    {
        get
        {
            string data = Raw[7..].Trim(), text = data.TrimStart('0').Trim();
            return data.Length == 0 || (text.Length > 1 && !text.AsSpan().ContainsAnyExcept('-', '.') && text.Contains('-'))
                ? null
                : text.Length == 0 ? "0"
                : text;
        }
    }

    public static bool IsText(int index) => index is 11 or 16 or (>= 41 and <= 49) or (>= 71 and <= 79);

    public static bool Begins(ReadOnlySpan<char> text) =>
        text.Length > 7 && char.IsAsciiDigit(text[0]) && char.IsAsciiDigit(text[1]) && text[6] is '+' or '-';

    /// <exception cref="FormatException">It holds no whole number.</exception>
    public long? Integer() => Text is not { } text ? null
        : long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out long value) ? (Raw[6] == '-' ? -value : value)
        : throw Bad("does not hold a number");

    public double? Metres()
    {
        // Heights in a code block are typed text, and may have a decimal point.
        if (IsText(Index) && Text is { } text && text.Contains('.')
            && double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double typed))
            return (Raw[6] == '-' ? -typed : typed) * (IsInFeet ? Foot : 1);
        return Integer() is not { } value ? null : Raw[5] switch
        {
            '0' or '.' => value / 1e3,
            '1' => value / 1e3 * Foot,
            '6' => value / 1e4,
            '7' => value / 1e4 * Foot,
            '8' => value / 1e5,
            _ => throw Bad($"has the unit digit {Raw[5]}, which is not one for lengths (0, 1, 6, 7, 8)"),
        };
    }

    public double? Degrees()
    {
        if (Integer() is not { } value)
            return null;
        double degrees = Raw[5] switch
        {
            '2' => value * 9 / 1e6,
            '3' => value / 1e5,
            '4' when Math.Abs(value) % 100_000 >= 60_000 || Math.Abs(value) % 1000 > 600 =>
                throw Bad("has over 60 minutes or seconds"),
            '4' => (value / 100_000) + (value / 1000 % 100 / 60.0) + (value % 1000 / 36000.0),
            '5' => value * 9 / 1.6e6,
            _ => throw Bad($"has the unit digit {Raw[5]}, which is not one for angles (2, 3, 4, 5)"),
        };
        return Math.Abs(degrees) <= 360 ? degrees : throw Bad("is more than a full circle");
    }

    public FormatException Bad(string problem) => new($"the word '{Raw}' {problem}");
}
