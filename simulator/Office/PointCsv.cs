using System.Globalization;
using Alidade.Simulator.Files;
using Alidade.Simulator.Link;
using CsvHelper;
using CsvHelper.Configuration;

namespace Alidade.Simulator.Office;

/// <summary>Points as a table, and what keeps a user's text from becoming a spreadsheet's formula.</summary>
public static class PointCsv
{
    private static readonly string[] Numbers = ["north", "east", "height", "sd_north", "sd_east", "sd_height"];
    private static readonly string[] Columns = ["id", .. Numbers, "code", "source", "warn"];

    public static string Write(IEnumerable<SerialRecord> points) => Table(points
        .Select(point => Columns.Select(column => Cell(point.Values.GetValueOrDefault(column, ""), Numbers.Contains(column))))
        .Prepend(Columns));

    public static string Write(IEnumerable<BookPoint> points) => Table(points.Select(Row).Prepend(Columns));

    /// <summary>Rows as CSV. Pass a user's text through <see cref="AsText"/> first.</summary>
    public static string Table(IEnumerable<IEnumerable<string>> rows)
    {
        // A spreadsheet set to another separator would begin a cell, and so perhaps a formula, after a semicolon or a tab.
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            ShouldQuote = cell => ConfigurationFunctions.ShouldQuote(cell) || cell.Field.AsSpan().ContainsAny(';', '\t', '\n'),
        };
        using var text = new StringWriter();
        using var csv = new CsvWriter(text, configuration);
        foreach (IEnumerable<string> row in rows)
            WriteRow(csv, row);
        csv.Flush();
        return text.ToString();
    }

    /// <summary>Text that a spreadsheet would run as a formula gets an apostrophe before it.</summary>
    public static string AsText(string text) => NeedsApostrophe(text) ? "'" + text : text;

    /// <summary>The reverse of <see cref="AsText"/>.</summary>
    public static string FromText(string cell) => cell is ['\'', ..] && NeedsApostrophe(cell) ? cell[1..] : cell;

    // A row that begins with # would be read as a comment.
    private static bool NeedsApostrophe(string text) =>
        text.TrimStart('\'') is ['=' or '+' or '-' or '@' or '#' or '\t' or '\r', ..];

    private static string[] Row(BookPoint point) =>
    [
        AsText(point.Id),
        .. new[] { point.North, point.East, point.Height, point.SdNorth, point.SdEast, point.SdHeight }
            .Select(metres => Words.Number(metres, 4, point.Source is null or "typed" ? 6 : 4)),
        AsText(point.Code ?? ""), AsText(point.Source ?? ""), AsText(point.Warnings ?? ""),
    ];

    private static string Cell(string value, bool isNumber) => isNumber ? value : AsText(value);

    private static void WriteRow(CsvWriter csv, IEnumerable<string> cells)
    {
        foreach (string cell in cells)
            csv.WriteField(cell);
        csv.NextRecord();
    }
}
