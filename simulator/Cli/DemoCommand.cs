using System.CommandLine;
using Alidade.Simulator.Demos;
using Alidade.Simulator.Files;
using Spectre.Console;

namespace Alidade.Simulator.Cli;

internal static class DemoCommand
{
    public static Command Create()
    {
        var name = new Argument<string>("name")
        {
            Description = string.Join('\n', DemoCatalog.All.Select(demo => $"{demo.Name}: {demo.Purpose}")),
            DefaultValueFactory = _ => DemoCatalog.All[0].Name,
        };
        var folder = new Option<string>("--out") { Description = "The folder for its files", HelpName = "folder", DefaultValueFactory = _ => "out" };
        var command = new Command("demo", "Run a scripted field day on the simulated rig, and compare it with the truth") { name, folder };
        var rig = new RigOptions(command);
        command.SetAction(given =>
        {
            string wanted = given.GetRequiredValue(name);
            Demo demo = DemoCatalog.All.FirstOrDefault(each => each.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase))
                ?? throw new InputException($"There is no demo '{wanted}'. Choose one of: {string.Join(", ", DemoCatalog.All.Select(each => each.Name))}.");
            var context = new DemoContext(rig.Spec(given), rig.Seed(given))
            {
                Weather = rig.RecordedWeather(given),
                OutFolder = given.GetRequiredValue(folder),
                Console = Terminal(),
            };
            try
            {
                demo.Run(context);
            }
            catch (InvalidOperationException refused)
            {
                throw new InputException($"The demo cannot go on with this rig. {refused.Message}", refused);
            }
        });
        return command;
    }

    // Piped output has no width of its own, and a line that a script reads must not be wrapped.
    private static IAnsiConsole Terminal()
    {
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings());
        if (Console.IsOutputRedirected)
            (console.Profile.Width, console.Profile.Capabilities.Interactive) = (200, false);
        return console;
    }
}
