using System.Text;
using Alidade.Simulator.Files;
using Alidade.Simulator.Link;

namespace Alidade.Simulator.Rig;

/// <summary>
/// One source of typed bytes for a bench: @ lines go to the world, and all others to the serial line untouched.
/// </summary>
public sealed class Session
{
    private const int HeldBytes = 4096;

    private readonly Bench _bench;
    private readonly WorldCommands _world;
    private readonly Action<byte[]> _write;
    private readonly List<byte> _line = [];
    private bool _atStart = true, _longCommand, _longWorldLine, _inWorldLine, _listening;

    /// <param name="write">Takes the answers to this source's lines, and whatever else the instrument sends meanwhile.</param>
    public Session(Bench bench, Action<byte[]> write)
    {
        _bench = bench;
        _world = new WorldCommands(bench);
        _write = write;
        bench.Output += Pass;
    }

    /// <summary>Also takes what the instrument sends between this source's lines, as the serial line itself does.</summary>
    public bool HearsEverything { get; init; }

    /// <summary>
    /// A bench ready for a user: set up on the mark "start", and on blank flash already told which chips it has.
    /// </summary>
    public static Bench Prepare(RigSpec spec, int seed, SimulatedFlash flash, Weather? weather, out IReadOnlyList<string> startUp)
    {
        bool blank = flash.Snapshot().Values.All(file => file.Length == 0);
        var bench = new Bench(spec, seed, flash, weather: weather);
        startUp = [.. bench.Transcript];
        if (blank)
        {
            if (bench.Send(Paperwork.Provision(spec)).Error is { } error)
                throw new InputException($"The firmware does not accept the chips of the rig '{spec.Name}'. {error.Text}");
            startUp = bench.PowerCycle(keepClock: true);
        }

        bench.KeepsTranscript = bench.ThrowsOnInternalError = false;
        bench.World.AddMark("start", bench.World.Station);
        return bench;
    }

    public void Take(ReadOnlySpan<byte> bytes)
    {
        foreach (byte b in bytes)
        {
            _line.Add(b);
            if (b is (byte)'\r' or (byte)'\n')
                Dispatch(ended: true);
            else if (_line.Count == HeldBytes)
                Dispatch(ended: false);
        }
    }

    /// <summary>The input is over. A last line without an end is still run.</summary>
    public void End()
    {
        if (_line.Count > 0 || _longCommand || _longWorldLine)
            Take("\n"u8);
    }

    /// <summary>Lets the instrument run on its own.</summary>
    public void Idle(TimeSpan span) => Powered(() => _bench.Wait(span), answer: false);

    private void Dispatch(bool ended)
    {
        // A byte-order mark belongs to the script's file, not to its first command.
        byte[] bytes = _atStart && _line is [0xEF, 0xBB, 0xBF, ..] ? [.. _line[3..]] : [.. _line];
        _atStart = false;
        _line.Clear();
        ReadOnlySpan<byte> content = bytes.AsSpan().Trim(" \t\r\n"u8);
        if (_longWorldLine || (!_longCommand && content is [(byte)'@', ..]))
        {
            string text = Encoding.UTF8.GetString(content);
            if (ended && _longWorldLine)
                Say($"error line-too-long Keep an @ line under {HeldBytes} bytes.");
            else if (ended)
                Powered(() => RunWorldLine(text), answer: true);
            _longWorldLine = !ended;
            return;
        }

        bool hasContent = _longCommand || !content.IsEmpty;
        _longCommand = hasContent && !ended;
        Powered(() => _bench.Exchange(bytes, expectReply: hasContent && ended), answer: true);
    }

    private void RunWorldLine(string text)
    {
        _inWorldLine = true;
        foreach (string line in _world.Run(text).Lines)
            Say(line);
    }

    /// <summary>After a power cut the user switches on again, and a line that it interrupted gets an error.</summary>
    private void Powered(Action act, bool answer)
    {
        _listening = true;
        try
        {
            act();
        }
        catch (PowerCutException)
        {
            _bench.PowerCycle();
            if (answer)
                Say("error power-cut The power failed during a write and is back. Check what was stored.");
        }
        finally
        {
            _listening = _inWorldLine = false;
        }
    }

    /// <summary>An @ line has one ok or error of its own, so those of the commands that it types are held back.</summary>
    private void Pass(byte[] bytes)
    {
        if ((_listening || HearsEverything) && !(_inWorldLine && Reply.IsFinal(Encoding.UTF8.GetString(bytes).TrimEnd())))
            _write(bytes);
    }

    private void Say(string line) => _write(Encoding.UTF8.GetBytes(line + "\r\n"));
}
