using System.Text;
using Alidade.Simulator.Office.Jobs;
using Alidade.Simulator.Rig;
using Alidade.Storage;

namespace Alidade.DeviceLab.Soak;

/// <summary>
/// Damages copies of one made-up job and starts the firmware on each. Every record that the damage did not touch must read
/// as before, no other may read as anything but lost, and the job must list and take a new record.
/// </summary>
public sealed class JournalSoak
{
    /// <summary>How many copies of a job are damaged before a new one is made.</summary>
    public const int CopiesAJob = 250;

    private const int PageBytes = 2048, FrameOverhead = 11;

    private readonly Dice _dice;
    private readonly Bench _bench;
    private readonly Typist _typist;
    private readonly byte[] _journal;
    private readonly (int Kind, byte[] Body, int Start)[] _records;

    public JournalSoak(int seed)
    {
        var day = new LineSoak(seed);
        day.Run(100 + (seed % 3 * 100));
        (_dice, _bench, _typist) = (new Dice(seed, "damage"), day.Bench, new Typist(day.Bench.World, seed + 1));
        _journal = _bench.Flash.Snapshot().Where(file => JobFile.IsJournal(file.Key)).Select(file => file.Value)
            .MaxBy(bytes => bytes.Length) ?? [];
        int end = 0;
        _records = [.. JobFile.FromJournal(_journal).Jobs[0].Records.Select(record =>
        {
            byte[] body = record.Pack();
            int start = (end % PageBytes) + body.Length + FrameOverhead > PageBytes - 60 ? ((end / PageBytes) + 1) * PageBytes
                : end;
            end = start + body.Length + FrameOverhead;
            return (record.Kind, body, start);
        })];
    }

    public int RecordsLost { get; private set; }

    public void Run(int copies)
    {
        for (int copy = 0; copy < copies && _journal.Length > 0; copy++)
        {
            (string how, byte[] damaged) = Damage();
            try
            {
                CheckFirmware(damaged, CheckRecords(damaged), thoroughly: copy % 10 == 0);
            }
            catch (Exception fault)
            {
                throw new LabException(
                    $"Copy {copy}, {how} of {_journal.Length} bytes: {(fault is LabException ? fault.Message : fault)}");
            }
        }
    }

    private (string How, byte[] Bytes) Damage()
    {
        byte[] bytes = [.. _journal];
        int at = _dice.Below(bytes.Length), count = 1 + _dice.Below(Math.Min(bytes.Length - at, _dice.Below(3) == 0 ? 4096 : 40));
        Span<byte> span = bytes.AsSpan(at, count);
        int kind = _dice.Below(8);
        switch (kind)
        {
            case 0 or 1:
                for (int flips = 1 + _dice.Below(kind == 0 ? 3 : 40); flips > 0; flips--)
                    bytes[_dice.Below(bytes.Length)] ^= (byte)(1 << _dice.Below(8));
                return ("flipped bits", bytes);
            case 2 or 3:
                span.Fill(kind == 2 ? (byte)0 : (byte)0xFF);
                return ($"{count} bytes wiped at {at}", bytes);
            case 4:
                foreach (ref byte each in span)
                    each = (byte)_dice.Below(256);
                return ($"{count} random bytes at {at}", bytes);
            case 5:
                _journal.AsSpan(_dice.Below(bytes.Length - count + 1), count).CopyTo(span);
                return ($"{count} stray bytes at {at}", bytes);
            case 6:
                return ($"cut at {at}", bytes[..at]);
            default:
                return ($"{count} bytes added", [.. bytes, .. Enumerable.Range(0, count).Select(_ => (byte)_dice.Below(256))]);
        }
    }

    private IReadOnlyList<Record> CheckRecords(byte[] damaged)
    {
        IReadOnlyList<Record> read = JobFile.FromJournal(damaged).Jobs[0].Records;
        foreach ((int index, (int kind, byte[] body, int start)) in _records.Index())
        {
            int length = body.Length + FrameOverhead;
            bool untouched = start + length <= damaged.Length
                && damaged.AsSpan(start, length).SequenceEqual(_journal.AsSpan(start, length));
            Record? record = read.ElementAtOrDefault(index);
            if (record is null or LostRecord ? untouched : record.Kind != kind || !record.PacksTo(body))
                throw new LabException($"Record {index + 1} at {start} is {(untouched ? "lost though untouched" : "changed")}.");
            RecordsLost += record is null or LostRecord ? 1 : 0;
        }

        if (read.Skip(_records.Length).Any(record => record is not LostRecord))
            throw new LabException("A record was invented.");
        return read;
    }

    private void CheckFirmware(byte[] damaged, IReadOnlyList<Record> before, bool thoroughly)
    {
        foreach (string name in _bench.Flash.List().Where(JobFile.IsJournal))
            _bench.Flash.Delete(name);
        _bench.Flash.Append(JobShelf.FileName(1), damaged, damaged.Length);
        _bench.PowerCycle();
        int seq = (int)_bench.Must("note text=after")["note"].Number("seq");
        if (thoroughly)
        {
            foreach (string line in new[] { "dump", "point list", "baro list", "job check" })
                _bench.Must(line);
        }

        for (int i = 0; i < 2; i++)
        {
            byte[] line = _typist.Next();
            if (!Encoding.UTF8.GetString(line).Contains("delete", StringComparison.OrdinalIgnoreCase))
                LineSoak.Exchange(_bench, line);
        }

        // What could be read before the new records must still be read after them.
        byte[] after = _bench.Flash.Snapshot()[JobShelf.FileName(1)];
        IReadOnlyList<Record> now = JobFile.FromJournal(after).Jobs[0].Records;
        if (seq <= before.Count || now.ElementAtOrDefault(seq - 1) is not NoteRecord { Text: "after" })
            throw new LabException("The new record was not kept.");
        if (before.FirstOrDefault(record => record is not LostRecord && !record.HasSameFieldsAs(now[record.Seq - 1])) is { } gone)
            throw new LabException($"Record {gone.Seq} was lost by going on.");
    }
}
