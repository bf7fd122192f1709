using Alidade.Protocols;
using Alidade.Simulator.Files;
using Alidade.Simulator.Office.Jobs;
using Alidade.Simulator.Rig;
using Alidade.Storage;

namespace Alidade.Simulator.Link;

/// <summary>Puts a whole job back on an instrument, record for record.</summary>
public static class JobUpload
{
    /// <summary>The job that is open while one is uploaded under the open job's name.</summary>
    public const string WaitingJob = "uploading";

    private const int BytesALine = 48;

    /// <summary>The <c>import</c> lines for one record.</summary>
    public static IEnumerable<string> Lines(string name, int seq, Record record)
    {
        byte[] body = record.Pack();
        string head = $"import seq={seq} kind={record.Kind} size={body.Length} sum={JobSum.Add(seq, record.Kind, body)}";
        return body.Chunk(BytesALine).Select((part, i) => $" at={i * BytesALine} data={Convert.ToHexStringLower(part)}")
            .DefaultIfEmpty("")
            .Select(data => $"{head}{data} {Conversation.Closing("name", name)}");
    }

    /// <summary>Sends what the instrument lacks of the job, and compares the whole. Gives the number of records sent.</summary>
    public static int Send(Conversation link, StoredJob job, TransferProgress? progress = null)
    {
        string name = job.Name;
        PointUpload.RequireName(name, "The job's name", "Give another with --name.");
        Record[] records = AsStored(job);
        ListedJob? there = link.Jobs().FirstOrDefault(listed => listed.Name == name);
        JobDigest held = there is { Bytes: > 0 } ? link.Digest(name) : default;
        if (held != JobDigest.Of(records.Take(held.Records)))
            throw new InputException(
                $"The instrument has a different job {name}, which is left as it is. Give another name with --name.");

        if (held.Records < records.Length)
        {
            RequireRoom(link, job, there?.Bytes ?? 0);
            if (held.Records > 0)
                link.Say($"Going on with job {name}, of which the instrument has {held.Records} records.");

            // The instrument takes nothing into the open job. After a wipe, that is the empty one with the very name wanted.
            if (there is { IsOpen: true })
            {
                link.Begin(WaitingJob);
                link.Open(WaitingJob);
            }

            for (int seq = held.Records + 1; seq <= records.Length; seq++)
            {
                SendRecord(link, name, seq, records[seq - 1]);
                progress?.Invoke(seq, records.Length);
            }

            if (!link.Holds(name, JobDigest.Of(records)))
                throw new InputException(
                    $"Job {name} does not read back as it was sent. Delete it on the instrument and upload it again.");
        }

        if (name != WaitingJob && link.OpenJob() is (WaitingJob, 1))
        {
            int bytes = link.Jobs().First(listed => listed.IsOpen).Bytes;
            link.Open(name);
            link.Delete(WaitingJob, bytes);
        }

        return records.Length - held.Records;
    }

    // Through a journal, which gives the first record the job's name, and a stand-in if it was lost.
    private static Record[] AsStored(StoredJob job)
    {
        var flash = new SimulatedFlash();
        job.WriteTo(flash, 1);
        Journal journal = StoredJob.OpenShelf(flash, 1).Journal;
        return [.. Enumerable.Range(1, journal.LastSeq).Select(journal.Read)];
    }

    private static void RequireRoom(Conversation link, StoredJob job, int bytesThere)
    {
        var flash = new SimulatedFlash();
        job.WriteTo(flash, 1);
        int needed = flash.Length(JobShelf.FileName(1)) - bytesThere;
        double free = link.Read("job", "job-info").Number("free_bytes");
        if (needed > free)
            throw new InputException(
                $"Job {job.Name} needs {needed} bytes, and the instrument has {free}. Download a job with --delete first.");
    }

    private static void SendRecord(Conversation link, string name, int seq, Record record)
    {
        // A restart between two parts loses the first, and the record is then refused as damaged.
        for (int tries = 1; ; tries++)
        {
            Reply? refusal = Lines(name, seq, record).Select(link.Ask).FirstOrDefault(reply => !reply.Ok);
            if (refusal is null)
                return;
            if (refusal.Error!.Code != "damaged" || tries == 3)
                throw new InputException(
                    $"Job {name} is on the instrument only up to record {seq - 1}. It refused the next: {refusal.Error.Text}");
        }
    }
}
