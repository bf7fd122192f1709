using System.CommandLine;
using Alidade.Simulator.Files;
using Alidade.Simulator.Link;
using Alidade.Simulator.Office;

namespace Alidade.Simulator.Cli;

/// <summary><c>alidade download</c>: jobs, points or the calibration, from the instrument to files.</summary>
internal sealed class DownloadCommand
{
    private readonly Argument<string> _what = new("what")
    {
        Description = "One job, all jobs, a job's points as CSV, the calibration, or the list of jobs",
        DefaultValueFactory = _ => "job",
    };

    private readonly Option<string> _job = new("--job") { Description = "This job instead of the open one", HelpName = "name" };
    private readonly Option<string> _output =
        new("--output", "-o")
        {
            Description = "The file, or for all the folder. By default it is named after the job",
            HelpName = "file"
        };

    private readonly Option<bool> _overwrite = new("--overwrite") { Description = "Replace a file that exists" };
    private readonly Option<bool> _delete = new(
        "--delete")
    { Description = "Delete a job from the instrument once its copy is verified" };
    private readonly Option<bool> _force = new("--force") { Description = "With --delete, also a job that has damaged records" };

    public static Command Create()
    {
        var me = new DownloadCommand();
        me._what.AcceptOnlyFromAmong("job", "all", "points", "calibration", "list");
        var command = new Command(
            "download", "Take a job off the instrument and verify it. The exit code is 2 if records are damaged.")
        {
            me._what, me._job, me._output, me._overwrite, me._delete, me._force,
        };
        var options = new LinkOptions(command);
        command.SetAction(given =>
        {
            string what = given.GetRequiredValue(me._what);
            if (given.GetValue(me._delete) && what is not ("job" or "all"))
                throw new InputException("--delete needs a copy of the whole job, so it goes only with job or all.");
            if (given.GetValue(me._job) is not null && what is not ("job" or "points"))
                throw new InputException($"--job does not go with {what}.");
            return options.Talk(given, link => what switch
            {
                "job" => me.Job(link, given),
                "all" => me.All(link, given),
                "points" => me.Points(link, given),
                "calibration" => me.Calibration(link, given),
                _ => List(link),
            });
        });
        return command;
    }

    // A job's name is the user's own text, and must not lead out of the folder.
    private static string FileName(string job) => string.Concat(job.Select(c => char.IsLetterOrDigit(c) || c is '-' ? c : '_'));

    private static int List(Conversation link)
    {
        foreach (ListedJob job in link.Jobs())
            Console.WriteLine($"{job.Name}\t{job.Bytes} bytes{(job.IsOpen ? "\topen" : "")}");
        return 0;
    }

    private static DownloadedJob Fetch(Conversation link, string name, SavedFile file) =>
        LinkOptions.WithProgress($"Job {name}", progress => new JobDownload(link, name, progress).SaveTo(file));

    private static int Gaps(DownloadedJob copy)
    {
        foreach (string gap in copy.Job.Gaps())
            LinkOptions.Say($"Damaged on the instrument, {gap} A capture from the field may have it: see rebuild.");
        return copy.Lost == 0 ? 0 : LinkOptions.Incomplete;
    }

    private SavedFile Target(ParseResult given, string usual) =>
        new(given.GetValue(_output) ?? usual, given.GetValue(_overwrite));

    private int Job(Conversation link, ParseResult given)
    {
        string name = given.GetValue(_job) ?? link.OpenJob().Name;
        return Save(link, given, name, Target(given, FileName(name) + ".log"));
    }

    private int All(Conversation link, ParseResult given)
    {
        string folder = given.GetValue(_output) ?? ".";
        if (!Directory.Exists(folder))
            throw new InputException($"There is no folder {folder}. Make it first.");
        var used = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        int exit = 0;

        // The open job comes last, so that deleting it opens no other that is still to be fetched.
        foreach (ListedJob job in link.Jobs().Where(job => job.Bytes > 0).OrderBy(job => job.IsOpen))
        {
            string name = Enumerable.Range(1, 99).Select(i => FileName(job.Name) + (i == 1 ? "" : $"~{i}") + ".log")
                .First(used.Add);
            var file = new SavedFile(Path.Combine(folder, name), given.GetValue(_overwrite));
            bool isTaken = !file.Overwrite && File.Exists(file.Path);
            if (isTaken)
                LinkOptions.Say($"Job {job.Name} is passed over, because {file.Path} exists. --overwrite replaces it.");
            exit = Math.Max(exit, isTaken ? LinkOptions.Incomplete : Save(link, given, job.Name, file));
        }

        if (used.Count == 0)
            Console.WriteLine("The instrument holds no job.");
        return exit;
    }

    private int Save(Conversation link, ParseResult given, string name, SavedFile file)
    {
        DownloadedJob copy = Fetch(link, name, file);
        Console.WriteLine($"Saved job {name} to {file.Path}: {copy.Job.Records.Count} records, verified.");
        int exit = Gaps(copy);
        if (!given.GetValue(_delete))
            return exit;
        if (new JobDownload(link, name).Delete(copy, given.GetValue(_force)))
            Console.WriteLine($"Deleted job {name} from the instrument. Job {link.OpenJob().Name} is open.");
        else
            LinkOptions.Say($"Job {name} is kept on the instrument because of that damage. --force deletes it.");
        return exit;
    }

    // The points of a verified copy, since the lines of point list carry no crc.
    private int Points(Conversation link, ParseResult given)
    {
        string name = given.GetValue(_job) ?? link.OpenJob().Name;
        SavedFile file = Target(given, FileName(name) + ".csv"),
            log = file with { Path = Path.ChangeExtension(file.Path, ".log") };
        if (string.Equals(log.Path, file.Path, StringComparison.OrdinalIgnoreCase))
            throw new InputException("The job is saved beside its points as a .log file, so give the points another ending.");
        file.RequireFree();
        DownloadedJob copy = Fetch(link, name, log);
        IReadOnlyList<SerialRecord> points = copy.Job.Points();
        file.Write(PointCsv.Write(points));
        Console.WriteLine($"Saved {points.Count} points of job {name} to {file.Path}, and the job to {log.Path}.");
        return Gaps(copy);
    }

    private int Calibration(Conversation link, ParseResult given)
    {
        SavedFile file = Target(given, "calibration.txt");
        file.RequireFree();
        CalibrationCopy copy = CalibrationCopy.Download(link);
        file.Write(copy.Text);
        Console.WriteLine($"Saved the settings and calibration {copy.Id} to {file.Path}.");
        return 0;
    }
}
