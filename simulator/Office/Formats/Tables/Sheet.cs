using System.Globalization;
using System.Text.RegularExpressions;
using Alidade.Numerics;
using Alidade.Simulator.Files;

namespace Alidade.Simulator.Office.Formats;

/// <summary>A table's cells as text, metres and degrees. Where a unit or a decimal mark is in doubt, it says so.</summary>
internal sealed partial class Sheet(Columns columns, IReadOnlyList<TableRow> rows, ReadOptions options, FieldBook book)
{
    private const double LargestMetres = 1e9;

    private static readonly Column[] AngleColumns = [Column.Hz, Column.Zenith, Column.VerticalAngle, Column.Orientation];
    private static readonly Column[] NumberColumns =
    [
        Column.North, Column.East, Column.X, Column.Y, Column.Height, Column.Slope, Column.Distance, Column.Upper, Column.Middle,
        Column.Lower, Column.Pressure, Column.Hz, Column.Zenith,
    ];

    private readonly Dictionary<Column, double> _metresPerUnit = [];
    private string? _decimalMarks;

    public Columns Columns => columns;

    public IReadOnlyList<TableRow> Rows => rows;

    public ReadOptions Options => options;

    public FieldBook Book => book;

    public string? Text(TableRow row, Column column) =>
        columns.Has(column) && row[columns.IndexOf(column)] is { Length: > 0 } text ? PointCsv.FromText(text) : null;

    public double? Number(TableRow row, Column column)
    {
        if (Cell(row, column) is not { } text)
            return null;
        if (CouldBeThousands().IsMatch(text) && (_decimalMarks ??= DecimalMarks()) is [char mark] && mark != text[^4])
        {
            throw row.Error($"{Words.Quoted(text)} could be thousands or a decimal, since other numbers have a decimal '{mark}'. "
                + "Write it as they are, without a thousands separator.");
        }

        return WellFormed().IsMatch(text)
            ? row.Number(columns.IndexOf(column), columns.NameOf(column))
            : throw row.Error($"the {columns.NameOf(column)} {Words.Quoted(text)} is not a number. Correct or delete the row.");
    }

    public double? Metres(TableRow row, Column column)
    {
        double? metres = HasOwnUnit(row, column)
            ? ByCore(row, column, text => Units.ParseLength(text, LengthUnit.Metres))
            : Number(row, column) is { } number ? number * MetresPerUnit(column) : null;
        return metres is > LargestMetres or < -LargestMetres
            ? throw row.Error($"the {columns.NameOf(column)} is beyond any survey. Correct or delete the row.")
            : metres;
    }

    public double? Degrees(TableRow row, Column column)
    {
        if (Cell(row, column) is not { } cell)
            return null;
        try
        {
            double degrees = BareAngle().IsMatch(cell)
                ? FileAngles.Degrees(row.Number(columns.IndexOf(column), "angle"), AngleUnitOf(row, column))
                : ByCore(row, column, text =>
                    AngleText.Parse(text, StatedAngleUnit(column) == FileAngleUnit.Gon ? AngleUnit.Gon : AngleUnit.Degrees));
            return column == Column.VerticalAngle ? degrees : FileAngles.OnCircle(degrees, column == Column.Zenith);
        }
        catch (FormatException e)
        {
            throw row.Error($"{e.Message.TrimEnd('?')}. Correct the row, or the unit in the header or in --angle-unit.");
        }
    }

    /// <summary>A value with its unit, read as the instrument reads a typed one.</summary>
    public double? WithUnit(TableRow row, Column column, string unit, Func<string, double> parse) =>
        HasOwnUnit(row, column) ? ByCore(row, column, parse)
        : Number(row, column) is { } number ? ByCore(row, column, _ => parse(Words.Number(number, 0, 9) + unit))
        : null;

    public bool HasOwnUnit(TableRow row, Column column) =>
        Cell(row, column) is { } text && char.IsAsciiLetter(text[^1]) && text.Any(char.IsAsciiDigit);

    public DateTime? Time(TableRow row)
    {
        if (Text(row, Column.Time) is not { } text)
            return null;
        if (IsoDate().IsMatch(text)
            && DateTime.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal, out DateTime time))
            return time;
        book.Note("Times that are not written like 2026-05-31 14:30 were left out.");
        return null;
    }

    [GeneratedRegex(@"^[-+−]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex CouldBeThousands();

    [GeneratedRegex(@"^[-+−]?([0-9]*|[0-9]{1,3}(?<group>[\s'.,])([0-9]{3}\k<group>)*[0-9]{3})([.,][0-9]*)?([eE][-+]?[0-9]+)?$")]
    private static partial Regex WellFormed();

    [GeneratedRegex(@"^[-+−]?[0-9]*[.,]?[0-9]*([eE][-+]?[0-9]+)?$")]
    private static partial Regex BareAngle();

    [GeneratedRegex("^[0-9]{4}-[0-9]{2}-[0-9]{2}")]
    private static partial Regex IsoDate();

    // What people and programs write for no value.
    private string? Cell(TableRow row, Column column) =>
        columns.Has(column) && row[columns.IndexOf(column)] is var text
        && text.ToUpperInvariant() is not ("" or "-" or "--" or "–" or "—" or "NA" or "N/A" or "#N/A" or "NULL") ? text : null;

    private double ByCore(TableRow row, Column column, Func<string, double> parse)
    {
        try
        {
            return parse(Cell(row, column)!);
        }
        catch (RefusalException refusal)
        {
            throw row.Error($"the {columns.NameOf(column)} {Words.Quoted(Cell(row, column)!)} cannot be read: {refusal.Message}");
        }
    }

    /// <summary>The marks that are surely decimal ones somewhere in the table.</summary>
    private string DecimalMarks() => string.Concat(rows
        .SelectMany(row => NumberColumns.Select(column => Cell(row, column) ?? ""))
        .Where(text => text.AsSpan().ContainsAny('.', ',') && WellFormed().IsMatch(text) && !CouldBeThousands().IsMatch(text))
        .Select(text => text[text.AsSpan().LastIndexOfAny('.', ',')])
        .Distinct());

    private double MetresPerUnit(Column column)
    {
        if (_metresPerUnit.TryGetValue(column, out double known))
            return known;
        double[] stated = [.. Enum.GetValues<Column>().Select(StatedLengthUnit).OfType<double>()
            .Where(unit => unit is > 0.1 and <= 1).Distinct()];
        double? unit = StatedLengthUnit(column) ?? options.MetresPerUnit ?? (stated is [double only] ? only : null);
        if (unit is null && !columns.Has(Column.Source))
            book.Note("The file does not give the unit of its lengths, so they were read as metres. If not, "
                + "add --length-unit ft or usft.");
        return _metresPerUnit[column] = unit ?? 1;
    }

    private double? StatedLengthUnit(Column column) => columns.UnitOf(column) switch
    {
        "m" or "metre" or "metres" or "meter" or "meters" => 1,
        "mm" => 0.001,
        "cm" => 0.01,
        "km" => 1000,
        "ft" or "feet" or "foot" => options.FootFor(book),
        ['u', 's', ..] or "ftus" => ReadOptions.UsSurveyFoot,
        _ => null,
    };

    private FileAngleUnit? StatedAngleUnit(Column column) => FileAngles.Named(columns.UnitOf(column)) ?? options.AngleUnit
        ?? AngleColumns.Select(other => FileAngles.Named(columns.UnitOf(other))).FirstOrDefault(unit => unit is not null);

    private FileAngleUnit AngleUnitOf(TableRow row, Column column) => StatedAngleUnit(column) ?? throw row.Error(
        $"the unit of the angle {Words.Quoted(Cell(row, column)!)} is ambiguous: it could be degrees, gon or dd.mmss. "
        + "Add --angle-unit deg, gon or dms, or end the column's name in the unit, as in hz_deg.");
}
