using Alidade.Simulator.Link;

namespace Alidade.Simulator.Rig;

/// <summary>The @ lines, which act on the world and are answered in the serial line's style.</summary>
public sealed class WorldCommands
{
    private const string Place = "id north east height bearing distance";
    private const double LongestWaitSeconds = 7 * 86_400;

    private readonly Bench _bench;
    private readonly World _world;
    private readonly Command[] _commands;
    private readonly List<string> _records = [];

    public WorldCommands(Bench bench)
    {
        _bench = bench;
        _world = bench.World;
        _commands =
        [
            new("@help", "", "", "This list. A PLACE is a mark, north= east= [height=] or bearing= distance=", _ => Help()),
            new("@mark", Place, "[NAME PLACE]", "Put a mark there, or list the marks", Mark),
            new("@setup", Place + " hi", "[PLACE] [hi=1.5]", "Set the instrument up and level it", SetUp),
            new("@aim", Place + " target face", "PLACE [target=0] [face=1]", "Aim at a point so high above the place", Aim),
            new("@staff", Place + " aim face reset", "PLACE [aim=1.5] [face=1] [reset=0.1]", "Aim at a staff and read it", Staff),
            new("@turn", "hz zenith right down spin", "[hz=] [zenith=] [right=] [down=] [spin=]", "Turn to, by, or on", Turn),
            new("@base", "id degrees", "DEGREES", "Turn the base clockwise and level again", TurnBase),
            new("@walk", Place + " minutes", "PLACE [minutes=]", "Carry the instrument there, which takes time", Walk),
            new("@wait", "id seconds minutes", "SECONDS | minutes=", "Let time pass", Wait),
            new("@warm", "id kelvins", "KELVINS", "Keep the instrument this much warmer than the air, or colder", Warm),
            new("@trigger", "", "", "Press the trigger", _ => bench.PressTrigger()),
            new("@keys", "id", "KEYS", "Press keys of the panel, by their legends", Keys),
            new("@screen", "", "", "Show the display", _ => Screen()),
            new("@break", "id", "[FAULT]", "Cause a fault, or list the faults", line => Fault(line, bench.Break)),
            new("@mend", "id", "FAULT", "End a fault", line => Fault(line, bench.Mend)),
            new("@power", "", "", "Switch off and on", _ => bench.PowerCycle()),
            new("@provision", "", "", "Tell the firmware which chips are fitted", _ => Type([Paperwork.Provision(_world.Spec)])),
            new("@certificate", "", "", "Load the circles' curves and the aneroid's constants", _ => Type(bench.Certificate())),
            new("@truth", Place, "[PLACE]", "The true sight and air, or the true line to a place", Truth),
        ];
    }

    /// <summary>Carries out one line. The answer ends in exactly one ok or error.</summary>
    public Reply Run(string text)
    {
        _records.Clear();
        try
        {
            var line = SerialRecord.Parse(text);
            Find(line).Run(new WorldLine(line, _world));
            return new Reply([.. _records, "ok"]);
        }
        catch (WorldLineException e)
        {
            return new Reply([$"error {e.Code} {e.Message}"]);
        }
        catch (ArgumentException e)
        {
            return new Reply([$"error bad-value {e.Message.Replace($" (Parameter '{e.ParamName}')", "")}"]);
        }
    }

    private static string Describe(Spot spot) => $"north={spot.North:F4} east={spot.East:F4} height={spot.Height:F4}";

    private void Keys(WorldLine line)
    {
        RequirePanel();
        _bench.Press(line.Word ?? throw new WorldLineException("missing-value", $"Name the keys, out of {KeypadChip.Legends}."));
    }

    private void Screen()
    {
        RequirePanel();
        _records.AddRange(_bench.Board.Panel.Picture().TrimEnd('\n').Split('\n').Select(row => $"screen row={SerialRecord.Quote(row)}"));
    }

    private void RequirePanel()
    {
        if (_world.Spec.Display == DisplayKind.None)
            throw new WorldLineException("not-ready", "This rig has no panel. Use a rig file with \"display\": \"ssd1306\".");
    }

    private Command Find(SerialRecord line)
    {
        Command command = _commands.FirstOrDefault(c => c.Name.Equals(line.Type, StringComparison.OrdinalIgnoreCase))
            ?? throw new WorldLineException("unknown-command", $"There is no {line.Type}. Type @help for the list.");
        string[] keys = command.Keys.Split(' ');
        string? stray = line.Values.Keys.Except(keys, StringComparer.OrdinalIgnoreCase)
            .Concat(line.Words.Skip(keys.Contains("id") ? 1 : 0))
            .FirstOrDefault();
        return stray is null
            ? command
            : throw new WorldLineException(
                "unknown-key", $"Leave out '{stray}'. The form is: {command.Name} {command.Usage}".TrimEnd());
    }

    private void Help() => _records.AddRange(_commands.Select(command =>
        $"help command={SerialRecord.Quote($"{command.Name} {command.Usage}".TrimEnd())}"
        + $" does={SerialRecord.Quote(command.Does)}"));

    private void Mark(WorldLine line)
    {
        if (line.HasCoordinates)
            _world.AddMark(
                line.Word ?? throw new WorldLineException("missing-value", "Give the mark a name."), line.Coordinates());
        if (line.Word is null)
            _records.AddRange(_world.Marks.Select(mark => $"mark id={SerialRecord.Quote(mark.Key)} {Describe(mark.Value)}"));
        else
            _records.Add($"mark id={SerialRecord.Quote(line.Word)} {Describe(line.Place())}");
    }

    private void SetUp(WorldLine line)
    {
        _world.SetUp(line.HasPlace ? line.Place() : _world.Station, line.Number("hi", 0, 100) ?? 1.5);
        _records.Add($"setup {Describe(_world.Station)} hi={_world.InstrumentHeight:F4}");
    }

    private void Aim(WorldLine line) => _world.AimAt(line.Place(), line.Number("target", -1000, 1000) ?? 0, line.Face);

    private void Staff(WorldLine line)
    {
        double aim = line.Number("aim", -10, 10) ?? 1.5;
        StaffReading reading = line.Number("reset", 0.001, 1) is { } roundTo
            ? _world.ReadStaffAndReset(line.Place(), aim, line.Face, roundTo)
            : _world.ReadStaff(line.Place(), aim, line.Face);
        _records.Add($"staff upper={reading.Upper:F4} middle={reading.Middle:F4} lower={reading.Lower:F4}");
    }

    private void Turn(WorldLine line)
    {
        double hz = (line.Number("hz", -360, 360) ?? _world.HorizontalDegrees) + (line.Number("right", -360, 360) ?? 0);
        double zenith = (line.Number("zenith", 0, 360) ?? _world.ZenithDegrees) + (line.Number("down", -360, 360) ?? 0);
        double spin = line.Number("spin", -3600, 3600) ?? 0;
        _world.TurnTo(hz, zenith);
        _world.Spin(spin);
    }

    private void TurnBase(WorldLine line) =>
        _world.TurnBase(line.Bare("degrees", -360, 360) ?? line.Required("degrees", -360, 360));

    private void Warm(WorldLine line) => _world.Warm(line.Bare("kelvins", -40, 40) ?? line.Required("kelvins", -40, 40));

    private void Walk(WorldLine line)
    {
        Spot to = line.Place();
        if (World.TrueDistance(_world.Station, to) > 100_000)
            throw new WorldLineException("limit", "That is over 100 km away. Use @setup to get there at once.");
        TimeSpan start = _world.Time.Elapsed;
        _world.WalkTo(
            to, line.Number("minutes", 0, LongestWaitSeconds / 60) is { } minutes ? TimeSpan.FromMinutes(minutes) : null);
        _records.Add($"walk {Describe(to)} seconds={(_world.Time.Elapsed - start).TotalSeconds:F0}");
    }

    private void Wait(WorldLine line) => _bench.Wait(TimeSpan.FromSeconds(
        (60 * line.Number("minutes", 0, LongestWaitSeconds / 60))
        ?? line.Bare("seconds", 0, LongestWaitSeconds)
        ?? line.Required("seconds", 0, LongestWaitSeconds)));

    private void Fault(WorldLine line, Action<string> act)
    {
        if (line.Word is null)
            _records.AddRange(Faults.Names.Select(name => $"fault name={name}"));
        else if (Faults.Names.Contains(line.Word, StringComparer.OrdinalIgnoreCase))
            act(line.Word);
        else
            throw new WorldLineException("not-found", $"There is no fault {line.Word}. @break alone lists them.");
    }

    private void Type(IEnumerable<string> commands)
    {
        foreach (string command in commands)
        {
            if (_bench.Send(command).Error is { } error)
                throw new WorldLineException(error.Code, error.Text);
        }
    }

    private void Truth(WorldLine line)
    {
        if (line.HasPlace)
        {
            Spot from = _world.Station, to = line.Place();
            _records.Add($"truth {Describe(to)} bearing={World.TrueBearing(from, to):F6}"
                + $" distance={World.TrueDistance(from, to):F4} rise={to.Height - from.Height:F4}");
            return;
        }

        Air air = _world.Air;
        _records.Add($"truth {Describe(_world.Station)} hi={_world.InstrumentHeight:F4}"
            + $" bearing={_world.Sight.BearingDegrees:F6} zenith={_world.Sight.ZenithDegrees:F6}"
            + $" face={(_world.ZenithDegrees > 180 ? 2 : 1)} circle={_world.HorizontalDegrees:F6}"
            + $" mislevel={_world.VerticalAxis.ZenithDegrees:F6} pressure={air.PressureHpa:F3} temp={air.Celsius:F2}"
            + $" humidity={air.HumidityPercent:F1} seconds={_world.Time.Elapsed.TotalSeconds:F2}");
    }

    /// <param name="Keys">The keys that it takes. With id, it also takes one bare word.</param>
    private sealed record Command(string Name, string Keys, string Usage, string Does, Action<WorldLine> Run);
}
