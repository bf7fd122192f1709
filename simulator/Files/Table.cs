using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace Alidade.Simulator.Files;

/// <summary>
/// A user's table with a header row: any usual delimiter, a title above it, empty rows, comments, decimal commas.
/// </summary>
public sealed class Table
{
    private const int HeaderWithinRows = 50, LongestLine = 65_536;

    private Table(string[] header, int headerLine) => (Header, HeaderLine) = (header, headerLine);

    /// <summary>The column names in lower case, with every run of other signs as one blank: "air temperature deg c".</summary>
    public IReadOnlyList<string> Header { get; private set; }

    public int HeaderLine { get; }

    public List<TableRow> Rows { get; } = [];

    /// <summary>The rows below the header that are comments or totals.</summary>
    public List<TableRow> Comments { get; } = [];

    public static IReadOnlyList<string> Delimiters { get; } = [",", ";", "\t", "|", " "];

    /// <summary>
    /// Reads from the first row that <paramref name="isHeader"/> accepts, given names as in <see cref="Header"/>.
    /// </summary>
    /// <param name="wanted">Completes "It needs …" in the message when there is no such row.</param>
    public static Table Read(string path, Func<IReadOnlyList<string>, bool> isHeader, string wanted) =>
        Find(TextFile.Read(path), path, isHeader)
        ?? throw new InputException($"{path} has no header row that can be used. It needs {wanted}.");

    /// <summary>Null where the text has no such header.</summary>
    public static Table? Find(string text, string path, Func<IReadOnlyList<string>, bool> isHeader)
    {
        int line = 0;
        foreach (Range range in text.AsSpan().Split('\n'))
        {
            line++;
            if (text.AsSpan(range).Length > LongestLine)
                throw new InputException($"{path}, line {line}: over {LongestLine:N0} characters is too long for a table.");
        }

        foreach (string delimiter in Delimiters)
        {
            Table? table = null;
            foreach (TableRow row in Split(path, text, delimiter))
            {
                if (table is not null)
                {
                    table.Take(row);
                    continue;
                }

                if (row.Line > HeaderWithinRows)
                    break;
                string[] names = [.. row.Cells.Skip(delimiter == " " && row[0] == "#" ? 1 : 0).Select(Simplify)];
                table = isHeader(names) ? new Table(names, row.Line) : null;
            }

            if (table is not null)
                return table;
        }

        return null;
    }

    /// <summary>Every row that has any text.</summary>
    public static IEnumerable<TableRow> Split(string path, string text, string delimiter)
    {
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter,
            BadDataFound = null,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = delimiter == " " ? [] : [' '],
        };
        using var parser = new CsvParser(new StringReader(text), configuration);
        for (int line = 1; parser.Read(); line = parser.RawRow + 1)
        {
            string[] cells = [.. parser.Record!.Select(cell => cell.Trim()).Where(cell => delimiter != " " || cell.Length > 0)];
            if (cells.Any(cell => cell.Length > 0))
                yield return new TableRow(path, line, cells) { HasOpenQuote = RunsOn(parser.RawRecord, delimiter) };
        }
    }

    // A quoted cell may hold line ends, but one that swallows whole rows lacks its closing quote.
    private static bool RunsOn(string record, string delimiter) => record.AsSpan().TrimEnd().Contains('\n')
        && (record.Count('"') % 2 == 1 || record.Split('\n').Count(line => line.Split(delimiter).Count(IsNumeric) >= 2) > 1);

    private static bool IsNumeric(string cell) => double.TryParse(cell, CultureInfo.InvariantCulture, out _);

    private void Take(TableRow row)
    {
        row.RequireClosedQuotes();
        if (row.IsComment)
        {
            Comments.Add(row);
        }
        else if (Simplify(row[0]) == Header[0] && row.Cells.Select(Simplify).SequenceEqual(Header))
        {
            // The header again, where two files were joined.
        }
        else if (Rows.Count == 0 && !row.Cells.Any(cell => cell.Any(char.IsDigit)))
        {
            // A row of units under the names.
            Header = [.. Header.Select((name, column) => Simplify($"{name} {row[column]}"))];
        }
        else
        {
            if (row.Cells.Skip(Header.Count).Any(cell => cell.Length > 0))
                throw row.Error("there are more values than column names. With decimal commas, separate values by ';'.");
            Rows.Add(row);
        }
    }

    private static string Simplify(string name)
    {
        var simple = new StringBuilder();
        foreach (char c in name.Replace("°", " deg ").Normalize())
        {
            if (char.IsLetterOrDigit(c))
                simple.Append(char.ToLowerInvariant(c));
            else if (simple.Length > 0 && simple[^1] != ' ')
                simple.Append(' ');
        }

        return simple.ToString().TrimEnd();
    }
}

/// <summary>One row of a <see cref="Table"/>, which knows its line for error messages.</summary>
public sealed record TableRow(string Path, int Line, IReadOnlyList<string> Cells)
{
    /// <summary>A comment, a spreadsheet's row of totals, or the fence round pasted text.</summary>
    public bool IsComment =>
        this[0] is ['#', ..] or ['`', '`', '`', ..] or "Total" or "TOTAL" or "Totals" or "Grand Total" or "Summe";

    internal bool HasOpenQuote { get; init; }

    /// <summary>The trimmed cell, or empty where the row is short.</summary>
    public string this[int column] => column < Cells.Count ? Cells[column] : "";

    /// <summary>
    /// The cell as a finite number. A lone comma is a decimal comma; with a point too, the later one is decimal.
    /// </summary>
    public double Number(int column, string what)
    {
        string text = string.Concat(this[column].Where(c => !char.IsWhiteSpace(c) && c != '\'')).Replace('\u2212', '-');
        text = text.LastIndexOf(',') > text.LastIndexOf('.') ? text.Replace(".", "").Replace(',', '.') : text.Replace(",", "");
        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : throw Error(
                $"the {what} '{this[column][..Math.Min(40, this[column].Length)]}' is not a number. Correct or delete the row.");
    }

    public void RequireClosedQuotes()
    {
        if (HasOpenQuote)
            throw Error("a quotation mark is not closed, so the next rows would become part of this one. Close or delete it.");
    }

    public InputException Error(string problem) => new($"{Path}, line {Line}: {problem}");
}
