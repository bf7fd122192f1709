using System.Globalization;
using Alidade.Simulator.Link;
using CsvHelper;

namespace Alidade.Simulator.Office;

/// <summary>The instrument's <c>point</c> records as a table.</summary>
public static class PointCsv
{
    private static readonly string[] Numbers = ["north", "east", "height", "sd_north", "sd_east", "sd_height"];
    private static readonly string[] Columns = ["id", .. Numbers, "code", "source", "warn"];

    public static string Write(IEnumerable<SerialRecord> points)
    {
        using var text = new StringWriter();
        using var csv = new CsvWriter(text, CultureInfo.InvariantCulture);
        WriteRow(csv, Columns);
        foreach (SerialRecord point in points)
            WriteRow(csv, Columns.Select(column => Cell(point.Values.GetValueOrDefault(column, ""), Numbers.Contains(column))));
        csv.Flush();
        return text.ToString();
    }

    /// <summary>Text that a spreadsheet would run as a formula gets an apostrophe before it.</summary>
    public static string AsText(string text) => NeedsApostrophe(text) ? "'" + text : text;

    /// <summary>The reverse of <see cref="AsText"/>.</summary>
    public static string FromText(string cell) => cell is ['\'', ..] && NeedsApostrophe(cell) ? cell[1..] : cell;

    // A row that begins with # would be read as a comment.
    private static bool NeedsApostrophe(string text) => text.TrimStart('\'') is ['=' or '+' or '-' or '@' or '#' or '\t' or '\r', ..];

    private static string Cell(string value, bool isNumber) => isNumber ? value : AsText(value);

    private static void WriteRow(CsvWriter csv, IEnumerable<string> cells)
    {
        foreach (string cell in cells)
            csv.WriteField(cell);
        csv.NextRecord();
    }
}
