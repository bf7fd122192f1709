using System.Collections.Concurrent;
using System.CommandLine;
using System.Diagnostics;
using System.Text;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;

namespace Alidade.Simulator.Cli;

/// <summary><c>alidade sim</c>: the instrument, with standard input and output or a pseudo-terminal as its serial line.</summary>
internal static class SimCommand
{
    private const int PollMs = 20;

    public static Command Create()
    {
        var command =
            new Command("sim", "Run the instrument on a simulated rig. Type help for its commands, @help for the world's.");
        var rig = new RigOptions(command);
        var folder =
            new Option<string>("--flash") { Description = "Keep the flash in this folder between runs", HelpName = "dir" };
        var pty = new Option<bool>("--pty") { Description = "Serve on a pseudo-terminal in real time, and print its path" };
        command.Add(folder);
        command.Add(pty);
        command.SetAction(given =>
        {
            (RigSpec spec, Weather? weather) = (rig.Spec(given), rig.RecordedWeather(given));
            using PseudoTerminal? port = given.GetValue(pty) ? new PseudoTerminal() : null;
            using SimulatedFlash flash = given.GetValue(folder) is { } path ? new(path) : new();
            using Stream output = Console.OpenStandardOutput();
            Bench bench = Session.Prepare(spec, rig.Seed(given), flash, weather, out IReadOnlyList<string> startUp);
            if (port is null)
                ServeStandardInput(bench, startUp, output);
            else
                ServePort(bench, port, output);
        });
        return command;
    }

    /// <summary>Time passes only as the lines spend it, so a script gives the same output on every run.</summary>
    private static void ServeStandardInput(Bench bench, IReadOnlyList<string> startUp, Stream output)
    {
        output.Write(Encoding.UTF8.GetBytes(string.Concat(startUp.Select(line => line + "\r\n"))));
        var session = new Session(bench, bytes => output.Write(bytes));
        foreach (byte[] bytes in StandardInput())
            session.Take(bytes);
        session.End();
    }

    private static void ServePort(Bench bench, PseudoTerminal port, Stream output)
    {
        using var stop = new StopSignal();
        var client = new Session(bench, port.Write) { HearsEverything = true };
        var console = new Session(bench, bytes => output.Write(bytes));
        BlockingCollection<byte[]> typed = ReadInBackground();
        output.Write(Encoding.UTF8.GetBytes(port.Path + "\n"));

        byte[] buffer = new byte[4096];
        TimeSpan owed = TimeSpan.Zero;
        while (!stop.Token.IsCancellationRequested)
        {
            long start = Stopwatch.GetTimestamp();
            int count = port.Read(buffer, typed.Count > 0 ? 0 : PollMs);
            owed += Stopwatch.GetElapsedTime(start);
            client.Take(buffer.AsSpan(0, count));
            if (typed.TryTake(out byte[]? bytes))
            {
                if (bytes.Length > 0)
                    console.Take(bytes);
                else if (Console.IsInputRedirected)
                    console.End();
                else
                    return;
            }

            // Commands and @wait take no real time. Only the time spent waiting for them is made up, to the tick.
            TimeSpan before = bench.World.Time.Elapsed;
            client.Idle(owed);
            owed -= bench.World.Time.Elapsed - before;
        }
    }

    /// <summary>Standard input piece by piece, and then an empty piece if it ends.</summary>
    private static BlockingCollection<byte[]> ReadInBackground()
    {
        var typed = new BlockingCollection<byte[]>(boundedCapacity: 16);
        var reader = new Thread(() =>
        {
            foreach (byte[] bytes in StandardInput().Append([]))
                typed.Add(bytes);
        })
        { IsBackground = true };
        if (PseudoTerminal.IsInForeground)
            reader.Start();
        return typed;
    }

    private static IEnumerable<byte[]> StandardInput()
    {
        if (!OperatingSystem.IsWindows() && !PseudoTerminal.HasStandardInput)
            yield break;
        using Stream input = Console.OpenStandardInput();
        byte[] buffer = new byte[4096];
        for (int count; (count = Read(input, buffer)) > 0;)
            yield return buffer[..count];
    }

    private static int Read(Stream input, byte[] buffer)
    {
        try
        {
            return input.Read(buffer);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // A terminal that hung up, or the unreadable input that nohup leaves.
            return 0;
        }
    }
}
