using System.CommandLine;
using System.Globalization;
using Alidade.Numerics;
using Alidade.Simulator.Files;
using Alidade.Simulator.Office.Jobs;
using Alidade.Simulator.Office.Photo;

namespace Alidade.Simulator.Cli;

/// <summary><c>alidade photo</c>: points from image coordinates.</summary>
internal static class PhotoCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("file") { Description = "A CSV with id, x1, y1, and either x2, y2 or parallax" };
        Option<string> output = Text("--output", "csv", "The points [default: standard output]");
        output.Aliases.Add("-o");
        Option<string> capture = Text("--stations", "file", "A capture or journal with the photo stations");
        Option<string> job = Text("--job", "name", "One job of that capture [default: the last]");
        var cameras = new Option<string[]>("--camera")
        {
            Description = "A typed station, \"id=L north=0 east=0 lens_height=1.5 bearing=10 principal_mm=35\"; repeat it",
            HelpName = "keys",
        };
        Option<string> pixel = Text("--pixel", "mm", "The side of a pixel, if the coordinates are pixels from the top left");
        Option<string> centre = Text("--centre", "x,y", "The principal point in pixels, usually half the picture's size");
        Option<string> sdImage = Text("--sd-image", "size", "Of an image coordinate [default: 0.01 mm, or 1 pixel]");
        Option<string> sdAxis = Text("--sd-axis", "seconds", "Of a camera's bearing and tilt, in arc seconds [default: 60]");
        Option<string> codePage = Text("--code-page", "page", "Of a table that is not Unicode, such as 1251 [default: 1252]");
        var command = new Command("photo", "Compute points from two oriented photographs, or from a stereo pair's parallax")
        {
            file, output, capture, job, cameras, pixel, centre, sdImage, sdAxis, codePage,
        };
        command.SetAction(given =>
        {
            double? Size(Option<string> option) => given.GetValue(option) is not { } text ? null
                : Number(text.Replace(',', '.')) is > 0 and var size ? size
                : throw new InputException($"{option.Name} takes a number above zero.");
            var options = new PhotoOptions
            {
                Pixels = (Size(pixel), given.GetValue(centre)?.Split(',').Select(Number).ToArray()) switch
                {
                    (null, null) => null,
                    ({ } mm, [{ } x, { } y]) => new PixelGrid(mm, x, y),
                    _ => throw new InputException("Pixels need both options, such as --pixel 0.0039 --centre 3000,2000."),
                },
                SdImage = Size(sdImage),
                CodePage = given.GetValue(codePage) is { } page ? TextFile.CodePage(page) : null,
            };
            if (Size(sdAxis) is { } seconds)
                options = options with { SdAxis = seconds * Angle.ArcSecond };

            var stations = new PhotoStations(options);
            if (given.GetValue(capture) is { } path)
            {
                JobFile jobs = JobFile.Read(path);
                StoredJob chosen = jobs.Choose(given.GetValue(job));
                ReadingOptions.Tell(jobs.Problems.Concat(chosen.Gaps()));
                stations.Add(chosen);
            }

            Array.ForEach(given.GetValue(cameras) ?? [], stations.Add);
            if (stations.Names.Count < 2)
            {
                throw new InputException(
                    "Two photo stations are needed. Name a job that has them with --stations, or type each with --camera.");
            }

            var notes = new List<string>();
            List<PhotoRow> rows = PhotoBook.Solve(given.GetRequiredValue(file), stations, options, notes);
            ReadingOptions.Tell(notes);
            OutputFile.Write(given.GetValue(output), PhotoBook.Csv(rows), given.GetValue(file), given.GetValue(capture));
            if (Words.List(rows.Where(row => row.Warnings.Contains(PhotoBook.HeightWarning)).Select(row => row.Id))
                is { Length: > 0 } names)
                ReadingOptions.Tell(
                    [$"The two heights disagree for {names}. Check that both pictures show the same point, and the cameras."]);
        });
        return command;
    }

    private static Option<string> Text(string name, string value, string help) =>
        new(name) { Description = help, HelpName = value };

    private static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value : null;
}
