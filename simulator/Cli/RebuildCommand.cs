using System.CommandLine;
using Alidade.Simulator.Files;
using Alidade.Simulator.Office;
using Alidade.Simulator.Office.Jobs;
using Alidade.Simulator.Rig;
using Alidade.Storage;

namespace Alidade.Simulator.Cli;

/// <summary><c>alidade rebuild</c>: a job from its serial capture alone.</summary>
internal static class RebuildCommand
{
    private const int Incomplete = 2;

    public static Command Create()
    {
        var capture = new Argument<string>("capture") { Description = "What a terminal program saved, or a journal (.alj)" };
        var name = new Option<string>("--job")
        {
            Description = "Only this job. The points are by default the last job's",
            HelpName = "name"
        };
        var folder = new Option<string>("--flash")
        {
            Description = "Write the journals to a new folder, for sim --flash",
            HelpName = "dir"
        };
        var points = new Option<string>("--points") { Description = "Write the job's points", HelpName = "csv" };
        var command =
            new Command("rebuild", "Check a serial capture and rebuild its jobs. The exit code is 2 if records are missing.")
        {
            capture, name, folder, points,
        };
        command.SetAction(given =>
        {
            string path = given.GetRequiredValue(capture);
            JobFile file = JobFile.Read(path);
            StoredJob chosen = file.Choose(given.GetValue(name));
            IReadOnlyList<StoredJob> jobs = given.GetValue(name) is null ? file.Jobs : [chosen];
            string[] gaps = [.. jobs.SelectMany(job => job.Gaps())];
            foreach (string problem in file.Problems.Concat(gaps))
                Console.Error.WriteLine($"{path}, {problem}");
            foreach (StoredJob job in jobs)
            {
                int lost = job.Records.Count(record => record is LostRecord) + job.MissingAtEnd;
                Console.WriteLine(
                    $"Job {job.Name}: {job.Records.Count + job.MissingAtEnd} records, {(lost == 0 ? "none" : lost)} missing.");
            }

            if (given.GetValue(folder) is { } flash)
                WriteFlash(jobs, flash);
            if (given.GetValue(points) is { } csv)
                WritePoints(chosen, csv, path);
            if (gaps.Length > 0)
                Console.Error.WriteLine(
                    "Add a dump of the job to the capture to fill the gaps. Points that may depend on them say damaged.");
            return gaps.Length == 0 ? 0 : Incomplete;
        });
        return command;
    }

    private static void WriteFlash(IReadOnlyList<StoredJob> jobs, string folder)
    {
        // First in memory, so that jobs which do not fit leave no half-written folder.
        var made = new SimulatedFlash();
        foreach ((int index, StoredJob job) in jobs.Index())
            job.WriteTo(made, index + 1);
        using var flash = new SimulatedFlash(folder);
        if (flash.List().Length > 0)
            throw new InputException($"{folder} already holds a flash, which is left as it is. Name a new folder.");
        foreach ((string file, byte[] bytes) in made.Snapshot())
            flash.Append(file, bytes, bytes.Length);
        Console.WriteLine($"Wrote {folder}");
    }

    private static void WritePoints(StoredJob job, string path, string capture)
    {
        string text = PointCsv.Write(job.Points());
        try
        {
            if (Path.GetFullPath(path) == Path.GetFullPath(capture))
                throw new InputException("--points names the capture itself. Name another file.");
            File.WriteAllText(path, text);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"Cannot write '{path}'. Name a file in a folder that you may write to. {e.Message}", e);
        }

        Console.WriteLine($"Wrote the points of {job.Name} to {path}");
    }
}
