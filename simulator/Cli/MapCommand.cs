using System.CommandLine;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Alidade.Simulator.Files;
using Alidade.Simulator.Office;
using Alidade.Simulator.Office.Formats;
using Alidade.Simulator.Office.Mapping;

namespace Alidade.Simulator.Cli;

/// <summary><c>alidade map</c>: the topographic plan of any survey file.</summary>
internal static partial class MapCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("file") { Description = "Anything that convert reads" };
        var output =
            new Option<string>("--output", "-o") { Description = "A .svg, .dxf or .geojson", HelpName = "file", Required = true };
        var title = new Option<string>("--title") { Description = "[default: the file's name]", HelpName = "text" };
        var scale =
            new Option<string>("--scale") { Description = "500 or 1:500 [default: the largest that fits]", HelpName = "n" };
        var paper = new Option<string>("--paper") { Description = Paper.Names, HelpName = "size" };
        var interval = new NumberOption("--interval") { Description = "Between contours", HelpName = "metres" };
        var gap = new NumberOption(
            "--gap")
        { Description = "The widest gap between points that contours bridge", HelpName = "metres" };
        var all = new Option<bool>("--all") { Description = "Fit distant points on the sheet too" };
        var codes = new Option<string[]>(
            "--code")
        { Description = "One of your codes, such as EP=ROAD; repeat it", HelpName = "yours=ours" };
        var epsg = new Option<int?>("--epsg") { Description = "The grid's EPSG code, for GeoJSON", HelpName = "code" };
        var command = new Command("map", "Draw the plan, with lines from field codes and contours")
        {
            file, output, title, scale, paper, interval, gap, all, codes, epsg,
        };
        var reading = new ReadingOptions();
        reading.AddTo(command);
        command.SetAction(given =>
        {
            string from = given.GetRequiredValue(file), to = given.GetRequiredValue(output), kind =
                Path.GetExtension(to).ToLowerInvariant();
            if (kind is not (".svg" or ".dxf" or ".geojson" or ".json"))
            {
                throw new InputException(
                    $"The ending of {Words.Quoted(to)} chooses the format. End it in .svg, .dxf or .geojson.");
            }

            FieldBook book = reading.Read(from, given);
            try
            {
                Plan plan = Plan.Of(book, new PlanOptions
                {
                    Interval = given.GetValue(interval),
                    Gap = given.GetValue(gap),
                    KeepsDistant = given.GetValue(all),
                    Codes = given.GetValue(codes) ?? [],
                });
                (byte[] bytes, string summary) = kind is ".svg" or ".dxf" ? OnPaper(plan) : AsFeatures(plan);
                OutputFile.Write(to, bytes, from, reading.Get(given).ControlFile);
                Console.WriteLine($"Wrote {to}: {summary}");
            }
            finally
            {
                ReadingOptions.Tell(book.Notes);
            }

            (byte[], string) OnPaper(Plan plan)
            {
                string name = given.GetValue(title) ?? Path.GetFileNameWithoutExtension(Path.TrimEndingDirectorySeparator(from));
                var sheet = new MapSheet(plan, name, given.GetValue(paper), Denominator(given.GetValue(scale)));
                if (sheet.Note is { } note)
                    book.Note(note);
                byte[] drawn =
                    kind == ".svg" ? Encoding.UTF8.GetBytes(MapSvg.Write(sheet)) : DxfWriter.Bytes(MapDrawing.Of(sheet));
                return (drawn, sheet.Summary);
            }

            (byte[], string) AsFeatures(Plan plan)
            {
                if (given.GetValue(epsg) is null)
                {
                    book.Note("The coordinates are the survey's own grid. Name it with --epsg, "
                        + "or a GIS takes them for longitude and latitude.");
                }

                return (Encoding.UTF8.GetBytes(GeoJsonWriter.Write(MapDrawing.Of(plan), given.GetValue(epsg))), plan.Summary);
            }
        });
        return command;
    }

    private static double? Denominator(string? scale) => scale is null ? null
        : ScaleText().Match(scale) is { Success: true } match
            ? double.Parse(string.Concat(match.Groups["n"].Value.Where(char.IsAsciiDigit)), CultureInfo.InvariantCulture)
            : throw new InputException($"--scale {Words.Quoted(scale)} is not a scale. Write it as 500 or 1:500.");

    [GeneratedRegex("^(1 ?[:/] ?)?(?<n>[0-9]{1,8}|[0-9]{1,3}([ ,.][0-9]{3}){1,2})$")]
    private static partial Regex ScaleText();
}
