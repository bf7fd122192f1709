using System.CommandLine;
using Alidade.Simulator.Files;
using Alidade.Simulator.Web;

namespace Alidade.Simulator.Cli;

/// <summary><c>alidade web</c>: the instrument in a browser.</summary>
internal static class WebCommand
{
    public static Command Create()
    {
        var command = new Command("web", "Serve a page on this computer where you can survey a hill with the instrument.");
        var listen = new Option<int>("--listen")
        {
            Description = "The TCP port on 127.0.0.1; 0 picks a free one",
            HelpName = "port",
            DefaultValueFactory = _ => 8642,
        };
        var folder =
            new Option<string>("--flash") { Description = "Keep the flash in this folder between runs", HelpName = "dir" };
        var port = new Option<string>("--port") { Description = "Follow a real instrument on this serial port instead" };
        var baud = new Option<int>("--baud") { Description = "The serial port's speed", DefaultValueFactory = _ => 115200 };
        var rig = new RigOptions(command);
        foreach (Option option in new Option[] { listen, folder, port, baud })
            command.Add(option);
        command.SetAction(given =>
        {
            if (given.GetValue(listen) is < 0 or > 65535)
                throw new InputException("--listen must be from 1 to 65535, or 0 for any free port.");
            if (given.GetValue(baud) <= 0)
                throw new InputException("--baud must be above 0. The instrument uses 115200.");
            if (given.GetValue(port) is not null && given.GetValue(folder) is not null)
                throw new InputException("A real instrument has its own flash. Leave out --flash or --port.");

            using var stop = new StopSignal();
            using Theatre theatre = given.GetValue(port) is { } name
                ? new Theatre(name, given.GetValue(baud))
                : new Theatre(new Site(rig.Spec(given), rig.Seed(given), rig.RecordedWeather(given), given.GetValue(folder)));
            using var server = new WebServer(theatre, given.GetValue(listen));
            Console.WriteLine(server.Url);
            Console.Error.WriteLine("Open that address in a browser. Ctrl+C ends it.");
            stop.Token.WaitHandle.WaitOne();
        });
        return command;
    }
}
