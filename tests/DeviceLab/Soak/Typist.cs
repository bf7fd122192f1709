using System.Text;
using Alidade.Commands;
using Alidade.Loop;
using Alidade.Simulator.Demos;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;

namespace Alidade.DeviceLab.Soak;

/// <summary>
/// Makes up command lines from the catalog's own usages and a running program's prompts, so a new command is covered without
/// a word here. Most lines are plausible enough to be obeyed, since a refusal reaches little of the firmware.
/// </summary>
public sealed class Typist
{
    private static readonly string[] Names = ["A", "B", "C", "D", "E", "F", "1", "2", "3"];
    private static readonly string[] OddNames =
        ["default", "job-2", "\"a b\"", "\"q\\\"\\\\\"", "Süd", "三角点", "🌲", "a\u00A0b", "=1+1", "x=y", "999", new('9', 32),
            new('語', 32), new('n', 33)];

    private static readonly string[] OddNumbers =
    [
        "0", "-0", "1", "-1", "0.000001", "1e-300", "0.01", "90", "180", "270", "360", "359.99999999", "89.999999", "100", "1000",
        "99999999",
        "-99999999", "1e9", "1e308", "1e999", "NaN", "inf", "2147483648", "1,5", "85°30'15\"", "-0:00:00.1", "399.9999g", "5ft",
        ".", "-", "",
    ];

    // These end or spoil a job, so they come seldom enough for jobs to grow.
    private static readonly string[] Seldom =
        ["set", "job new", "job open", "job delete", "cal ", "help", "dump", "selftest", "point list", "cancel"];

    private readonly Dice _dice;
    private readonly World _world;
    private readonly (string Words, Parameter[] Parameters)[] _commands;
    private (Parameter[] Parameters, string? Target, int Face, bool CanFinish, bool IsSolved)? _prompt;
    private StaffReading? _staff;
    private bool _isHostile;

    public Typist(World world, int seed)
    {
        (_world, _dice) = (world, new Dice(seed, "typist"));
        Catalog catalog = Parts.Catalog();
        _commands =
        [
            .. catalog.Families.Split(' ').SelectMany(family => catalog.Family(family)!)
                .Select(each => (each.Words, Parameter.Parse(each.Usage))),
            .. catalog.Programs.Split(' ').Select(name => ("run " + name, Parameter.Parse(catalog.Program(name)!.Usage))),
        ];
        foreach (string name in Names)
            world.AddMark(name, world.Terrain.From(world.Station, _dice.Between(0, 360), _dice.Between(10, 150)));
    }

    /// <summary>Lines that give a job its points and an oriented station.</summary>
    public IEnumerable<string> Opening()
    {
        foreach (string name in Names[..5])
        {
            Spot spot = _world.Marks[name];
            yield return $"point add id={name} north={Crew.Typed(spot.North)} east={Crew.Typed(spot.East)} height={Crew.Typed(spot.Height)}";
        }

        _world.SetUp(_world.Marks["A"], 1.5);
        yield return "station id=A hi=1.5";
        _world.AimAt(_world.Marks["B"], 1.5);
        yield return "backsight id=B";
    }

    public void Hear(string line)
    {
        if (line.StartsWith("program ", StringComparison.Ordinal) || line.StartsWith("job-info ", StringComparison.Ordinal)
            || line.StartsWith("error not-ready No program", StringComparison.Ordinal))
        {
            _prompt = null;
        }
        else if (line.StartsWith("prompt ", StringComparison.Ordinal))
        {
            SerialRecord prompt = SerialRecord.Parse(line);
            string[] next = prompt.Text("next").Split(' ');
            string usage = string.Join(' ',
                next.Skip(1).Select(pair => pair.ToLowerInvariant().Replace('[', '?').TrimEnd(']').Replace('=', ':')));
            _prompt = (Parameter.Parse(usage), prompt.Values.GetValueOrDefault("target"), prompt.Has("face")
                ? (int)prompt.Number("face") : 0,
                prompt.Has("or"), next[0] == "confirm");
        }
    }

    /// <summary>Aims the telescope and gives a line, which holds no line end.</summary>
    public byte[] Next()
    {
        _isHostile = OneIn(5);
        byte[] line = OneIn(40)
            ? [.. Enumerable.Range(0, 1 + _dice.Below(OneIn(10) ? 900 : 40)).Select(_ => (byte)_dice.Below(256))]
            : Encoding.UTF8.GetBytes(OneIn(30) ? Foreign() : Plausible());
        if (OneIn(10))
            line = Mutate([.. line]);

        // The first byte makes sure that it is no empty line, which gets no answer.
        line = [.. line.Where(b => b is not (byte)'\r' and not (byte)'\n')];
        return line is [> (byte)' ' and < 0x7F, ..] && !line.AsSpan().ContainsAny((byte)'\b', (byte)0x7F) ? line : [1, .. line];
    }

    // What software for other makers' instruments sends.
    private string Foreign()
    {
        string Number() => Pick(["0", "1", "2", "-1", "1.5", "3.14159", "45.25", "5400000.5", "1e9", "1e300", "", "x"]);
        int call = Pick([0, 107, 108, 112, 2003, 2008, 2009, 2010, 2011, 2012, 2019, 2026, 2107, 2108, 2113, 2116, 5004, 5007, 5008, 9999]);
        int word = Pick([11, 13, 16, 21, 22, 31, 32, 33, 81, 84, 85, 86, 87, 88, 99]);
        return _dice.Below(4) switch
        {
            0 => $"GET/{Pick(["I", "M", "C"])}/WI{word}/WI{Pick([21, 22, 31, 82])}",
            1 => $"PUT/{word}..1{_dice.Below(10)}{Pick(["+", "-"])}{_dice.Below(Pick([10_000, 100_000_000])):D8} ",
            2 => Pick(["a", "b", "c", $"SET/{Pick([40, 41, 137])}/{_dice.Below(4)}", $"CONF/{_dice.Below(140)}", "BEEP/1"]),
            _ => $"%R1Q,{call}:{string.Join(',', Enumerable.Range(0, _dice.Below(5)).Select(_ => Number()))}",
        };
    }

    private bool OneIn(int count) => _dice.Below(count) == 0;

    private T Pick<T>(IReadOnlyList<T> choices) => choices[_dice.Below(choices.Count)];

    private byte[] Mutate(List<byte> line)
    {
        for (int left = 1 + _dice.Below(3); left > 0 && line.Count > 0; left--)
        {
            int at = _dice.Below(line.Count), count = 1 + _dice.Below(line.Count - at);
            switch (_dice.Below(4))
            {
                case 0: line[at] ^= (byte)(1 << _dice.Below(8)); break;
                case 1: line.RemoveRange(at, count); break;
                case 2: line.InsertRange(at, line.GetRange(at, count)); break;
                default: line.Insert(at, (byte)Pick<char>([' ', '=', '"', '\\', '-', '.', ',', '0', 'e', '\t'])); break;
            }
        }

        return [.. line];
    }

    private string Plausible()
    {
        if (_prompt is { } prompt && !OneIn(4))
        {
            return OneIn(60) ? "cancel" : OneIn(20) ? "undo" : prompt.IsSolved ? "confirm"
                : OneIn(prompt.CanFinish ? 3 : 30) ? "finish" : Line("take", prompt.Parameters, prompt.Target, prompt.Face);
        }

        (string words, Parameter[] parameters) = Pick(_commands);
        while (Seldom.Any(start => words.StartsWith(start, StringComparison.Ordinal)) && !OneIn(8))
            (words, parameters) = Pick(_commands);
        if (OneIn(8))
            (words, parameters) = _commands.First(command => command.Words == "shot");
        return Line(words, parameters, null, 0);
    }

    private string Line(string words, Parameter[] parameters, string? target, int face)
    {
        target ??= Pick(Names);
        if (words == "station")
            _world.SetUp(_world.Marks[target], 1.5);
        else if (face != 2 || OneIn(3) || parameters.Length > 0)
            Aim(target, face == 0 ? 1 + _dice.Below(2) : face);
        else
            _world.TurnTo(_world.HorizontalDegrees + 180, 360 - _world.ZenithDegrees);

        var line = new StringBuilder(words);
        bool readsStaff = parameters.Any(parameter => parameter.Key == "upper") && !OneIn(3);
        foreach (Parameter parameter in parameters)
        {
            bool isHair = parameter.Key is "upper" or "middle" or "lower" && parameter.Kind == "length";
            bool given = !parameter.IsOptional
                || (isHair ? readsStaff : OneIn(parameter.Key == "id" ? 2 : 1 + parameters.Length));
            if (given)
                line.Append(' ').Append(parameter.Key).Append('=').Append(Value(parameter, target));
        }

        return line.ToString();
    }

    private void Aim(string target, int face)
    {
        _staff = null;
        if (OneIn(10))
            _world.TurnTo(_dice.Between(0, 360), OneIn(2) ? 90 * _dice.Below(4) : _dice.Between(0, 360));
        else if (_world.Marks.TryGetValue(target, out Spot spot) && World.TrueDistance(_world.Station, spot) > 1)
            _staff = _world.ReadStaff(spot, 1.5, face);
    }

    private string Value(Parameter parameter, string target)
    {
        bool odd = _isHostile && OneIn(2);
        string Number(double least, double most) => odd ? Pick(OddNumbers) : Crew.Typed(_dice.Between(least, most));
        Spot spot = _world.Marks.TryGetValue(target, out Spot mark) ? mark : _world.Station;
        string Near(double value) => Number(value, value);
        return (parameter.Kind, parameter.Key) switch
        {
            ("name" or "text", _) when odd => Pick(OddNames),
            ("name", "id") => target,
            ("name", _) => Pick(Names),
            ("text", _) => string.Join(',', Enumerable.Range(0, 1 + _dice.Below(5)).Select(_ => Pick(Names))),
            ("length", "upper") => Near(_staff?.Upper ?? 1.8),
            ("length", "middle") => Near(_staff?.Middle ?? 1.5),
            ("length", "lower") => Near(_staff?.Lower ?? 1.2),
            ("length", "north") => Near(spot.North),
            ("length", "east") => Near(spot.East),
            ("length", "height") => Near(spot.Height),
            ("length", "distance" or "slope") => Near(World.TrueDistance(_world.Station, spot)),
            ("length", _) => Number(0, OneIn(2) ? 2 : 200),
            ("angle", _) => Number(0, Pick<double>([0.02, 90, 360, 360])),
            ("pressure", _) => Number(900, 1030),
            ("celsius", _) => Number(-20, 40),
            ("number", _) => Number(0, Pick<double>([0.01, 1, 100])),
            ("count", _) => odd ? Pick(OddNumbers) : Crew.Typed(_dice.Below(OneIn(2) ? 5 : 40)),
            ("list", _) => string.Join(',', Enumerable.Range(0, 2 * (1 + _dice.Below(17))).Select(_ => Number(-50, 50))),
            ("time", _) =>
                Pick<string>(["2026-12-21T09:30:00Z", "2020-01-01T00:00:00Z", "2096-02-29T23:59:59Z", "2026-02-30T00:00:00Z"]),
            ("flag", _) => OneIn(3) ? "no" : "yes",
            _ => odd ? Pick(OddNames) : Pick(parameter.Kind.Split('|')),
        };
    }
}
