using System.Globalization;
using System.Text;
using Alidade.Numerics;
using Alidade.Simulator.Files;

namespace Alidade.Simulator.Office.Formats;

/// <summary>Writes SDR33 in degrees and metres, north first.</summary>
internal sealed class SdrWriter(Export export, FittedNames names)
{
    private const int Width = 16;

    private readonly StringBuilder _text = new();
    private double? _targetHeight;

    public static byte[] Write(FieldBook book, Encoding encoding)
    {
        var export = new Export(book, "SDR33");
        var writer = new SdrWriter(export, new FittedNames(export, Width, encoding, name => name));
        writer.WriteAll();
        export.Lacks("stadia hairs' and levelling readings", sight => (sight.Upper ?? sight.Middle) is not null);
        export.Lacks("a horizontal distance or height difference beside the raw readings", sight => !IsReduced(sight)
            && ((sight.SlopeDistance is null && SlopeOf(sight) is null && sight.HorizontalDistance is not null)
            || sight.HeightDifference is not null));
        export.Lacks("times", sight => sight.Time is not null);
        if (export.Pointings.Any(sight => sight.HorizontalDistance is not null && SlopeOf(sight) is not null))
            book.Note("SDR33 holds slope distances, which stand for the horizontal ones.");
        return encoding.GetBytes(writer._text.ToString());
    }

    private static double? SlopeOf(BookPointing sight) => sight.SlopeDistance
        ?? (sight.Zenith is { } zenith && Math.Abs(Angle.Sin(zenith)) is > 0.01 and var sin
        ? sight.HorizontalDistance / sin : null);

    private static bool IsReduced(BookPointing sight) =>
        (sight.Hz ?? sight.Zenith ?? sight.SlopeDistance) is null
            && (sight.HorizontalDistance ?? sight.HeightDifference) is not null;

    private static string Length(double? metres) => Words.Number(metres, 4, metres is > 1e8 or < -1e7 ? 4 : 6).PadRight(Width);

    private static string Degrees(double? degrees) => Words.Number(degrees, 8, 8).PadRight(Width);

    private static string Place(BookPoint? point) => Length(point?.North) + Length(point?.East) + Length(point?.Height);

    private string Name(string? id) => (id is null ? "" : names[id]).PadLeft(Width);

    private string Code(string? code) => names.Code(code).PadRight(Width);

    private void Add(string record) => _text.Append(record).Append("\r\n");

    private void WriteAll()
    {
        Add($"00NM{"SDR33 V04-04.02",-20}{DateTime.Now.ToString("dd-MMM-yy HH:mm", CultureInfo.InvariantCulture),-16}113111");
        Add($"10NM{"alidade",-Width}121111");
        Add($"06NM{Degrees(export.Book.GridScale)}");
        foreach (BookPoint point in export.Listed)
            Add($"08KI{Name(point.Id)}{Place(point)}{Code(point.Code)}");
        foreach (BookSetup setup in export.Setups)
        {
            string station = Name(export.NameOf(setup));
            BookPoint? place = export.PlaceOf(setup);
            Add($"02TP{station}{Place(place)}{Length(setup.InstrumentHeight)}{Code(place?.Code)}");
            if ((setup.Backsight ?? (object?)setup.Orientation) is not null)
            {
                double circle = Angle.Wrap360(setup.Pointings.Where(sight => sight.Target == setup.Backsight)
                    .Select(MeanSight.DirectionOf).FirstOrDefault() ?? 0);
                double? bearing = setup.Orientation is { } zero ? Angle.Wrap360(circle + zero) : null;
                Add($"07TP{station}{Name(setup.Backsight)}{Degrees(bearing)}{Degrees(circle)}");
            }

            foreach (BookPointing sight in setup.Pointings)
                WritePointing(station, sight);
        }
    }

    private void WritePointing(string station, BookPointing sight)
    {
        string names = station + Name(sight.Target);
        if (IsReduced(sight))
        {
            Add($"11TP{names}{Degrees(null)}{Length(sight.HorizontalDistance)}{Length(sight.HeightDifference)}"
                + Code(sight.Code));
        }
        else if ((sight.Hz ?? sight.Zenith ?? sight.SlopeDistance) is not null)
        {
            if (sight.TargetHeight != _targetHeight)
                Add($"03NM{Length(_targetHeight = sight.TargetHeight)}");
            Add($"09F{(sight.IsFaceTwo ? 2 : 1)}{names}{Length(SlopeOf(sight))}{Degrees(sight.Zenith)}{Degrees(sight.Hz)}"
                + Code(sight.Code));
        }

        if (export.MeasuredBy(sight) is { } point)
            Add($"08TP{Name(point.Id)}{Place(point)}{Code(point.Code)}");
    }
}
