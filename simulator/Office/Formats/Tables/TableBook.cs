using System.Text.RegularExpressions;
using Alidade.Simulator.Files;

namespace Alidade.Simulator.Office.Formats;

/// <summary>Reads a point list or a typed field book, and tells them apart by their columns.</summary>
internal static partial class TableBook
{
    private const int TitleRows = 50;

    public static FieldBook Parse(string text, string name, ReadOptions options)
    {
        var book = new FieldBook { Format = "point list" };
        Table? table = Table.Find(text, name, IsHeader);
        if (table is null)
        {
            ReadBareList(text, name, options, book);
            return book;
        }

        var columns = new Columns(table.Header);
        if (columns.Twice is { } twice)
            throw new InputException($"{name}, line {table.HeaderLine}: two columns are called {twice}. Rename one of them.");
        if (table.Rows.Count == 0)
            throw new InputException($"{name} has a header in line {table.HeaderLine}, but no rows below it.");
        var sheet = new Sheet(columns, table.Rows, options, book);
        if (columns.HasPointings)
            StadiaBook.Read(sheet);
        else if (columns.HasPressures)
            BarometerBook.Read(sheet);
        else
            ReadPoints(sheet);
        NoteComments(table.Comments, book);
        if (columns.Unused.Any())
            book.Note($"These columns were left out: {Words.List(columns.Unused.Select(Words.Quoted))}.");
        return book;
    }

    /// <summary>The row's coordinates as the point of this name, or null if it has none.</summary>
    public static BookPoint? PointOf(Sheet sheet, TableRow row, string id)
    {
        (Column north, Column east) = Axes(sheet, row);
        var point = new BookPoint(id, sheet.Metres(row, north), sheet.Metres(row, east), sheet.Metres(row, Column.Height))
        {
            SdNorth = sheet.Metres(row, Column.SdNorth),
            SdEast = sheet.Metres(row, Column.SdEast),
            SdHeight = sheet.Metres(row, Column.SdHeight),
            Code = sheet.Text(row, Column.Code),
            Source = sheet.Text(row, Column.Source),
            Warnings = sheet.Text(row, Column.Warn),
            Line = row.Line,
        };
        return point.North is null != point.East is null
            ? throw row.Error($"point {Words.Quoted(id)} has only one of north and east. Give both or neither.")
            : (point.North ?? point.Height) is null ? null : point;
    }

    private static bool IsHeader(IReadOnlyList<string> names) =>
        !names.Any(name => name.Length > 0 && name.All(c => char.IsAsciiDigit(c) || c == ' '))
        && new Columns(names) is var columns && (columns.HasPlane || columns.HasPointings || columns.HasPressures
            || (columns.Has(Column.Id) && columns.Has(Column.Height) && !columns.Unused.Any()));

    private static (Column North, Column East) Axes(Sheet sheet, TableRow row) =>
        sheet.Columns.Has(Column.North) || !sheet.Columns.HasPlane ? (Column.North, Column.East) : sheet.Options.Order switch
        {
            AxisOrder.NorthEast => (Column.X, Column.Y),
            AxisOrder.EastNorth => (Column.Y, Column.X),
            _ => throw new InputException(
                $"{row.Path}: north and east are ambiguous, since x is east in CAD and GIS but north in "
                + "many surveys. Add --order en if x is east or --order ne if x is north, or call the columns north and east."),
        };

    private static void ReadPoints(Sheet sheet)
    {
        bool isNamed = sheet.Columns.Has(Column.Id);
        if (!isNamed)
            sheet.Book.Note("No column is called id, point or name, so the points were numbered from 1.");
        var empty = new List<int>();
        foreach ((int index, TableRow row) in sheet.Rows.Index())
        {
            string? id = isNamed ? sheet.Text(row, Column.Id) : $"{index + 1}";
            if (PointOf(sheet, row, id ?? "") is { } point)
                sheet.Book.Points.Add(
                    id is null ? throw row.Error("the point has no name. Give it one, or delete the row.") : point);
            else if (Decimal().Count(row[0]) >= 2)
                throw row.Error("the values are not separated as in the other rows. Correct the row.");
            else
                empty.Add(row.Line);
        }

        if (sheet.Book.Points.Count == 0)
            throw sheet.Rows[0].Error("no row has coordinates. Check that the rows have the same separator as the header.");
        if (empty.Count > 0)
            sheet.Book.Note($"These lines have no coordinates and were left out: {Words.List(empty)}.");
    }

    private static void NoteComments(IEnumerable<TableRow> comments, FieldBook book)
    {
        int[] lines = [.. comments.Where(row => row.Cells.Count(cell => Number().IsMatch(cell)) >= 2).Select(row => row.Line)];
        if (lines.Length > 0)
            book.Note($"These lines were left out as comments, titles or totals: {Words.List(lines)}.");
    }

    private static bool IsPoint(TableRow row) => !row.IsComment && Number().IsMatch(row[1]) && Number().IsMatch(row[2]);

    // A first point with a slip in it must not pass for a title.
    private static bool IsNearlyPoint(TableRow row) => !row.IsComment && row.Cells.Count >= 3
        && (Number().IsMatch(row[1]) || Number().IsMatch(row[2])) && row.Cells.Take(4).Count(cell => cell.Any(char.IsDigit)) >= 3;

    /// <summary>PNEZD or PENZD: a name, two coordinates, and perhaps a height and a description.</summary>
    private static void ReadBareList(string text, string name, ReadOptions options, FieldBook book)
    {
        // A comma comes last, because it may be the decimal mark.
        string delimiter = ((string[])[";", "\t", "|", " ", ","]).MaxBy(
            delimiter =>
                Table.Split(name, text, delimiter).Take(2 * TitleRows).Count(row => IsPoint(row) && !row[0].EndsWith(',')))!;
        if (!Table.Split(name, text, delimiter).Take(TitleRows).Any(IsPoint))
        {
            throw new InputException(
                $"{name} is in no format that alidade reads: a journal or serial capture, GSI, SDR, LandXML, "
                + "gama-local XML, PNEZD or PENZD, or a table whose header names north and east, hz and zenith, or pressure.");
        }

        TableRow[] all = [.. Table.Split(name, text, delimiter)];
        TableRow[] title = [.. all.TakeWhile(row => !IsPoint(row))];
        if (title.FirstOrDefault(IsNearlyPoint) is { } broken)
            throw broken.Error("this is not a point's name and two coordinates. Correct the row, or put # before it.");
        if (title.FirstOrDefault(row => row.Cells.Skip(1).Any(cell => Latitude().IsMatch(cell))) is { } geographic)
            throw geographic.Error("latitude and longitude cannot be read. Export the points on a grid, as north and east.");
        TableRow[] rows = [.. all.Skip(title.Length).Where(row => !row.IsComment).Select(row => WithOneCode(row, delimiter))];
        if (rows.All(row => row.Cells.Count == 3 && Decimal().IsMatch(row[0])))
            throw rows[0].Error("the rows seem to have no names. Put a header above them, such as north,east,height.");

        string[] hints =
            [.. OrderWord().Matches(string.Join(' ', [Path.GetFileName(name), .. title.SelectMany(row => row.Cells)]))
            .Select(match => match.Value.ToUpperInvariant()[..3]).Distinct()];
        AxisOrder order = options.Order ?? hints switch
        {
            ["PNE"] => AxisOrder.NorthEast,
            ["PEN"] => AxisOrder.EastNorth,
            _ => throw new InputException($"{name}: north and east are ambiguous, since the list has no header that names them. "
                + "Add --order ne if north comes first (PNEZD), or --order en if east does (PENZD)."),
        };
        string[] header = order == AxisOrder.NorthEast
            ? ["id", "north", "east", "height", "code"] : ["id", "east", "north", "height", "code"];
        ReadPoints(new Sheet(new Columns(header), rows, options, book));
        NoteComments(all.Where(row => row.IsComment || row.Line < rows[0].Line), book);
    }

    // A description may hold the separator unquoted. Between blanks, a missing height leaves no gap.
    private static TableRow WithOneCode(TableRow row, string delimiter)
    {
        row.RequireClosedQuotes();
        if (delimiter == "," && row.Cells.Count >= 6
            && row.Cells.Skip(1).Take(5).All(cell => cell.Length > 0 && cell.TrimStart('-').All(char.IsAsciiDigit)))
            throw row.Error("commas seem to be both the separator and the decimal mark. Separate the values by ';'.");
        int code = delimiter == " " && row[3] is [char first, ..] && char.IsLetter(first) ? 3 : 4;
        return row.Cells.Count <= code ? row : row with
        {
            Cells = [row[0], row[1], row[2], code == 4 ? row[3] : "",
                string.Join(delimiter, row.Cells.Skip(code)).TrimEnd(delimiter[0])],
        };
    }

    [GeneratedRegex(@"^[-+−]?[.,]?[0-9][0-9\s'.,]*([eE][-+]?[0-9]+)?$")]
    private static partial Regex Number();

    [GeneratedRegex("^lat(itude)?([^a-z]|$)", RegexOptions.IgnoreCase)]
    private static partial Regex Latitude();

    [GeneratedRegex("[0-9][.,][0-9]")]
    private static partial Regex Decimal();

    [GeneratedRegex("(?<![a-z])P(NE|EN)ZD?(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex OrderWord();
}
