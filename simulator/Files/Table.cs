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
    private const int HeaderWithinRows = 50;
    private static readonly string[] Delimiters = [",", ";", "\t", "|", " "];

    private Table(string[] header, List<TableRow> rows)
    {
        Header = header;
        Rows = rows;
    }

    /// <summary>The column names in lower case, with every run of other signs as one blank: "air temperature deg c".</summary>
    public IReadOnlyList<string> Header { get; }

    public IReadOnlyList<TableRow> Rows { get; }

    /// <summary>
    /// Reads from the first row that <paramref name="isHeader"/> accepts, given names as in <see cref="Header"/>.
    /// </summary>
    /// <param name="wanted">Completes "It needs …" in the message when there is no such row.</param>
    public static Table Read(string path, Func<IReadOnlyList<string>, bool> isHeader, string wanted)
    {
        string text = TextFile.Read(path);
        foreach (string delimiter in Delimiters)
        {
            string[]? header = null;
            var rows = new List<TableRow>();
            foreach (TableRow row in Split(path, text, delimiter))
            {
                if (header is null)
                {
                    if (row.Line > HeaderWithinRows)
                        break;
                    string[] names = [.. row.Cells.Select(Simplify)];
                    header = isHeader(names) ? names : null;
                }
                else if (row[0].StartsWith('#') || row.Cells.Select(Simplify).SequenceEqual(header))
                {
                    continue;
                }
                else if (rows.Count == 0 && !row.Cells.Any(cell => cell.Any(char.IsDigit)))
                {
                    // A row of units under the names.
                    header = [.. header.Select((name, column) => Simplify($"{name} {row[column]}"))];
                }
                else
                {
                    if (row.Cells.Skip(header.Length).Any(cell => cell.Length > 0))
                        throw row.Error("there are more values than column names. With decimal commas, separate values by ';'.");
                    rows.Add(row);
                }
            }

            if (header is not null)
                return new Table(header, rows);
        }

        throw new InputException($"{path} has no header row that can be used. It needs {wanted}.");
    }

    private static IEnumerable<TableRow> Split(string path, string text, string delimiter)
    {
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter,
            BadDataFound = null,
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = delimiter == " " ? [] : [' '],
        };
        using var parser = new CsvParser(new StringReader(text), configuration);
        while (parser.Read())
        {
            string[] cells = [.. parser.Record!.Select(cell => cell.Trim()).Where(cell => delimiter != " " || cell.Length > 0)];
            if (cells.Any(cell => cell.Length > 0))
                yield return new TableRow(path, parser.RawRow, cells);
        }
    }

    private static string Simplify(string name)
    {
        var simple = new StringBuilder();
        foreach (char c in name)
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

    public InputException Error(string problem) => new($"{Path}, line {Line}: {problem}");
}
