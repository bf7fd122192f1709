using System.Globalization;
using Alidade.Simulator.Files;

namespace Alidade.Simulator.Office.Formats;

/// <summary>One line of an SDR file, taken field by field. Names and numbers touch, so it is cut by column.</summary>
/// <param name="isWide">SDR33, with fields of 16 characters. SDR2x has names of 4 and numbers of 10.</param>
internal sealed class SdrRecord(string line, bool isWide)
{
    private int _column = 4;

    public string Type => line[..2];

    /// <summary>How the values came about, such as KI for typed or F1 for face I.</summary>
    public string Origin => line[2..4];

    /// <summary>The line ended inside a number, before its field was full.</summary>
    public bool EndsInNumber { get; private set; }

    public string? OptionalName() => Field(isWide ? 16 : 4) is { Length: > 0 } name ? name : null;

    /// <exception cref="FormatException">It is blank.</exception>
    public string Name() => OptionalName() ?? throw new FormatException("a point's name is missing");

    /// <exception cref="FormatException">The field is neither blank nor a number.</exception>
    public double? Number()
    {
        string text = Field(isWide ? 16 : 10);
        if (text.Length == 0)
            return null;
        EndsInNumber = _column > line.Length;
        const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
        return double.TryParse(text.Replace(',', '.'), Plain, CultureInfo.InvariantCulture, out double value)
            && Math.Abs(value) < 1e9
            ? value
            : throw new FormatException(
                $"{Words.Quoted(text)}, ending in column {_column}, is not a number; have the columns moved?");
    }

    public string? Code() => Field(line.Length) is { Length: > 0 } code and not "...." ? code : null;

    private string Field(int width)
    {
        int start = Math.Min(_column, line.Length);
        _column += width;
        return line[start..Math.Min(_column, line.Length)].Trim();
    }
}
