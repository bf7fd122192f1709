using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Simulator.Files;
using Alidade.Storage;

namespace Alidade.Simulator.Office.Formats;

/// <summary>A typed field book with a row a pointing. An empty station or instrument height repeats the one above.</summary>
internal sealed class StadiaBook(Sheet sheet)
{
    private readonly FieldBook _book = sheet.Book;
    private readonly List<int> _middleHairOff = [];
    private BookSetup? _setup;
    private string? _setupNumber;

    public static void Read(Sheet sheet)
    {
        sheet.Book.Format = "field book";
        var reader = new StadiaBook(sheet);
        foreach (TableRow row in sheet.Rows)
        {
            try
            {
                reader.Take(row);
            }
            catch (RefusalException refusal)
            {
                throw row.Error(refusal.Message);
            }
        }

        if (sheet.Columns.Has(Column.Height) && !sheet.Columns.HasPlane)
        {
            sheet.Book.Note($"The column {sheet.Columns.NameOf(Column.Height)} was read as the points' known heights. "
                + "If it is the instrument's or the target's, call it hi or ht.");
        }

        if (reader._middleHairOff.Count > 0)
            sheet.Book.Note(
                $"The middle hair is not halfway between the others. Check these lines: {Words.List(reader._middleHairOff)}.");
    }

    /// <summary>Gives hair readings their distances, as the instrument would.</summary>
    /// <exception cref="RefusalException">They give none.</exception>
    public static BookPointing WithStadia(BookPointing pointing, ReadOptions options, FieldBook book, out bool isMiddleOff)
    {
        isMiddleOff = false;
        if (pointing
            is not { Upper: { } upper, Lower: { } lower, Zenith: { } zenith, SlopeDistance: null, HorizontalDistance: null })
            return pointing;
        var telescope = new CalibrationRecord();
        (telescope.StadiaK, telescope.StadiaC) = (options.StadiaK ?? telescope.StadiaK, options.StadiaC ?? telescope.StadiaC);
        if (options.StadiaK is null && options.StadiaC is null)
            book.Note("Stadia distances use k = 100 and c = 0. For another telescope, add --stadia-k and --stadia-c.");

        // An inverted staff, or an inverting telescope, has the greater reading at the lower hair.
        Observation sight = Observation.FromCircles(0, zenith, 0);
        double middle = pointing.Middle ?? (upper + lower) / 2;
        SightLength length = SightLength.FromStadia(
            sight, Math.Max(upper, lower), middle, Math.Min(upper, lower), false, telescope, book.Refraction);
        isMiddleOff = length.MiddleHairOff != 0;
        return pointing with
        {
            HorizontalDistance = length.Distance,
            SlopeDistance = length.Distance / Angle.Sin(sight.Zenith),
            SdDistance = length.SdDistance,
            TargetHeight = middle,
            Warnings = isMiddleOff ? JobBook.WarningWords(Warning.MiddleHair) : pointing.Warnings,
        };
    }

    private void Take(TableRow row)
    {
        string? target = sheet.Text(row, Column.Id), station = sheet.Text(row, Column.Station);
        BookPointing pointing = PointingOf(row, target ?? "");
        bool isSighted = (pointing.Hz ?? pointing.Zenith ?? pointing.SlopeDistance ?? pointing.HorizontalDistance
            ?? pointing.Middle ?? pointing.Upper ?? pointing.HeightDifference) is not null;
        if (isSighted || station is not null)
            Follow(row, station);
        BookPoint? point = TableBook.PointOf(sheet, row, target ?? station ?? "");
        if (target is null && (isSighted || (point is not null && station is null)))
            throw row.Error("the row names no target. Give it a name, or delete the row.");
        if (point is not null)
            _book.Points.Add(point);
        if (isSighted)
            _setup!.Pointings.Add(pointing);
        else if (point is null && target is not null)
            _book.Note("empty lines", $"Line {row.Line} has neither readings nor coordinates, and was left out.");
    }

    private void Follow(TableRow row, string? station)
    {
        double? height = sheet.Metres(row, Column.InstrumentHeight);
        string? number = sheet.Text(row, Column.Setup);
        bool isNumberedAnew = number is not null && number != _setupNumber;
        if (_setup is null || isNumberedAnew || (station ?? _setup.Station) != _setup.Station
            || (height ?? _setup.InstrumentHeight) != (_setup.InstrumentHeight ?? height))
            _book.Setups.Add(
                _setup = new BookSetup(station ?? (isNumberedAnew ? null : _setup?.Station) ?? "") { Line = row.Line });
        _setupNumber = number ?? _setupNumber;
        _setup.InstrumentHeight ??= height;
        _setup.Backsight ??= sheet.Text(row, Column.Backsight);
        _setup.Orientation ??= sheet.Degrees(row, Column.Orientation);
        if (sheet.Columns.NameOf(Column.Hz) is "azimuth" or "bearing")
            _setup.Orientation ??= 0;
    }

    private BookPointing PointingOf(TableRow row, string target)
    {
        double? zenith = sheet.Degrees(row, Column.Zenith) ?? 90 - sheet.Degrees(row, Column.VerticalAngle);
        if (zenith is < 0 or > 360)
            throw row.Error("the vertical angle is steeper than straight up. Correct the row.");
        if (zenith is < 45 or > 315 && sheet.Columns.NameOf(Column.Zenith) is ['v', ..])
        {
            throw row.Error("the vertical angle is ambiguous: it could be counted from the zenith or from the horizon. "
                + "Call the column zenith or elevation_angle.");
        }

        var pointing = new BookPointing(target)
        {
            Hz = sheet.Degrees(row, Column.Hz),
            Zenith = zenith,
            SlopeDistance = Distance(row, Column.Slope),
            HorizontalDistance = Distance(row, Column.Distance),
            HeightDifference = sheet.Metres(row, Column.Rise),
            TargetHeight = sheet.Metres(row, Column.TargetHeight),
            Upper = Hair(row, Column.Upper),
            Middle = Hair(row, Column.Middle),
            Lower = Hair(row, Column.Lower),
            Code = sheet.Text(row, Column.Code),
            Warnings = sheet.Text(row, Column.Warn),
            Time = sheet.Time(row),
            Line = row.Line,
        };
        if (pointing.Upper is null != pointing.Lower is null)
            throw row.Error("one of the upper and lower hairs is missing. Give both or neither.");
        if (pointing is { Upper: not null, Zenith: null, SlopeDistance: null, HorizontalDistance: null })
            throw row.Error("hair readings need a zenith angle. A level sight has 90 degrees, or 100 gon.");
        pointing = WithStadia(pointing, sheet.Options, _book, out bool isMiddleOff);
        if (isMiddleOff)
            _middleHairOff.Add(row.Line);
        return pointing;
    }

    private double? Hair(TableRow row, Column column) => sheet.Metres(row, column) is var metres && metres is > 30 or < -30
        ? throw row.Error($"no staff is {metres} m long. If the readings are millimetres, call the columns upper_mm and so on.")
        : metres;

    private double? Distance(TableRow row, Column column) => sheet.Metres(row, column) switch
    {
        0 => null,
        < 0 => throw row.Error("a distance is negative. Correct the row."),
        var metres => metres,
    };
}
