using System.CommandLine;
using Alidade.Simulator.Files;
using Alidade.Simulator.Link;

namespace Alidade.Simulator.Cli;

/// <summary><c>alidade log</c>: saves what an instrument sends.</summary>
internal static class LogCommand
{
    private const double LongestSeconds = 30 * 86_400;

    public static Command Create()
    {
        var port = new Option<string>("--port") { Description = LinkOptions.PortHelp };
        var baud =
            new Option<int>("--baud") { Description = "921600 on the board's own USB port", DefaultValueFactory = _ => 115200 };
        var file =
            new Option<string>("--output", "-o") { Description = "Add to this file instead of printing", HelpName = "file" };
        var dump = new Option<bool>("--dump") { Description = "Ask for the whole open job, and end when it has come" };
        var seconds = new NumberOption("--seconds") { Description = "End after this long instead of at Ctrl+C" };
        var command = new Command("log", "Save what an instrument sends on a serial port.") { port, baud, file, dump, seconds };
        command.SetAction(given =>
        {
            if (given.GetValue(seconds) is not (null or (> 0 and <= LongestSeconds)))
                throw new InputException($"--seconds must be above 0 and at most {LongestSeconds}.");
            if (given.GetValue(baud) <= 0)
                throw new InputException("--baud must be above 0. The instrument uses 115200.");
            string? path = given.GetValue(file);
            using var stop = new StopSignal();
            using var instrument =
                new InstrumentPort(given.GetValue(port)
                    ?? PortFinder.Find(given.GetValue(baud), stop.Token), given.GetValue(baud));
            using Stream output = path is null ? Console.OpenStandardOutput() : Capture.Append(path);
            if (given.GetValue(seconds) is { } limit)
                stop.StopAfter(TimeSpan.FromSeconds(limit));

            var capture = new Capture(instrument, output);
            if (given.GetValue(dump))
            {
                capture.Dump(stop.Token);
            }
            else
            {
                Console.Error.WriteLine($"Listening on {instrument.Name}. Ctrl+C ends it.");
                capture.Listen(stop.Token);
            }

            if (path is not null)
                Console.Error.WriteLine($"Added {capture.Lines} lines to {path}.");
        });
        return command;
    }
}
