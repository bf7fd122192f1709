using Alidade.Simulator.Files;
using Alidade.Simulator.Office.Formats;

namespace Alidade.Simulator.Office;

/// <summary>Reads Leica GSI-8 and GSI-16. docs/gsi.md says what each word becomes.</summary>
public sealed class GsiReader
{
    public const int LimitBytes = 64 << 20;

    private static readonly int[] StaffWords = [330, 331, 332, 333, 334, 335, 336];

    // Read here, or facts about the instrument that the measurements already include.
    private static readonly HashSet<int> KnownWords =
    [
        11, 12, 13, 16, 17, 18, 19, 21, 22, 31, 32, 33, 41, 42, 43, 44, 51, 58, 59, 71, 81, 82, 83, 84, 85, 86, 87, 88,
        .. StaffWords, 531, 538, 560, 561, 562, 590, 591, 592, 593, 594, 595, 913, 914,
    ];

    // An editor's, or the serial line's, marks round a line.
    private static readonly char[] Padding = [' ', '\t', '\u00a0', '\ufeff', '\x02', '\x03', '\x0c', '\x1a'];

    private readonly FieldBook _book = new() { Format = "GSI" };
    private readonly ReadOptions _options;
    private readonly GsiClock _clock = new();
    private readonly SortedSet<int> _leftOut = [];
    private readonly HashSet<int> _staffWordsOfSetup = [];
    private readonly Dictionary<(double?, double?), string> _namesByPlace = [];
    private BookSetup? _setup;
    private (double? North, double? East, double? Height) _stationPlace;
    private double? _targetHeight;
    private string? _code;
    private int _line;

    private GsiReader(ReadOptions options) => _options = options;

    /// <exception cref="InputException">The file cannot be read. The message names the line.</exception>
    public static FieldBook Read(string path) => Parse(TextFile.Read(path, LimitBytes), path);

    /// <summary>Whether the text begins as a GSI file does.</summary>
    public static bool Recognises(string text) => text.AsSpan().TrimStart([.. Padding, '\r', '\n', '*']) is var start
        && GsiWord.Begins(start) && start[..6].ToArray().All(c => c == '.' || char.IsAsciiDigit(c));

    /// <param name="name">What messages call the file.</param>
    public static FieldBook Parse(string text, string name, ReadOptions? options = null)
    {
        var reader = new GsiReader(options ?? new ReadOptions());
        try
        {
            reader.TakeLines(text);
        }
        catch (FormatException e)
        {
            throw new InputException($"{name}, line {reader._line}: {e.Message}. Correct or delete the line.", e);
        }

        return reader._book is { Points: [], Setups: [] }
            ? throw new InputException($"{name} holds no GSI points or measurements. Check that it is the right file.")
            : reader.Close();
    }

    private static double? Distance(GsiBlock block, int index) => block.Metres(index) switch
    {
        0 => null,
        < 0 => throw block[index]!.Value.Bad("is a negative distance"),
        var metres => metres,
    };

    private static (double?, double?, double?) PlaceOf(GsiBlock block) => (block.Metres(85), block.Metres(84), block.Metres(86));

    private FieldBook Close()
    {
        if (_book.Setups.FirstOrDefault(setup => setup.Station.Length == 0) is { } unnamed)
            _book.Notes.Add($"The file names no station for the measurements from line {unnamed.Line}.");
        if (_leftOut.Count > 0)
            _book.Notes.Add($"Words with these indexes were left out: {string.Join(", ", _leftOut)}.");
        if (_clock.DroppedAny)
            _book.Notes.Add("Times without a whole, real date were left out.");
        return _book;
    }

    private void TakeLines(string text)
    {
        (GsiBlock? Block, int Line) waiting = default;
        int number = 0;
        foreach (ReadOnlySpan<char> line in text.AsSpan().EnumerateLines())
        {
            _line = ++number;
            if (line.Trim(Padding) is not { IsEmpty: false } words)
                continue;
            var block = new GsiBlock(
                words, _options.MetresPerUnit is ReadOptions.UsSurveyFoot ? ReadOptions.UsSurveyFoot : ReadOptions.Foot);
            _line = waiting.Line;
            if (waiting.Block is not null)
                Take(waiting.Block, block);
            waiting = (block, number);
        }

        _line = waiting.Line;
        if (waiting.Block is not null)
            Take(waiting.Block, null);
    }

    /// <summary>A station's own block may hold the circles' readings too. Shots that repeat the station come in rows.</summary>
    private bool IsStationItself(GsiBlock block, GsiBlock? next) =>
        block.HasAny(84, 85, 86) && !block.HasAny(81, 82, 83) && (Distance(block, 31) ?? Distance(block, 32)) is null
        && (!block.HasAny(21, 22)
            || (PlaceOf(block) != _stationPlace && (next?.Text(84), next?.Text(85)) != (block.Text(84), block.Text(85))));

    private void Take(GsiBlock block, GsiBlock? next)
    {
        _leftOut.UnionWith(block.Words.Select(word => word.Index).Where(index => !KnownWords.Contains(index)));
        if (block.Words.Any(word => word.Index is (>= 31 and <= 33) or (>= 81 and <= 88) or (>= 330 and <= 336) && word.IsInFeet))
            _options.FootFor(_book);
        DateTime? time = _clock.Read(block);
        if (block.HasAny(41) && !block.HasAny(11))
        {
            TakeCode(block);
            return;
        }

        bool hasStation = block.HasAny(84, 85, 86);
        bool isPointing = (block.HasAny(21, 22, 31, 32, 33) || block.HasAny(StaffWords)) && !IsStationItself(block, next);
        if (!isPointing && block.HasAny(21, 22))
            _book.Note("Circle readings in a station's own block were left out.");
        bool hasPoint = block.HasAny(81, 82, 83);
        string? code = block.Text(41) ?? block.Text(71);
        if (isPointing || hasPoint)
        {
            string id = block.Text(11) ?? throw new FormatException("there is no point name (word 11)");
            if (hasStation || block.HasAny(16) || isPointing)
                FollowStation(block);
            (code, _code) = (code ?? _code, null);
            TakeTarget(block, id, code, isPointing, time);
            return;
        }

        if (hasStation || block.HasAny(16, 88))
            TakeStation(block, block.Text(16) ?? block.Text(11) ?? (hasStation ? null : _setup?.Station), code);
        _targetHeight = block.Metres(87) ?? _targetHeight;
    }

    private void TakeCode(GsiBlock block)
    {
        if (block.Text(41) is "2" or "21" && block.Text(42) is { } station)
        {
            Occupy(station, block.Metres(43));
            _targetHeight = block.Metres(44);
            return;
        }

        _code = block.Text(41);
        _leftOut.UnionWith(block.Words.Select(word => word.Index).Where(index => index != 41));
        _book.Note("A code block's code was given to the point after it.");
    }

    private void TakeStation(GsiBlock block, string? name, string? code)
    {
        (double? North, double? East, double? Height) place = PlaceOf(block);
        bool isPlaced = place != (null, null, null);
        if (name is null && isPlaced && !_namesByPlace.TryGetValue((place.North, place.East), out name))
        {
            name = $"line-{_line}";
            _book.Note("A station with coordinates but no name was named after its line.");
        }

        Occupy(name ?? "", block.Metres(88));
        _stationPlace = place;
        if (isPlaced)
            Add(new BookPoint(name!, place.North, place.East, place.Height) { Code = code, Line = _line });
    }

    /// <summary>Some instruments repeat the station's words on every measurement. A change in them is a new set-up.</summary>
    private void FollowStation(GsiBlock block)
    {
        string? name = block.Text(16);
        double? height = block.Metres(88);
        int staffWord = Array.Find(StaffWords, index => block.HasAny(index));
        bool moved = block.HasAny(84, 85, 86) && PlaceOf(block) != _stationPlace;
        if (moved || (name is not null && name != _setup?.Station))
        {
            TakeStation(block,
                name ?? (_setup is { Pointings: [] } && _stationPlace == (null, null, null) ? _setup.Station : null), null);
        }
        else if (_setup is null
            || (height is not null && _setup.InstrumentHeight is not null && height != _setup.InstrumentHeight)
            || (staffWord is 331 or 332 && _staffWordsOfSetup.Contains(staffWord)))
        {
            // A level has moved on when it reads a second first backsight or foresight.
            var place = _stationPlace;
            Occupy(_setup?.Station ?? "", height);
            _stationPlace = place;
        }

        _setup!.InstrumentHeight ??= height;
        _staffWordsOfSetup.Add(staffWord);
    }

    /// <summary>One set-up may be announced twice, by a code block and by its coordinates.</summary>
    private void Occupy(string station, double? instrumentHeight)
    {
        if (_setup is not { Pointings: [] } || _setup.Station != station)
        {
            _book.Setups.Add(_setup = new BookSetup(station) { Line = _line });
            _stationPlace = default;
            _staffWordsOfSetup.Clear();
        }

        _setup.InstrumentHeight = instrumentHeight ?? _setup.InstrumentHeight;
    }

    private void TakeTarget(GsiBlock block, string id, string? code, bool isPointing, DateTime? time)
    {
        double? slope = Distance(block, 31), horizontal = Distance(block, 32), rise = block.Metres(33);
        var point = new BookPoint(
            id, block.Metres(82), block.Metres(81), block.Metres(83))
        { Code = code, IsMeasured = isPointing, Line = _line };

        // A shot of angles alone fills its distances, and what would follow from them, with zeros.
        bool anglesAlone = block.HasAny(21, 22) && block.HasAny(31, 32) && slope is null && horizontal is null;
        if ((point.North ?? point.East ?? point.Height) is not null
            && !(anglesAlone && point is { North: 0 or null, East: 0 or null }))
            Add(point);
        if (!isPointing)
            return;
        double? hz = block[21]?.Degrees(), zenith = block[22]?.Degrees();
        if (zenith < 0)
            throw block[22]!.Value.Bad("is negative, so the instrument recorded elevations where zenith angles are needed");
        _setup!.Pointings.Add(new BookPointing(id)
        {
            Hz = hz < 0 ? hz + 360 : hz,
            Zenith = zenith,
            SlopeDistance = slope,
            HorizontalDistance = horizontal,
            HeightDifference = anglesAlone && rise == 0 ? null : rise,
            TargetHeight = block.HasAny(87) ? block.Metres(87) : _targetHeight,
            Middle = StaffWords.Select(block.Metres).FirstOrDefault(reading => reading is not null),
            Code = code,
            Time = time,
            Line = _line,
        });
    }

    private void Add(BookPoint point)
    {
        _book.Points.Add(point);
        if (point.North is not null)
            _namesByPlace[(point.North, point.East)] = point.Id;
    }
}
