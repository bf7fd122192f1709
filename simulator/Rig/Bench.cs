using System.Text;
using Alidade.Hal;
using Alidade.Loop;
using Alidade.Simulator.Link;

namespace Alidade.Simulator.Rig;

/// <summary>Starts a firmware on a board and gives back one turn of its main loop, which is false when it was idle.</summary>
public delegate Func<bool> FirmwareFactory(IBoard board);

/// <summary>The firmware said <c>internal</c>: it caught a bug of its own.</summary>
public sealed class FirmwareFaultException(string line) : Exception(line);

/// <summary>A world, a board in it, and the firmware running on that board in virtual time.</summary>
public sealed class Bench
{
    // A busy turn is charged a little time, so that a loop which touches no hardware still runs into the limits.
    private const long BusyTurnMicroseconds = 1_000;
    private const long Second = 1_000_000;
    private const long LongestReply = 1_800 * Second;
    private const long LongestIdleReply = 20 * Second;
    private const long KeyCycle = 160_000;
    private const long StillStreaming = 1_200_000;
    private static readonly DateTimeOffset FirstMidnight = new(2026, 6, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly IBoard _wired;
    private readonly FirmwareFactory _firmware;
    private readonly TimeSpan _clockOffset;
    private readonly List<string> _transcript = [], _dialogue = [];
    private Func<bool> _turn = () => throw new PowerCutException();
    private List<string>? _heard;
    private string? _confession;
    private bool _answered;
    private long _lastOutputAt;

    /// <summary>Powers on, with the clock set.</summary>
    /// <param name="wrap">Goes between the firmware and the board, as a recorder does. Called once.</param>
    /// <param name="firmware">Called at every power-on. The default is the real firmware.</param>
    /// <param name="clockOffset">How far this instrument's clock is ahead of the true time.</param>
    public Bench(
        RigSpec spec,
        int seed,
        SimulatedFlash? flash = null,
        Func<IBoard, IBoard>? wrap = null,
        FirmwareFactory? firmware = null,
        Terrain? terrain = null,
        Weather? weather = null,
        TimeSpan clockOffset = default)
    {
        World = new World(spec, seed, terrain, weather) { Wait = span => Wait(span) };
        Board = new SimulatedBoard(World, seed, flash);
        Board.Serial.Written += Hear;
        Mischief = new Dice(seed, "faults");
        _wired = wrap?.Invoke(Board) ?? Board;
        _firmware = firmware ?? (board => new Theodolite(board).Turn);
        _clockOffset = clockOffset;
        PowerCycle(keepClock: true);
    }

    /// <summary>The bytes of each line that leaves the instrument.</summary>
    public event Action<byte[]>? Output;

    public World World { get; }

    public SimulatedBoard Board { get; }

    public SimulatedFlash Flash => Board.Flash;

    /// <summary>Every line that the instrument has sent: what a terminal program would have captured.</summary>
    public IReadOnlyList<string> Transcript => _transcript;

    /// <summary>The transcript with each command after "&gt; " and each fault, trigger and restart after "@".</summary>
    public IReadOnlyList<string> Dialogue => _dialogue;

    /// <summary>Clear it for a run so long that the transcript would fill the memory.</summary>
    public bool KeepsTranscript { get; set; } = true;

    /// <summary>Throws <see cref="FirmwareFaultException"/> when the firmware reports a bug of its own.</summary>
    public bool ThrowsOnInternalError { get; set; } = true;

    internal Dice Mischief { get; }

    private long Now => World.Time.Microseconds;

    /// <summary>Types a line and runs the firmware until it says ok or error.</summary>
    /// <exception cref="TimeoutException">It never did.</exception>
    /// <exception cref="PowerCutException">The power failed. <see cref="PowerCycle"/> brings it back.</exception>
    public Reply Send(string line)
    {
        Note("> " + line);
        List<string> lines = [.. Exchange(Encoding.UTF8.GetBytes(line + "\n"), expectReply: true)];
        int final = lines.FindLastIndex(Reply.IsFinal);
        return final >= 0
            ? new Reply(lines[..(final + 1)])
            : throw new TimeoutException($"No ok or error came after: {line[..Math.Min(line.Length, 200)]}");
    }

    /// <summary>As <see cref="Send"/>, and throws unless the answer is ok.</summary>
    public Reply Must(string line)
    {
        Reply reply = Send(line);
        return reply.Ok ? reply : throw new InvalidOperationException($"'{line}' was refused:\n{reply}");
    }

    /// <summary>Sends any bytes and runs until they are taken and, if one is expected, a reply ends or is given up.</summary>
    public IReadOnlyList<string> Exchange(ReadOnlySpan<byte> bytes, bool expectReply)
    {
        Board.Serial.Feed(bytes);
        long deadline = Now + LongestReply + (bytes.Length * BusyTurnMicroseconds);
        return Listen(() =>
        {
            for (long busyAt = Now; Now < deadline && Now - busyAt < LongestIdleReply;)
            {
                if (Turn())
                    busyAt = Now;
                if (Board.Serial.IsDrained && (_answered || !expectReply))
                    break;
            }
        });
    }

    /// <summary>Lets time pass, and gives the lines sent meanwhile. A quiet firmware gets only a turn a second.</summary>
    public IReadOnlyList<string> Wait(TimeSpan span) => Listen(() =>
    {
        for (long start = Now, end = Now + (long)span.TotalMicroseconds; Now < end;)
        {
            bool idle = !Turn();
            if (idle && Now - Math.Max(start, _lastOutputAt) > StillStreaming && !Board.Pins.Buzzer && !Board.Pins.TriggerPressed)
                World.Time.Spend(Math.Clamp(end - Now, 0, Second));
        }
    });

    /// <summary>Holds the trigger down, by default for 0.2 s, then waits two seconds. Gives the lines sent meanwhile.</summary>
    public IReadOnlyList<string> PressTrigger(TimeSpan? held = null) => Listen(() =>
    {
        Note("@trigger");
        Board.Pins.TriggerPressed = true;
        try
        {
            Wait(held ?? TimeSpan.FromMilliseconds(200));
        }
        finally
        {
            Board.Pins.TriggerPressed = false;
        }

        Wait(TimeSpan.FromSeconds(2));
    });

    /// <summary>
    /// Presses keys by their legends, each for 80 ms, and after each lets the firmware do what it starts. Blanks are passed
    /// over. Gives the lines sent meanwhile.
    /// </summary>
    public IReadOnlyList<string> Press(string keys) => Listen(() =>
    {
        Note("@keys " + keys);
        foreach (char key in keys.Where(key => key != ' '))
        {
            Board.Panel.Keypad.Press(key, TimeSpan.FromMilliseconds(80));
            for (long released = Now + KeyCycle, deadline = Now + LongestReply; Turn() || Now < released;)
            {
                if (Now > deadline)
                    throw new TimeoutException($"The firmware never came to rest after the key {key}.");
            }
        }
    });

    /// <summary>Switches off and on, runs until the firmware is idle, and gives the lines of its start-up.</summary>
    /// <param name="keepClock">As if the time were set again at once. The real board always loses it.</param>
    public IReadOnlyList<string> PowerCycle(bool keepClock = false) => Listen(() =>
    {
        Note("@power");
        Board.PowerOn();
        if (keepClock)
            SetClock();
        _turn = _firmware(_wired);
        for (long deadline = Now + LongestReply; Turn();)
        {
            if (Now > deadline)
                throw new TimeoutException("The firmware never finished starting.");
        }
    });

    /// <summary>Sets the board's clock to the true time plus this instrument's offset.</summary>
    public void SetClock() =>
        Board.Clock.UtcSeconds =
            (FirstMidnight + World.Weather.StartOfDay + World.Time.Elapsed + _clockOffset).ToUnixTimeSeconds();

    /// <summary>Causes one of <see cref="Faults.Names"/>.</summary>
    public void Break(string fault)
    {
        Note("@break " + fault);
        Faults.Find(fault).Break(this);
    }

    public void Mend(string fault)
    {
        Note("@mend " + fault);
        Faults.Find(fault).Mend(this);
    }

    /// <summary>Tells the firmware which chips are fitted, as the builder does once.</summary>
    public Reply Provision() => Must(Paperwork.Provision(World.Spec));

    /// <summary>The commands that load both circles' curves and the aneroid's constants, as from their makers.</summary>
    public IReadOnlyList<string> Certificate(int harmonics = 12) => Paperwork.Certificate(World, harmonics);

    /// <summary>One pass of the device's main loop.</summary>
    private bool Turn()
    {
        bool busy = !Flash.IsPowerCut && _turn();

        // The firmware may have caught the exception, but the real one would not have been running.
        if (Flash.IsPowerCut)
            throw new PowerCutException();
        if (_confession is { } confession)
        {
            _confession = null;
            throw new FirmwareFaultException(confession);
        }

        if (busy)
            World.Time.Spend(BusyTurnMicroseconds);
        else
            _wired.Clock.Sleep(10);
        return busy;
    }

    private List<string> Listen(Action run)
    {
        List<string>? outer = _heard;
        List<string> lines = _heard = [];
        _answered = false;
        try
        {
            run();
            return lines;
        }
        finally
        {
            outer?.AddRange(lines);
            _heard = outer;
        }
    }

    private void Hear(byte[] bytes)
    {
        if (Flash.IsPowerCut)
            return;
        string line = Encoding.UTF8.GetString(bytes).TrimEnd('\r', '\n');
        _lastOutputAt = Now;
        if (ThrowsOnInternalError
            && (line.StartsWith("error internal", StringComparison.Ordinal) || line.StartsWith("notice code=internal", StringComparison.Ordinal)))
        {
            _confession = line;
        }

        _answered |= Reply.IsFinal(line) || Reply.IsForeign(line);
        _heard?.Add(line);
        if (KeepsTranscript)
            _transcript.Add(line);
        Note(line);
        Output?.Invoke(bytes);
    }

    private void Note(string line)
    {
        if (KeepsTranscript)
            _dialogue.Add(line);
    }
}
