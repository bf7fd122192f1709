using System.Diagnostics;
using System.Text;
using Alidade.Simulator.Files;

namespace Alidade.Simulator.Link;

/// <summary>Copies what an instrument sends to a stream, byte for byte and flushed after every line.</summary>
public sealed class Capture(InstrumentPort port, Stream output)
{
    private static readonly TimeSpan Settling = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    public int Lines { get; private set; }

    /// <summary>Opens a file to add to. A last line that was cut short is ended, so that it spoils no other.</summary>
    public static Stream Append(string path)
    {
        try
        {
            var file = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.Read, bufferSize: 0);
            if (file.CanSeek && file.Length > 0)
            {
                file.Seek(-1, SeekOrigin.End);
                if (file.ReadByte() != '\n')
                    file.Write("\r\n"u8);
            }

            return file;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"Cannot write to '{path}'. Name a file in a folder that you may write to. {e.Message}", e);
        }
    }

    public void Listen(CancellationToken stop) => KeepingTheRest(() =>
    {
        while (!stop.IsCancellationRequested)
            CopyLine();
    });

    /// <summary>Asks for the job and copies up to its ok. Anything less is an error.</summary>
    public void Dump(CancellationToken stop) => KeepingTheRest(() =>
    {
        // End whatever was half typed, and let its answer go by, or that would pass for the dump's.
        port.Send("");
        var silence = Stopwatch.StartNew();
        for (var all = Stopwatch.StartNew(); silence.Elapsed < Settling && all.Elapsed < 4 * Settling;)
        {
            if (CopyLine() is not null)
                silence.Restart();
        }

        port.Send("dump");
        while (!stop.IsCancellationRequested)
        {
            string? line = CopyLine();
            if (line == "ok")
                return;
            if (line is not null && Reply.IsFinal(line))
                throw new InputException($"The instrument refused the dump: {line}");
            if (line is not null)
                silence.Restart();
            else if (silence.Elapsed > Patience)
                throw new InputException(
                    $"{port.Name} is silent, and the dump is not complete. Check the power, --baud, and that this is COM2.");
        }

        throw new InputException("Stopped before the dump was complete. Run it again and give it longer.");
    });

    private void KeepingTheRest(Action copy)
    {
        try
        {
            copy();
        }
        finally
        {
            Save(port.TakeRest());
        }
    }

    private string? CopyLine()
    {
        if (port.ReadLine() is not { } line)
            return null;
        Save(line);
        return Encoding.UTF8.GetString(line).TrimEnd('\r', '\n');
    }

    private void Save(byte[] bytes)
    {
        try
        {
            output.Write(bytes);
            output.Flush();
            Lines += bytes.AsSpan().Count((byte)'\n');
        }
        catch (IOException e)
        {
            throw new InputException($"Cannot save the log. The job is still on the instrument. {e.Message}", e);
        }
    }
}
