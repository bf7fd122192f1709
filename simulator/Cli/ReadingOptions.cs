using System.CommandLine;
using Alidade.Simulator.Files;
using Alidade.Simulator.Office;
using Alidade.Simulator.Office.Formats;

namespace Alidade.Simulator.Cli;

/// <summary>The options of every command that reads a survey file.</summary>
internal sealed class ReadingOptions
{
    private readonly Option<string> _order =
        Text("--order", "ne|en", "North or east first, in a list without a header or with x and y");
    private readonly Option<string> _length = Text("--length-unit", "m|ft|usft", "Where the file does not say");
    private readonly Option<string> _angle =
        Text("--angle-unit", "deg|gon|dms|mil|rad", "Where the file does not say; dms is dd.mmss");
    private readonly Option<string> _pressure = Text("--pressure-unit", "hPa|mmHg|inHg|Pa|kPa", "Where the file does not say");
    private readonly Option<string> _codePage =
        Text("--code-page", "page", "Of text that is not Unicode, such as 1251 [default: 1252]");
    private readonly Option<string> _job = Text("--job", "name", "One job of a capture or flash folder [default: the last]");
    private readonly Option<string> _control = Text("--control", "file", "Known points to add from another file");
    private readonly NumberOption _k =
        new("--stadia-k") { Description = "A typed book's multiplier [default: 100]", HelpName = "k" };
    private readonly NumberOption _c =
        new("--stadia-c") { Description = "Its addition constant [default: 0]", HelpName = "metres" };

    public void AddTo(Command command)
    {
        foreach (Option option in (Option[])[_order, _length, _angle, _pressure, _codePage, _job, _control, _k, _c])
            command.Add(option);
    }

    /// <summary>Prints notes, such as a book's, on standard error.</summary>
    public static void Tell(IEnumerable<string> notes)
    {
        foreach (string note in notes.Distinct())
            Console.Error.WriteLine($"note: {string.Concat(note.Select(c => char.IsControl(c) ? ' ' : c))}");
    }

    public FieldBook Read(string path, ParseResult given) => SurveyFile.Read(path, Get(given));

    public ReadOptions Get(ParseResult given) => new()
    {
        Order = Word(given, _order) switch
        {
            null => null,
            "ne" or "pnezd" => AxisOrder.NorthEast,
            "en" or "penzd" => AxisOrder.EastNorth,
            _ => throw Unknown(_order),
        },
        MetresPerUnit = Word(given, _length) switch
        {
            null => null,
            "m" or "metres" or "meters" => 1,
            "ft" or "feet" => ReadOptions.Foot,
            "usft" => ReadOptions.UsSurveyFoot,
            _ => throw Unknown(_length),
        },
        AngleUnit = Word(given, _angle) is { } angle ? FileAngles.Named(angle) ?? throw Unknown(_angle) : null,
        PressureUnit =
            Word(given, _pressure) is var pressure && pressure is null or "hpa" or "mbar" or "mmhg" or "inhg" or "pa" or "kpa"
            ? pressure
            : throw Unknown(_pressure),
        CodePage = Word(given, _codePage) is { } page ? TextFile.CodePage(page) : null,
        Job = given.GetValue(_job),
        ControlFile = given.GetValue(_control),
        StadiaK = given.GetValue(_k) is var k && k is null or (>= 10 and <= 1000) ? k
            : throw new InputException("--stadia-k must be 10 to 1000. It is usually 100."),
        StadiaC = given.GetValue(_c) is var c && c is null or (>= -10 and <= 10) ? c
            : throw new InputException("--stadia-c must be within 10 m of 0. It is usually 0 to 0.5."),
    };

    private static Option<string> Text(string name, string values, string description) =>
        new(name) { Description = description, HelpName = values };

    private static string? Word(ParseResult given, Option<string> option) => given.GetValue(option)?.ToLowerInvariant();

    private static InputException Unknown(Option option) =>
        new($"{option.Name} takes one of: {option.HelpName!.Replace("|", ", ")}.");
}
