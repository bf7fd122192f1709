using System.CommandLine;
using Alidade.Simulator.Files;
using Alidade.Simulator.Office;
using Alidade.Simulator.Office.Adjustment;
using Alidade.Simulator.Office.Adjustment.Report;
using Alidade.Simulator.Office.Gama;

namespace Alidade.Simulator.Cli;

/// <summary><c>alidade adjust</c>: least squares for a whole network.</summary>
internal sealed class AdjustCommand
{
    private const int Incomplete = 2, SuspectsShown = 5;

    private readonly Argument<string> _file = new("file")
    {
        Description = "gama-local XML; a journal, flash folder or capture; GSI, SDR, LandXML or a typed field book",
    };

    private readonly Option<string> _points =
        new("--points") { Description = "Write the points and their deviations", HelpName = "csv" };
    private readonly Option<string> _report =
        new("--report") { Description = "Write the report, with the network drawn", HelpName = "html" };
    private readonly Option<bool> _partial =
        new("--partial") { Description = "Leave out parts that cannot be determined, and adjust the rest" };
    private readonly Option<string> _sigma = new("--sigma")
    {
        Description = "Deviations as stated, or scaled by the residuals [default: gama-local's sigma-act, else apriori]",
        HelpName = "apriori|aposteriori",
    };

    private readonly NumberOption _angle = Assumed("--sd-angle", "seconds", "an angle [default: 5]");
    private readonly NumberOption _distance = Assumed("--sd-distance", "mm", "a distance, besides 2 ppm [default: 3]");
    private readonly NumberOption _centring = Assumed("--sd-centring", "mm", "centring [default: 1]");
    private readonly ReadingOptions _reading = new();

    public static Command Create()
    {
        var adjust = new AdjustCommand();
        var command = new Command("adjust", "Adjust a network by least squares. Notes on what was left out go to standard error.")
        {
            adjust._file, adjust._points, adjust._report, adjust._partial, adjust._sigma, adjust._angle, adjust._distance,
                adjust._centring,
        };
        adjust._reading.AddTo(command);
        command.SetAction(adjust.Run);
        return command;
    }

    private static NumberOption Assumed(string name, string unit, string what) =>
        new(name) { Description = $"Where the file states none, the deviation of {what}", HelpName = unit };

    private static double? Sd(ParseResult given, NumberOption option) =>
        given.GetValue(option) is var sd && sd is null or (> 0 and <= 10_000)
        ? sd
        : throw new InputException($"{option.Name} must be above 0 and at most 10000 {option.HelpName}.");

    private static void Summarise(AdjustmentResult result, TextWriter output)
    {
        output.WriteLine(
            $"{Wording.Count(result.Points.Count, "point")}, {Wording.Count(result.Equations, "observation")}, "
            + $"{Wording.Count(result.Unknowns, "unknown")}, {Wording.Count(result.DegreesOfFreedom, "degree")} of freedom"
            + (result.Defect > 0 ? $", free with a defect of {result.Defect}." : "."));
        output.WriteLine(Wording.Verdict(result));
        if (result.Suspects.Count > 0)
            output.WriteLine($"{Wording.Count(result.Suspects.Count, "suspect observation")}, the worst first:");
        for (int i = 0; i < Math.Min(result.Suspects.Count, SuspectsShown); i++)
        {
            AdjustedObservation suspect = result.Suspects[i];
            output.WriteLine(
                $"  {Wording.Describe(suspect.Observed)}: residual {Wording.Small(suspect.Observed.Kind, suspect.Residual)}, w = {suspect.Standardised:F1}");
        }
    }

    private static void List(AdjustmentResult result)
    {
        int width = Math.Max(5, result.Points.Max(point => point.Id.Length));
        static string Cell(double? value, int decimals, int size) => Words.Number(value, decimals, decimals).PadLeft(size);
        Console.WriteLine($"\n{"Point".PadRight(width)}{"North",15}{"East",15}{"Height",12}{"sd N",8}{"sd E",8}{"sd H",8} (mm)");
        foreach (AdjustedPoint point in result.Points)
        {
            Console.WriteLine(
                (point.Id.PadRight(width) + Cell(point.North, 4, 15) + Cell(point.East, 4, 15) + Cell(point.Height, 4, 12)
                + Cell(point.SdNorth * 1000, 1, 8) + Cell(point.SdEast * 1000, 1, 8) + Cell(point.SdHeight * 1000, 1, 8))
                .TrimEnd());
        }
    }

    private int Run(ParseResult given)
    {
        string path = given.GetRequiredValue(_file);
        (string? csv, string? html) = (given.GetValue(_points), given.GetValue(_report));
        if (csv != null && csv == html)
            throw new InputException("--points and --report name the same file. Give each its own.");

        // The report is written first, and a refusal must leave nothing.
        if (html != null && Path.GetDirectoryName(csv) is { Length: > 0 } folder && !Directory.Exists(folder))
            throw new InputException($"Cannot write '{csv}': there is no such folder. Make it first, or name another.");
        var usual = new BookPrecision();
        var precision = new BookPrecision
        {
            AngleSeconds = Sd(given, _angle) ?? usual.AngleSeconds,
            DistanceMetres = Sd(given, _distance) / 1000 ?? usual.DistanceMetres,
            CentringMetres = Sd(given, _centring) / 1000 ?? usual.CentringMetres,
        };
        FieldBook book = _reading.Read(path, given);
        GamaNetwork network = BookNetwork.From(book, precision);
        if (precision != usual && (book.Network != null || book.Job != null))
            book.Note("The file states its own deviations, so --sd-angle, --sd-distance and --sd-centring change nothing.");
        network.Notes.InsertRange(0, book.Notes.FindAll(note => !network.Notes.Contains(note)));
        network.UsesAposteriori = given.GetValue(_sigma)?.ToLowerInvariant() switch
        {
            null => network.UsesAposteriori,
            "apriori" => false,
            "aposteriori" => true,
            _ => throw new InputException("--sigma takes apriori or aposteriori."),
        };

        AdjustmentResult result = Adjust(network, path, given.GetValue(_partial));
        if (BookNetwork.Disagreement(book, result) is { } disagreement)
            result = result with { Notes = [.. result.Notes, disagreement] };
        string? control = _reading.Get(given).ControlFile;
        if (html != null)
            OutputFile.Write(
                html, AdjustmentReport.Html(result, Path.GetFileName(Path.TrimEndingDirectorySeparator(path))), path, control);
        if (csv != null)
            OutputFile.Write(csv, AdjustedCsv.Write(result), path, control, html);
        ReadingOptions.Tell(result.Notes);
        Summarise(result, csv is "-" or "/dev/stdout" || html is "-" or "/dev/stdout" ? Console.Error : Console.Out);
        if (csv == null && html == null)
            List(result);
        return book.Job?.Gaps().Any() == true ? Incomplete : 0;
    }

    private static AdjustmentResult Adjust(GamaNetwork network, string path, bool allowsPartial)
    {
        try
        {
            return Adjuster.Adjust(network, allowsPartial);
        }
        catch (InputException e)
        {
            ReadingOptions.Tell(network.Notes);
            throw new InputException($"{path}: {e.Message}", e);
        }
    }
}
