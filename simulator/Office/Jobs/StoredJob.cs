using Alidade.Hal;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Simulator.Files;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Alidade.Storage;

namespace Alidade.Simulator.Office.Jobs;

/// <summary>A job away from its instrument.</summary>
/// <param name="Records">In order from seq 1, with a <see cref="LostRecord"/> for each that is missing.</param>
public sealed record StoredJob(string Name, IReadOnlyList<Record> Records)
{
    /// <summary>How many more records the instrument said it had.</summary>
    public int MissingAtEnd { get; init; }

    /// <summary>A line for each run of missing records. A whole job has none.</summary>
    public IEnumerable<string> Gaps()
    {
        for (int first = 0, end; first < Records.Count; first = end + 1)
        {
            for (end = first; end < Records.Count && Records[end] is LostRecord;)
                end++;
            if (end > first)
                yield return Gap(first + 1, end)
                    + (end == first + 1 && Records[first] is LostRecord { Was: { } was } ? $" It was: {was}." : "");
        }

        if (MissingAtEnd > 0)
            yield return Gap(Records.Count + 1, Records.Count + MissingAtEnd);
    }

    /// <summary>Writes its journal as the job of this number, which must not be on the flash yet.</summary>
    public void WriteTo(IFlash flash, int number)
    {
        Journal journal = OpenShelf(flash, number).Journal;
        if (journal.LastSeq > 0)
            throw new ArgumentException($"The flash already has a job {number}.", nameof(number));
        try
        {
            // A first record of our own keeps the name, which is all that a lost one held.
            foreach (Record record in Records)
            {
                journal.Append(record switch
                {
                    JobRecord { Format: > JobRecord.CurrentFormat } =>
                        throw new InputException($"Job {Name} was written by a newer firmware. Update alidade."),
                    JobRecord job => new JobRecord { JobName = Name, Format = job.Format, Time = job.Time },
                    LostRecord { Seq: 1 } => new JobRecord { JobName = Name },
                    _ => record,
                });
            }
        }
        catch (RefusalException refusal)
        {
            throw new InputException($"Job {Name} does not fit the instrument's flash. Take one job at a time, with --job.",
                refusal);
        }
    }

    /// <summary>The core, opened on a copy of the job in memory. A reduction that was cut short is finished.</summary>
    public Fieldwork Open()
    {
        var field = new Fieldwork(new SimulatedBoard(new World(RigSpec.Precision, seed: 1), seed: 1, InMemory()), new Report());
        try
        {
            for (Work? work = field.Refresh().Then(() => field.IsStale ? JobReduction.Resume(field) : null); work is not null;)
                work = work.Advance();
        }
        catch (RefusalException)
        {
            // It has no room or no answer. Its results then warn that they are stale, as on the instrument.
        }

        return field;
    }

    /// <summary>The <c>point</c> records that the instrument would list.</summary>
    public IReadOnlyList<SerialRecord> Points() =>
        [.. new Bench(RigSpec.Precision, seed: 1, InMemory()) { KeepsTranscript = false }.Must("point list").All("point")];

    internal static JobShelf OpenShelf(IFlash flash, int number)
    {
        var shelf = new JobShelf(flash);
        try
        {
            shelf.Open(number, null);
        }
        catch (RefusalException refusal)
        {
            throw new InputException("The job was written by a newer firmware. Update alidade.", refusal);
        }

        while (shelf.Journal.IsOpening)
            shelf.Journal.OpenMore();
        return shelf;
    }

    private string Gap(int first, int last) =>
        $"job {Name}: seq {(first == last ? $"{first} is" : $"{first} to {last} are")} missing.";

    private SimulatedFlash InMemory()
    {
        var flash = new SimulatedFlash();
        WriteTo(flash, 1);
        return flash;
    }
}
