using System.CommandLine;
using Alidade.Simulator.Files;
using Alidade.Simulator.Link;
using Spectre.Console;

namespace Alidade.Simulator.Cli;

/// <summary>What <c>download</c> and <c>upload</c> share: the port, the clock and the progress bar.</summary>
internal sealed class LinkOptions
{
    public const string PortHelp = "The serial port, such as COM5 or /dev/ttyUSB0. Without it, the USB serial adapters are asked";

    /// <summary>The exit code when the transfer ended but something needs the user's attention.</summary>
    public const int Incomplete = 2;

    private static readonly IAnsiConsole Errors = AnsiConsole.Create(
        new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) });

    private readonly Option<string> _port = new("--port") { Description = PortHelp };
    private readonly Option<int> _baud = new("--baud") { Description = "The line's speed", DefaultValueFactory = _ => 115200 };
    private readonly Option<int> _wait =
        new("--wait") { Description = "Wait so long for a pulled cable", HelpName = "seconds", DefaultValueFactory = _ => 60 };

    public LinkOptions(Command command)
    {
        foreach (Option option in new Option[] { _port, _baud, _wait, SetClock })
            command.Add(option);
    }

    public Option<bool> SetClock { get; } = new(
        "--set-clock")
    { Description = "Set the clock even if it runs. A lost one is always set" };

    public static void Say(string text)
    {
        if (Console.IsErrorRedirected)
            Console.Error.WriteLine(text);
        else
            Errors.WriteLine(text);
    }

    public static T WithProgress<T>(string title, Func<TransferProgress?, T> transfer) => Console.IsErrorRedirected
        ? transfer(null)
        : Errors.Progress().AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn(),
            new SpinnerColumn())
            .Start(bars =>
            {
                // The last step is the comparison, which keeps the spinner turning.
                ProgressTask bar = bars.AddTask(Markup.Escape(title));
                return transfer((done, total) => (bar.MaxValue, bar.Value) = (total + 1, done));
            });

    public int Talk(ParseResult given, Func<Conversation, int> talk)
    {
        (int baud, int wait) = (given.GetValue(_baud), given.GetValue(_wait));
        if (baud <= 0 || wait < 0)
            throw new InputException("--baud must be above 0, and --wait 0 or more. The instrument uses 115200 baud.");
        using var stop = new StopSignal();
        string? port = given.GetValue(_port);
        if (port is null)
            Say($"Found the instrument on {port = PortFinder.Find(baud, stop.Token)}.");
        using var link = new Conversation(
            () => new InstrumentPort(port, baud), stop.Token)
        { Wait = TimeSpan.FromSeconds(wait), Say = Say };
        link.TendClock(TimeProvider.System, given.GetValue(SetClock));
        return talk(link);
    }
}
