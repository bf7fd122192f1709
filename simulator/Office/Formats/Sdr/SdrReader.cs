using System.Text.RegularExpressions;
using Alidade.Numerics;
using Alidade.Simulator.Files;

namespace Alidade.Simulator.Office.Formats;

/// <summary>Reads Sokkia's SDR33 and SDR2x. docs/convert.md says what each record becomes.</summary>
internal sealed partial class SdrReader(ReadOptions options)
{
    private const char StartOfText = '\x02', EndOfText = '\x03';

    private readonly FieldBook _book = new() { Format = "SDR" };
    private readonly SortedSet<string> _leftOut = [];
    private readonly HashSet<string> _shot = [];
    private FileAngleUnit _angleUnit;
    private double _metresPerUnit;
    private bool _isWide, _isEastFirst, _isAnticlockwise, _hasHeader;
    private BookSetup? _setup, _reduced;
    private double? _targetHeight;
    private int _line;

    public static bool Recognises(string text) => FirstRecord().IsMatch(text);

    public static FieldBook Parse(string text, string name, ReadOptions options)
    {
        var reader = new SdrReader(options);
        try
        {
            reader.TakeLines(text);
        }
        catch (FormatException e)
        {
            throw new InputException(
                $"{name}, line {reader._line}: {e.Message.TrimEnd('?')}. Correct the line, or copy the file again.", e);
        }

        if (reader._leftOut.Count > 0)
            reader._book.Note($"Records of these types were left out: {string.Join(", ", reader._leftOut)}.");
        return reader._book is { Points: [], Setups: [] }
            ? throw new InputException($"{name} holds no SDR points or measurements. Check that it is the right file.")
            : reader._book;
    }

    [GeneratedRegex(@"\A[\s\x02]*(00[A-Z]{2} ?SDR|(0[1-9]|1[03])(NM|KI|TP|CO|F1|F2)[^,;\t\n]{12})")]
    private static partial Regex FirstRecord();

    [GeneratedRegex("^([0-9]{2}[A-Z0-9]{2}|DD)")]
    private static partial Regex RecordStart();

    [GeneratedRegex("[1-4][1-3][0-9]{2}[12][12]$")]
    private static partial Regex UnitDigits();

    private void TakeLines(string text)
    {
        string[] lines = text.Split('\n');
        bool isFramed = false;
        foreach (string raw in lines)
        {
            _line++;
            isFramed = !raw.Contains(EndOfText) && (isFramed || raw.Contains(StartOfText));
            string line = raw.Split(EndOfText)[0].TrimStart(StartOfText, '\ufeff', ' ');
            if (string.IsNullOrWhiteSpace(line))
                continue;
            if (!RecordStart().IsMatch(line) || line.Length < 4)
                throw new FormatException($"{Words.Quoted(line)} is not an SDR record");
            var record = new SdrRecord(line, _isWide);
            Take(record, line.TrimEnd());
            if (_line == lines.Length && record.EndsInNumber)
                _book.Note($"The file ends inside a number in line {_line}. Check that it was not cut short.");
        }

        if (isFramed)
            throw new FormatException("the file has a start mark (STX) but no end mark (ETX), so it was cut short");
    }

    private void Take(SdrRecord record, string line)
    {
        if (!_hasHeader && record.Type != "00")
            throw new FormatException(
                "the header (record 00), which gives the units and the order of north and east, is missing");
        switch (record.Type)
        {
            case "00":
                TakeHeader(line);
                break;
            case "01" when line.Length > 50 && line[50] == '2':
                _book.Note($"Line {_line} may mean vertical angles from the horizon. They were read as zenith angles: "
                    + "check them.");
                break;
            case "02":
                TakeStation(record);
                break;
            case "03":
                _targetHeight = Metres(record);
                break;
            case "06" when record.Number() is > 0.9 and < 1.1 and var scale:
                _book.GridScale = scale;
                break;
            case "07":
                TakeBacksight(record);
                break;
            case "08":
                Add(PointOf(record) with { Code = record.Code() }, record);
                break;
            case "09" when record.Origin != "MC":
                TakePointing(record);
                break;
            case "10" when line.Length > 20:
                _isWide = line[20] == '1';
                break;
            case "11":
                TakeReduced(record);
                break;
            case "01" or "05" or "06" or "10" or "12" or "13":
                break;
            default:
                _leftOut.Add(record.Type + record.Origin);
                break;
        }
    }

    private void TakeHeader(string line)
    {
        if (UnitDigits().Match(line) is not { Success: true, Value: var digits })
            throw new FormatException("the header does not end in the six digits that give the units, such as 113111");
        _hasHeader = true;
        _isWide = !line.Contains("SDR2", StringComparison.Ordinal);
        _angleUnit = digits[0] switch { '2' => FileAngleUnit.Gon, '3' => FileAngleUnit.Mil, _ => FileAngleUnit.Degrees };
        _metresPerUnit = digits[1] == '1' ? 1 : options.FootFor(_book);
        (_isEastFirst, _isAnticlockwise) = (digits[4] == '2', digits[5] == '2');
        if (_isAnticlockwise)
            _book.Note("The file's horizontal angles run anticlockwise. They were turned to run clockwise.");
    }

    private double? Metres(SdrRecord record) => record.Number() * _metresPerUnit;

    private double? Distance(SdrRecord record) =>
        Metres(record) switch { 0 => null, < 0 => throw new FormatException("a distance is negative"), var metres => metres };

    private double? Degrees(SdrRecord record, bool isZenith = false) =>
        FileAngles.OnCircle(record.Number() is { } value ? FileAngles.Degrees(value, _angleUnit) : null, isZenith);

    private double? Circle(SdrRecord record) => Degrees(record) is var read && read > 0 && _isAnticlockwise ? 360 - read : read;

    private BookPoint PointOf(SdrRecord record)
    {
        (string id, double? first, double? second, double? height) =
            (record.Name(), Metres(record), Metres(record), Metres(record));
        return first is null != second is null
            ? throw new FormatException($"point {id} has only one of north and east")
            : new BookPoint(id, _isEastFirst ? second : first, _isEastFirst ? first : second, height) { Line = _line };
    }

    private void Add(BookPoint point, SdrRecord record)
    {
        if ((point.North ?? point.Height) is not null)
            _book.Points.Add(point with { IsMeasured = record is { Type: "08", Origin: "TP" } && _shot.Contains(point.Id) });
    }

    private void TakeStation(SdrRecord record)
    {
        BookPoint point = PointOf(record);
        Begin(point.Id, Metres(record));
        Add(point with { Code = record.Code() }, record);
    }

    private BookSetup Begin(string station, double? instrumentHeight)
    {
        _book.Setups.Add(_setup = new BookSetup(station) { InstrumentHeight = instrumentHeight, Line = _line });
        return _setup;
    }

    private BookSetup On(string station) => _setup?.Station == station ? _setup : Begin(station, null);

    // The circle may have been set anew, so a second backsight begins another set-up.
    private void TakeBacksight(SdrRecord record)
    {
        BookSetup setup = On(record.Name());
        if (setup.Pointings.Count > 0)
            setup = Begin(setup.Station, setup.InstrumentHeight);
        setup.Backsight = record.OptionalName();
        setup.Orientation = Degrees(record) - Circle(record) is { } turn ? Angle.Wrap360(turn) : null;
    }

    private void TakePointing(SdrRecord record)
    {
        BookSetup setup = On(record.Name());
        var pointing = new BookPointing(record.Name())
        {
            SlopeDistance = Distance(record),
            Zenith = Degrees(record, isZenith: true),
            Hz = Circle(record),
            Code = record.Code(),
            TargetHeight = _targetHeight,
            Line = _line,
        };
        setup.Pointings.Add((pointing.SlopeDistance ?? pointing.Zenith ?? pointing.Hz) is null
            ? throw new FormatException("the observation has no values")
            : pointing);
        _shot.Add(pointing.Target);
    }

    // It holds a bearing, not a circle reading, so it cannot share the raw readings' set-up.
    private void TakeReduced(SdrRecord record)
    {
        string station = record.Name();
        if (_reduced?.Station != station || _reduced != _book.Setups[^1])
            _book.Setups.Add(_reduced = new BookSetup(station) { Orientation = 0, Line = _line });
        _reduced.Pointings.Add(new BookPointing(record.Name())
        {
            Hz = Degrees(record),
            HorizontalDistance = Distance(record),
            HeightDifference = Metres(record),
            Code = record.Code(),
            Line = _line,
        });
    }
}
