using System.Diagnostics;
using System.Text;
using Alidade.Simulator.Files;
using Alidade.Storage;

namespace Alidade.Simulator.Link;

/// <summary>Commands and their answers, over a cable that may spoil any line or be pulled at any moment.</summary>
/// <param name="plugIn">Opens the port, at first and again after it has gone.</param>
public sealed class Conversation(Func<ICable> plugIn, CancellationToken stop = default) : IDisposable
{
    private const int MostTries = 40;
    private const int LongestReplyLines = 50_000;
    private const int RetryMs = 250;

    // Anything with a control character in it is refused whole, so this spoils half a line that a pulled cable left behind.
    private const string Spoiler = "\u0015";

    private ICable? _cable;
    private bool _isInStep, _hasOpened, _hasAnswered, _isFinishing;
    private int _token = Environment.ProcessId % 900 * 1000;
    private int _unanswered;

    /// <summary>How long to wait for an instrument that has answered before and has gone.</summary>
    public TimeSpan Wait { get; init; } = TimeSpan.FromSeconds(60);

    /// <summary>So many tenths of a second without a line mean that an answer is lost.</summary>
    public int PatienceTenths { get; init; } = 50;

    /// <summary>Told what a user would want to know meanwhile.</summary>
    public Action<string> Say { get; init; } = _ => { };

    /// <summary>
    /// A <c>key="text"</c> pair. Put a required one last in any command that stores something: a line that is cut short has lost
    /// its crc too, and is then refused for the open quote or the missing key.
    /// </summary>
    public static string Closing(string key, string text) => $"{key}=\"{text.Replace("\\", "\\\\").Replace("\"", "\\\"")}\"";

    public static string Signed(string line)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(line);
        return $"{line} crc={Crc32.Of(bytes, 0, bytes.Length, 0):x8}";
    }

    /// <summary>Sends a command once. Null if its answer did not come to an end; it may have been done all the same.</summary>
    public Reply? Try(string command, Action<byte[]>? heard = null)
    {
        GetInStep();
        var lines = new List<string>();
        _isInStep = false;
        if (!Send(Signed(command)))
            return null;

        // The answer may only have been slow, so each try in a row waits twice as long.
        foreach ((byte[] bytes, string line) in Lines(PatienceTenths << Math.Min(_unanswered++, 4)))
        {
            heard?.Invoke(bytes);
            lines.Add(line);
            if (Reply.IsFinal(line))
            {
                // Noise may have made two lines of the command, and a second error is then on its way.
                (_isInStep, _unanswered) = (line == "ok", 0);
                return new Reply(lines);
            }
        }

        return null;
    }

    /// <summary>Sends a command that may safely be repeated, until it is done or is refused twice in the same words.</summary>
    public Reply Ask(string command) => Agree(command, _ => null);

    public Reply Must(string command) => Accepted(Ask(command));

    /// <summary>Asks until two answers agree in their records of this type, since those carry no crc.</summary>
    public Reply AskTwice(string command, string type) => Agree(command, reply => string.Join('\n', reply.All(type)));

    /// <summary>The same, for an answer that is one record.</summary>
    public SerialRecord Read(string command, string type) => Accepted(AskTwice(command, type))[type];

    /// <summary>Does what must be done even after Ctrl+C.</summary>
    public void Finish(Action tidy)
    {
        _isFinishing = true;
        try
        {
            tidy();
        }
        finally
        {
            _isFinishing = false;
        }
    }

    public void Dispose() => Unplug();

    internal static Reply Accepted(Reply reply) =>
        reply.Error is { } error ? throw new InputException($"The instrument refused: {error.Text}") : reply;

    internal static InputException TooNoisy() =>
        new("Too many lines are damaged. Check the cable and its ground wire, then run this again: it goes on where it stopped.");

    private Reply Agree(string command, Func<Reply, string?> gist)
    {
        var seen = new HashSet<string>();
        for (int tries = 0; tries < MostTries; tries++)
        {
            if (Try(command) is not { } reply || reply.Error?.Code == "bad-line")
                continue;
            string? said = reply.Ok ? gist(reply) : reply.Lines[^1];
            if (said is null || (said.Length > 0 && !seen.Add(said) && !MayBeNoise(reply, tries)))
                return reply;
        }

        throw TooNoisy();
    }

    // Two lines that noise cut short can draw the same complaint.
    private static bool MayBeNoise(Reply reply, int tries) =>
        tries < MostTries / 4 && reply.Error?.Code is "unknown-command" or "unknown-key" or "missing-value";

    // Whatever is still on its way goes by, up to the answer to a question that was never asked before.
    private void GetInStep()
    {
        var lost = Stopwatch.StartNew();
        for (int silent = 0, noisy = 0; !_isInStep;)
        {
            _token = (_token + 1) % 900_000;
            (string question, string answer) = ($"calc angle value={_token}d", $"result degrees={_token}.");
            bool isAnswered = false, isAlive = false;
            if (Send(Spoiler) && Send(Signed(question)))
            {
                foreach ((_, string line) in Lines(PatienceTenths))
                {
                    isAnswered |= line.StartsWith(answer, StringComparison.Ordinal);
                    isAlive |= Reply.IsFinal(line);
                    if (isAnswered && line == "ok")
                    {
                        _isInStep = _hasAnswered = true;
                        return;
                    }
                }
            }

            if (isAlive && ++noisy == MostTries)
                throw TooNoisy();
            if (isAlive)
                continue;
            if (!_hasAnswered && silent > 0)
                throw new InputException(
                    "No instrument answers. Switch it on or press a key to wake it, and check --baud and that this is COM2.");
            if (_hasAnswered && silent > 0 && lost.Elapsed >= Wait)
                throw new InputException(
                    "The instrument has gone. Check the cable and run this again: it goes on where it stopped.");
            if (silent++ == 0 && _hasAnswered)
                Say($"The instrument does not answer. Waiting {Wait.TotalSeconds:0} s for it; check the cable.");
            if (_cable is null && silent > 1)
                Thread.Sleep(RetryMs);
        }
    }

    private IEnumerable<(byte[] Bytes, string Line)> Lines(int patienceTenths)
    {
        for (int quiet = 0, count = 0; quiet < patienceTenths && count < LongestReplyLines && _cable is not null;)
        {
            byte[]? bytes = null;
            Use(cable => bytes = cable.ReadLine());
            string line = Encoding.UTF8.GetString(bytes ?? []).TrimEnd('\r', '\n');

            // A stream of live readings would go on for ever after a lost ok.
            if (bytes is null || line.StartsWith("live ", StringComparison.Ordinal))
            {
                quiet++;
                continue;
            }

            (quiet, count) = (0, count + 1);
            yield return (bytes, line);
        }
    }

    private bool Send(string line) => Use(cable => cable.Send(line));

    private bool Use(Action<ICable> use)
    {
        if (stop.IsCancellationRequested && !_isFinishing)
            throw new InputException("Stopped. Run this again, and it goes on where it stopped.");
        try
        {
            _cable ??= plugIn();
            _hasOpened = true;
            use(_cable);
            return true;
        }
        catch (InputException) when (_hasOpened)
        {
            Unplug();
            return false;
        }
    }

    private void Unplug()
    {
        _cable?.Dispose();
        _cable = null;
    }
}
