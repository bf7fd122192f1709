using System.Globalization;
using Alidade.Protocols;
using Alidade.Simulator.Files;
using Alidade.Storage;

namespace Alidade.Simulator.Link;

/// <summary>How many records a job has, and their check sum.</summary>
public readonly record struct JobDigest(int Records, int Sum)
{
    public static JobDigest Of(IEnumerable<Record> records) => records.Aggregate(
        default(JobDigest), (digest, record) => new(digest.Records + 1, JobSum.Add(digest.Sum, record.Kind, record.Pack())));
}

/// <summary>A line of <c>job list</c>.</summary>
public sealed record ListedJob(string Name, bool IsOpen, int Bytes);

/// <summary>The instrument's jobs and clock, as a transfer needs them.</summary>
public static class InstrumentJobs
{
    private const int ClockSlackSeconds = 5;

    public static IReadOnlyList<ListedJob> Jobs(this Conversation link) =>
    [
        .. Conversation.Accepted(link.AskTwice("job list", "job-info")).All("job-info")
            .Select(job => new ListedJob(job.Text("name"), job.Text("open") == "yes", (int)job.Number("bytes"))),
    ];

    public static (string Name, int Records) OpenJob(this Conversation link)
    {
        SerialRecord job = link.Read("job", "job-info");
        return (job.Text("name"), (int)job.Number("records"));
    }

    public static void Open(this Conversation link, string name) =>
        Until(() => link.Must("job open " + Conversation.Closing("name", name)).Ok && link.OpenJob().Name == name);

    /// <summary>Begins a job, unless there is one of that name.</summary>
    public static void Begin(this Conversation link, string name) => Until(() =>
    {
        Reply reply = link.Ask("job new " + Conversation.Closing("name", name));
        return (reply.Error?.Code == "exists" || Conversation.Accepted(reply).Ok) && link.Jobs().Any(job => job.Name == name);
    });

    /// <summary>
    /// Deletes a job that still has this size. Each try looks first, since the cable may have been out for a while.
    /// </summary>
    public static void Delete(this Conversation link, string name, int bytes) => Until(() =>
    {
        if (link.Jobs().FirstOrDefault(job => job.Name == name) is not { Bytes: > 0 } job)
            return true;
        if (job.Bytes != bytes)
            throw new InputException($"Job {name} has changed since it was saved, and is not deleted. Download it again.");
        if (link.Try("job delete confirm=yes " + Conversation.Closing("name", name)) is { Error.Code: "flash-failed" } refused)
            Conversation.Accepted(refused);
        return false;
    });

    /// <summary>Notes the open job as copied. False if the instrument refuses.</summary>
    public static bool MarkDownloaded(this Conversation link, int records)
    {
        Reply? reply = null;
        Until(() => (reply = link.Ask(
            "job downloaded " + Conversation.Closing("records", $"{records}"))) is { Ok: false } or { Lines: [_] });
        return reply!.Ok;
    }

    /// <summary>
    /// Whether the job on the instrument is exactly this. An answer that says so cannot be noise, so one is enough.
    /// </summary>
    public static bool Holds(this Conversation link, string name, JobDigest digest) =>
        link.Must(SumCommand(name))
            .Lines.Any(line => line.EndsWith($" records={digest.Records} sum={digest.Sum}", StringComparison.Ordinal))
        || link.Digest(name) == digest;

    public static JobDigest Digest(this Conversation link, string name)
    {
        SerialRecord sum = link.Read(SumCommand(name), "job-sum");
        return new((int)sum.Number("records"), (int)sum.Number("sum"));
    }

    /// <summary>
    /// Sets a clock that was lost. One that runs is moved only if asked, since barometer readings are matched by it.
    /// </summary>
    public static void TendClock(this Conversation link, TimeProvider time, bool always)
    {
        if (!always && Offset(link, time) is { } offset)
        {
            if (Math.Abs(offset) > ClockSlackSeconds)
                link.Say(
                    $"The instrument's clock is {Math.Abs(offset):0} s {(offset > 0 ? "ahead" : "behind")}."
                    + " --set-clock sets it.");
            return;
        }

        for (int tries = 0; tries < 10; tries++)
        {
            string now = time.GetUtcNow().AddSeconds(0.5).ToString("yyyy-MM-ddTHH:mm:ssZ", CultureInfo.InvariantCulture);
            if (link.Try("clock set " + Conversation.Closing("time", now)) is { Ok: true }
                && Offset(link, time) is >= -ClockSlackSeconds)
            {
                link.Say($"Set the instrument's clock to {now}.");
                return;
            }
        }

        link.Say("The instrument's clock could not be set. Check this computer's date.");
    }

    // An ok is no proof here: noise can end the line after "job", which is a command too.
    private static void Until(Func<bool> isDone)
    {
        if (!Enumerable.Range(0, 10).Any(_ => isDone()))
            throw Conversation.TooNoisy();
    }

    private static string SumCommand(string name) => "job-sum " + Conversation.Closing("name", name);

    // Null if it is not set. The answer has no crc and changes by the second, so two must nearly agree.
    private static double? Offset(Conversation link, TimeProvider time)
    {
        var seen = new List<double?>();
        for (int tries = 0; tries < 40; tries++)
        {
            if (link.Must("clock").All("clock").FirstOrDefault() is not { } clock)
                continue;
            double? offset = DateTimeOffset.TryParse(
                clock.Values.GetValueOrDefault("time"), CultureInfo.InvariantCulture, out var read)
                ? (read - time.GetUtcNow()).TotalSeconds
                : null;
            if (offset is null && clock.Values.GetValueOrDefault("warn") != "clock-lost")
                continue;
            if (seen.Any(other => other == offset || Math.Abs((other - offset) ?? double.MaxValue) <= ClockSlackSeconds))
                return offset;
            seen.Add(offset);
        }

        throw Conversation.TooNoisy();
    }
}
