using System.CommandLine;
using Alidade.Simulator.Files;
using Alidade.Simulator.Link;
using Alidade.Simulator.Office;
using Alidade.Simulator.Office.Formats;
using Alidade.Simulator.Office.Jobs;

namespace Alidade.Simulator.Cli;

/// <summary><c>alidade upload</c>: control points, a calibration or a whole job, from a file to the instrument.</summary>
internal sealed class UploadCommand
{
    private readonly Argument<string?> _file = new("file")
    {
        Description = "Points in any format that convert reads, the lines of cal export, or a job's capture or journal",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string> _as = new(
        "--as")
    { Description = "What to take from the file, if not what its content suggests" };
    private readonly Option<string> _name = new("--name") { Description = "The job's name on the instrument", HelpName = "name" };
    private readonly Option<bool> _replace = new(
        "--replace")
    { Description = "Replace points that the open job has with other values" };
    private readonly ReadingOptions _reading = new();

    public static Command Create()
    {
        var me = new UploadCommand();
        me._as.AcceptOnlyFromAmong("points", "calibration", "job");
        var command = new Command(
            "upload", "Send points, a calibration or a job to the instrument. The exit code is 2 if some is left out.")
        {
            me._file, me._as, me._name, me._replace,
        };
        var options = new LinkOptions(command);
        me._reading.AddTo(command);
        command.SetAction(given => given.GetValue(me._file) is { } path ? options.Talk(given, me.Prepare(path, given))
            : given.GetValue(options.SetClock) ? options.Talk(given, _ => 0)
            : throw new InputException("Name a file to upload, or give --set-clock alone."));
        return command;
    }

    private static int SendCalibration(Conversation link, CalibrationCopy copy)
    {
        Console.WriteLine(copy.Upload(link)
            ? $"Loaded the settings and calibration {copy.Id}, and verified them. cal restore gives the calibration before."
            : $"The instrument already has the settings and calibration {copy.Id}.");
        return 0;
    }

    private static int SendJob(Conversation link, StoredJob job, string[] gaps)
    {
        int sent = LinkOptions.WithProgress($"Job {job.Name}", progress => JobUpload.Send(link, job, progress));
        Console.WriteLine($"Job {job.Name} is on the instrument: {job.Records.Count} records, {sent} sent now, verified."
            + $" Job {link.OpenJob().Name} is open.");
        return gaps.Length == 0 ? 0 : LinkOptions.Incomplete;
    }

    private static int SendPoints(Conversation link, IReadOnlyList<BookPoint> points, bool replace)
    {
        string job = link.OpenJob().Name;
        IReadOnlyList<string> taken = LinkOptions.WithProgress(
            $"Points to {job}", progress => PointUpload.Send(link, points, replace, progress));
        Console.WriteLine($"Job {job} now has {points.Count - (replace ? 0 : taken.Count)} of the file's {points.Count} points.");
        if (taken.Count == 0)
            return 0;
        LinkOptions.Say(replace ? $"Replaced: {Words.List(taken)}."
            : $"The job has other values for these, and keeps them: {Words.List(taken)}. --replace replaces them.");
        return replace ? 0 : LinkOptions.Incomplete;
    }

    // The whole file is read and checked before the port is touched.
    private Func<Conversation, int> Prepare(string path, ParseResult given)
    {
        byte[] bytes = TextFile.ReadBytes(path, SurveyFile.LimitBytes);
        JobFile? jobs = JobBook.AsJournal(bytes);
        string text = jobs is null ? TextFile.Decode(bytes) : "";
        jobs ??= text.Contains(" crc=", StringComparison.Ordinal) && JobFile.FromCapture(bytes) is { Jobs.Count: > 0 } found
            ? found : null;
        string what = given.GetValue(_as) ?? (jobs is not null, CalibrationCopy.IsIn(text)) switch
        {
            (true, true) =>
                throw new InputException($"{path} holds a job and a calibration. Choose with --as job, points or calibration."),
            (true, _) => "job",
            (_, true) => "calibration",
            _ => "points",
        };
        if (given.GetValue(_name) is not null && what != "job")
            throw new InputException("--name goes only with a whole job. Points go to the job that is open on the instrument.");
        if (given.GetValue(_replace) && what != "points")
            throw new InputException("--replace goes only with points. Give a job another name with --name.");
        if (what == "calibration")
        {
            CalibrationCopy copy = CalibrationCopy.Read(text);
            return link => SendCalibration(link, copy);
        }

        if (what == "points")
        {
            FieldBook book = _reading.Read(path, given);
            ReadingOptions.Tell(book.Notes);
            IReadOnlyList<BookPoint> points = PointUpload.Choose(book.Points, note => ReadingOptions.Tell([note]));
            return link => SendPoints(link, points, given.GetValue(_replace));
        }

        StoredJob job = (jobs ?? throw new InputException($"{path} is not a capture or a journal, so it holds no job."))
            .Choose(_reading.Get(given).Job);
        string[] gaps = [.. job.Gaps()];
        ReadingOptions.Tell(jobs.Problems.Concat(gaps));
        if (jobs.Jobs.Count > 1)
            ReadingOptions.Tell(
                [$"The file holds {Words.List(jobs.Jobs.Select(each => each.Name))}. Taking {job.Name}; --job takes another."]);
        return link => SendJob(link, job with { Name = given.GetValue(_name) ?? job.Name }, gaps);
    }
}
