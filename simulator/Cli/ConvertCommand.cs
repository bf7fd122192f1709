using System.CommandLine;
using Alidade.Simulator.Files;
using Alidade.Simulator.Office;
using Alidade.Simulator.Office.Formats;

namespace Alidade.Simulator.Cli;

/// <summary><c>alidade convert</c>: a survey file in another format.</summary>
internal static class ConvertCommand
{
    private const int Incomplete = 2;

    private static string Formats => string.Join(", ", OutputFormat.All.Select(format => format.Name));

    public static Command Create()
    {
        var file = new Argument<string>("file")
        {
            Description =
                "A journal, flash folder or capture; GSI, SDR, LandXML or gama-local XML; a point list or typed field book. "
                + $"At most {SurveyFile.LimitBytes >> 20} MiB",
        };
        var to = new Option<string>("--to") { Description = $"One of: {Formats}", HelpName = "format" };
        var output = new Option<string>("--output", "-o") { Description = "Instead of standard output", HelpName = "file" };
        var epsg = new Option<int?>("--epsg") { Description = "The grid's EPSG code, to name in GeoJSON", HelpName = "code" };
        var command = new Command("convert", "Write a survey file in another format. Notes on what is lost go to standard error.")
        {
            file, to, output, epsg,
        };
        var reading = new ReadingOptions();
        reading.AddTo(command);
        command.SetAction(given =>
        {
            string path = given.GetRequiredValue(file);
            OutputFormat format = Choose(given.GetValue(to), given.GetValue(output));
            if (given.GetValue(epsg) <= 0)
                throw new InputException("--epsg takes a grid's code, such as 25832.");
            ReadOptions options = reading.Get(given);
            FieldBook book = SurveyFile.Read(path, options);
            byte[] result = format.Write(book, new WriteOptions(options.CodePage, given.GetValue(epsg)));
            OutputFile.Write(given.GetValue(output), result, path, options.ControlFile);
            ReadingOptions.Tell(book.Notes);
            return book.Job?.Gaps().Any() == true ? Incomplete : 0;
        });
        return command;
    }

    private static OutputFormat Choose(string? name, string? output) => name is null
        ? OutputFormat.Named(Path.GetExtension(output) ?? "") ?? throw new InputException($"Add --to and one of: {Formats}.")
        : OutputFormat.Named(name)
            ?? throw new InputException($"There is no format {Words.Quoted(name)}. --to takes one of: {Formats}.");
}
