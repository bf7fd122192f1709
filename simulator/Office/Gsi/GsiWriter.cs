using System.Globalization;
using System.Text;
using Alidade.Simulator.Files;
using Alidade.Simulator.Office.Formats;

namespace Alidade.Simulator.Office;

/// <summary>Writes GSI-8 or GSI-16, in one unit of length and one of angle: those that hold the values best.</summary>
internal sealed class GsiWriter
{
    // By unit digit: the last digit's steps in a degree.
    private static readonly (char Digit, double Steps)[] AngleUnits = [('3', 1e5), ('2', 1e6 / 9), ('4', 36_000)];

    private readonly StringBuilder _text = new();
    private readonly Export _export;
    private readonly FittedNames _names;
    private readonly int _width;
    private readonly (char Digit, double Steps) _length, _angle;
    private int _block;

    private GsiWriter(FieldBook book, int width, Encoding encoding)
    {
        _width = width;
        _export = new Export(book, $"GSI-{width}");
        _names = new FittedNames(_export, width, encoding, Spelt);
        double[] lengths = [.. _export.Points.SelectMany(point => new[] { point.North, point.East, point.Height })
            .Concat(_export.Setups.Select(setup => setup.InstrumentHeight))
            .Concat(_export.Pointings.SelectMany(sight =>
                new[] { sight.SlopeDistance, sight.HorizontalDistance, sight.HeightDifference, sight.TargetHeight,
                    sight.Middle }))
            .OfType<double>()];
        double[] angles = [.. _export.Pointings.SelectMany(sight => new[] { sight.Hz, sight.Zenith }).OfType<double>()];
        _length = AreWhole(lengths, 1e3) || !lengths.All(metres => Fits(metres * 1e4)) ? ('0', 1e3)
            : !AreWhole(lengths, 1e4) && AreWhole(lengths, 1e5) && lengths.All(metres => Fits(metres * 1e5)) ? ('8', 1e5)
            : ('6', 1e4);
        _angle = AngleUnits.FirstOrDefault(unit => AreWhole(angles, unit.Steps), AngleUnits[1]);
        if (!AreWhole(lengths, _length.Steps))
            book.Note($"{_export.Format} has lengths rounded to {1000 / _length.Steps} mm.");
        if (!AreWhole(angles, _angle.Steps))
            book.Note($"{_export.Format} has angles rounded to 0.00001 gon, which is 0.03\".");
    }

    public static byte[] Write(FieldBook book, int width, Encoding encoding)
    {
        var writer = new GsiWriter(book, width, encoding);
        writer.WriteAll();
        return encoding.GetBytes(writer._text.ToString());
    }

    // Zeros pad a word, dashes mean no value, and many readers cut a line at its blanks.
    private static string Spelt(string name) =>
        string.Concat(name.Select(c => char.IsWhiteSpace(c) ? '_' : c)).TrimStart('0') switch
        {
            "" => "0",
            { Length: > 1 } dashes when !dashes.AsSpan().ContainsAnyExcept('-', '.') => "_" + dashes[1..],
            var spelt => spelt,
        };

    private static bool AreWhole(double[] values, double steps) =>
        values.All(value => Math.Abs((value * steps) - Math.Round(value * steps)) < 0.001);

    private bool Fits(double steps) => Math.Abs(Math.Round(steps)) < Math.Pow(10, _width);

    private void WriteAll()
    {
        foreach (BookPoint point in _export.Listed)
            Add(11, _names[point.Id], Place(81, point), Code(point.Code));
        foreach (BookSetup setup in _export.Setups)
        {
            // Measurements before any station need no name for it.
            bool isBare = setup.Station.Length == 0 && setup == _export.Setups[0];
            if (!isBare)
                WriteStation(setup);
            foreach (BookPointing sight in setup.Pointings)
            {
                Add(11, _names[sight.Target], Angle(21, sight.Hz), Angle(22, sight.Zenith), Length(31, sight.SlopeDistance),
                    Length(32, sight.HorizontalDistance), Length(33, sight.HeightDifference),
                        Place(81, _export.MeasuredBy(sight)),
                    Length(87, sight.TargetHeight), Length(88, isBare ? setup.InstrumentHeight : null),
                    Length(330, sight.Zenith is null ? sight.Middle : null), Code(sight.Code));
            }
        }

        _export.Lacks("stadia hairs' readings, only the distances that they give", sight => sight.Upper is not null);
        _export.Lacks("times in a way that other programs read", sight => sight.Time is not null);
        if (_export.Setups.Any(setup => setup.Orientation is not (null or 0)))
            _export.Book.Note(
                $"{_export.Format} cannot hold a set-up's orientation: its angles are circle readings, not bearings.");
        if (_export.Book.GridScale != 1)
            _export.Book.Note(
                $"{_export.Format} cannot hold the grid scale of {_export.Book.GridScale:F8}. Distances are on the ground.");
    }

    private void WriteStation(BookSetup setup)
    {
        string name = _names[_export.NameOf(setup)];
        if (_export.PlaceOf(setup) is { } place)
            Add(11, name, Place(84, place), Length(88, setup.InstrumentHeight), Code(place.Code));
        else
            Add(41, "2", Text("42....", name), Length(43, setup.InstrumentHeight));
    }

    private void Add(int index, string name, params string[] words)
    {
        _block = (_block % 9999) + 1;
        _text.Append(_width == 16 ? "*" : "").Append(Text($"{index}{_block:D4}", name)).AppendJoin("", words).Append("\r\n");
    }

    private string Text(string head, string text) => $"{head}+{text.PadLeft(_width, '0')} ";

    private string Code(string? code) => code is null ? "" : Text("71....", _names.Code(code));

    private string Place(int first, BookPoint? point) =>
        point is null ? "" : Length(first, point.East) + Length(first + 1, point.North) + Length(first + 2, point.Height);

    private string Length(int index, double? metres)
    {
        if (metres is not { } value)
            return "";
        if (!Fits(value * _length.Steps))
            throw new InputException($"GSI-8 cannot hold {value} m: it stops at 99,999.999. Grid coordinates need --to gsi16.");

        // Readers take a code block's height for millimetres.
        return index == 43 && AreWhole([value], 1e3)
            ? Number("43....", (long)Math.Round(value * 1e3))
            : Number($"{index}".PadRight(4, '.') + $"{(index is 87 or 88 ? 1 : 0)}{_length.Digit}",
            (long)Math.Round(value * _length.Steps));
    }

    private string Angle(int index, double? degrees)
    {
        if (degrees is not { } value)
            return "";
        long steps = (long)Math.Round(value * _angle.Steps);
        steps = index == 21 && value < 360 ? steps % (long)Math.Round(360 * _angle.Steps) : steps;
        return Number($"{index}.32{_angle.Digit}",
            _angle.Digit == '4' ? (steps / 36_000 * 100_000) + (steps / 600 % 60 * 1000) + (steps % 600) : steps);
    }

    private string Number(string head, long steps) =>
        $"{head}{(steps < 0 ? '-' : '+')}{Math.Abs(steps).ToString(CultureInfo.InvariantCulture).PadLeft(_width, '0')} ";
}
