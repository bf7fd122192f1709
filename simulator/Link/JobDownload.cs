using Alidade.Simulator.Files;
using Alidade.Simulator.Office.Jobs;
using Alidade.Storage;

namespace Alidade.Simulator.Link;

/// <summary>How far a transfer is.</summary>
public delegate void TransferProgress(int done, int total);

/// <summary>A verified copy of a job.</summary>
/// <param name="Lost">Records that are damaged on the instrument's flash.</param>
/// <param name="Bytes">The job's size on the instrument when it was compared.</param>
public sealed record DownloadedJob(StoredJob Job, int Lost, int Bytes);

/// <summary>Takes one job off the instrument, as a capture of its logged lines.</summary>
public sealed class JobDownload(Conversation link, string name, TransferProgress? progress = null)
{
    // The instrument cannot be stopped within a dump, so this is the longest that Ctrl+C or a new start waits.
    private const int RecordsAtOnce = 50;
    private const int MostFruitlessRounds = 30;
    private const int MostComparisons = 5;

    private bool _isAway;

    /// <summary>
    /// Saves the job, reads the file back and compares it with the instrument, which then notes the job as downloaded.
    /// </summary>
    public DownloadedJob SaveTo(SavedFile file)
    {
        file.RequireFree();
        IReadOnlyList<ListedJob> jobs = link.Jobs();
        ListedJob job = jobs.FirstOrDefault(listed => listed.Name == name)
            ?? throw new InputException(
            $"There is no job '{name}'. The instrument has: {string.Join(", ", jobs.Select(listed => listed.Name))}.");
        if (job.Bytes == 0)
            throw new InputException($"Job {name} is empty, so there is nothing to download.");

        using var part = new PartFile(file.Path, name);

        // A run that was cut short left this job open, and noted which was open before. One with no file cannot be opened again.
        string? wasOpen = job.IsOpen ? part.Note?.Values.GetValueOrDefault("open") : jobs.First(listed => listed.IsOpen).Name;
        string home = jobs.Any(listed => listed.Name == wasOpen && listed.Bytes > 0) ? wasOpen! : name;
        int earlier = int.TryParse(part.Note?.Values.GetValueOrDefault("records"), out int noted) ? noted : 0;
        part.Begin(home, earlier);
        DownloadedJob copy;
        try
        {
            _isAway = home != name;
            if (!job.IsOpen)
                link.Open(name);
            copy = Copy(part, file, home, earlier);
            GoHome(home);
        }
        catch (InputException e) when (_isAway)
        {
            try
            {
                GoHome(home);
            }
            catch (InputException)
            {
                throw new InputException(
                    $"{e.Message} Job {name} may be open on the instrument: open {home} before you measure.", e);
            }

            throw;
        }

        part.Delete();
        return copy;
    }

    /// <summary>Deletes the job, unless it has changed since the copy. False if it is kept for its lost records.</summary>
    public bool Delete(DownloadedJob copy, bool evenWithLostRecords)
    {
        if (copy.Lost > 0 && !evenWithLostRecords)
            return false;

        link.Delete(name, copy.Bytes);
        return true;
    }

    private void GoHome(string home)
    {
        if (_isAway)
            link.Finish(() => link.Open(home));
        _isAway = false;
    }

    private DownloadedJob Copy(PartFile part, SavedFile file, string home, int earlier)
    {
        if (part.Count > 0)
            link.Say($"Going on with job {name}, of which {part.Count} records came before.");
        for (int round = 0; round < MostComparisons; round++)
        {
            (string open, int records) = link.OpenJob();
            if (open != name)
                throw new InputException($"Job {open} was opened on the instrument meanwhile. Run this again, with --job.");
            part.Begin(home, earlier == 0 ? records : earlier);
            Fetch(part, records);
            int bytes = link.Jobs().FirstOrDefault(job => job.Name == name)?.Bytes ?? 0;
            JobDigest digest = JobDigest.Of(part.Records);

            // Lines carry their results too, and those that came before a new reduction have the old ones.
            bool isOutdated = earlier > 0 && part.Records.Any(record => record is ReduceRecord && record.Seq > earlier);
            if (!isOutdated && link.Holds(name, digest))
                return Save(part, file, digest, bytes);
            if (isOutdated || link.OpenJob().Records == records)
            {
                link.Say(
                    "The job is not as it was when the download began."
                    + $" Beginning again; what came before is in {part.SetAside()}.");
                earlier = 0;
                part.Begin(home, 0);
            }
        }

        throw new InputException(
            $"Job {name} keeps changing, so its copy cannot be verified. Stop measuring or logging, and run this again.");
    }

    private void Fetch(PartFile part, int records)
    {
        progress?.Invoke(part.Count, records);
        for (int first = 1, fruitless = 0; first <= records;)
        {
            if (part.Has(first))
            {
                (first, fruitless) = (first + 1, 0);
                continue;
            }

            if (fruitless++ == MostFruitlessRounds)
                throw Conversation.TooNoisy();
            int last = first;
            while (last < records && last - first + 1 < RecordsAtOnce && !part.Has(last + 1))
                last++;
            Reply? reply = link.Try($"dump from={first} to={last}", bytes =>
            {
                part.Take(bytes);
                progress?.Invoke(part.Count, records);
            });
            if (reply?.Error?.Code is "flash-failed" or "internal" && fruitless > 2)
                Conversation.Accepted(reply);
            if (fruitless == 3 && link.OpenJob() is var open && (open.Name != name || open.Records < records))
                return;
        }
    }

    private DownloadedJob Save(PartFile part, SavedFile file, JobDigest digest, int bytes)
    {
        int lost = part.Records.Count(record => record is LostRecord);
        string total = $"dumped job={SerialRecord.Quote(name)} records={digest.Records} lost={lost} last={digest.Records}";
        file.Write(string.Concat(part.Lines.Append(total).Select(line => line + "\r\n")));

        JobFile saved = JobFile.FromCapture(TextFile.ReadBytes(file.Path, int.MaxValue / 2));
        if (saved is not { Problems: [], Jobs: [{ MissingAtEnd: 0 } job] } || JobDigest.Of(job.Records) != digest)
            throw new InputException(
                $"{file.Path} does not read back as it was written. The job is still on the instrument; try another disk.");

        // The mark goes to the open job, so that is looked at last thing.
        if (link.OpenJob() != (name, digest.Records) || !link.MarkDownloaded(digest.Records))
            link.Say(
                $"The instrument did not note job {name} as downloaded: it has changed again, or the flash takes no writes.");
        return new DownloadedJob(job, lost, bytes);
    }
}
