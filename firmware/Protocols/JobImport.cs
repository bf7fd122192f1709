using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Protocols
{
    /// <summary>
    /// Takes a job back, record by record. A logged line can be longer than a command may be, so a record comes as its stored
    /// bytes. The job is never the open one, where a shot or the instrument's own upkeep could come between its records.
    /// </summary>
    internal sealed class JobImport
    {
        public const string Usage = "seq:count kind:count size:count sum:count ?at:count ?data:text name:name";

        private const int LargestBody = 1012;

        private readonly Fieldwork _field;
        private byte[] _body = new byte[0];
        private JobShelf? _shelf;
        private int _fileBytes;
        private int _hostSeq;
        private int _hostGeneration;

        public JobImport(Fieldwork field)
        {
            _field = field;
        }

        public Work? Take(Arguments args)
        {
            int seq = args.Integer("seq", 1, 65535, 0);
            int kind = args.Integer("kind", 0, RecordKind.Last, 0);
            int size = args.Integer("size", 0, LargestBody, 0);
            int at = args.Integer("at", 0, size, 0);
            string data = Letters.Lower(args.Text("data") ?? "");
            if (data.Length % 2 != 0 || at + (data.Length / 2) > size)
                throw Damaged();
            if (_body.Length != size)
                _body = new byte[size];
            for (int i = 0; i < data.Length; i += 2)
            {
                int value = Hex.ByteAt(data, i);
                _body[at++] = value >= 0 ? (byte)value : throw Damaged();
            }

            return at < size ? null : Work.Later(() =>
            {
                if (JobSum.Add(seq, kind, _body) != args.Integer("sum", 0))
                    throw Damaged();
                Record record = RecordKind.Create(kind);
                record.Unpack(_body);
                return Work.Later(() => Check(args.Name("name"), seq, kind, record));
            });
        }

        private static RefusalException Damaged() =>
            new(ErrorCode.Damaged, "The record is not whole, and was not stored. Send all its parts again.");

        private Work Check(string name, int seq, int kind, Record record)
        {
            var job = record as JobRecord;
            if (record.Kind != kind || !record.PacksTo(_body) || (job != null && job.Format > JobRecord.CurrentFormat))
                throw new RefusalException(ErrorCode.NotReady, "This record is from a newer firmware. Update this one.");
            if (seq == 1 ? job == null || job.JobName != name : job != null)
                throw new RefusalException(
                    ErrorCode.BadValue, "A job's first record, and no other, must be the one that names it.");
            return Work.Later(() => Reach(name, seq)).Then(() => Store(seq, record));
        }

        // The journal at hand serves until either job changes behind its back.
        private Work? Reach(string name, int seq)
        {
            JobShelf jobs = _field.Jobs;
            if (_shelf != null && _shelf.OpenName == name && jobs.SizeOf(_shelf.OpenNumber) == _fileBytes
                && _hostSeq == _field.Journal.LastSeq && _hostGeneration == _field.Journal.Generation)
            {
                return null;
            }

            _shelf = null;
            int number = jobs.NumberOf(name);
            if (number == jobs.OpenNumber)
                throw new RefusalException(ErrorCode.NotReady, "Enter job new or job open for another job first.");
            if (number == 0 && seq != 1)
                throw new RefusalException(ErrorCode.NotFound, "There is no job " + name + ". Begin with seq=1.");

            // Unless the open job is noted as such, a restart would open the newest, which is the one half taken in.
            bool isNoted = _field.Configuration.JobNumber == jobs.OpenNumber && _field.Journal.LastSeq > 0;
            return Work.Later(() => isNoted ? null : _field.OpenJob(jobs.OpenNumber, null)).Then(() =>
            {
                if (number == 0 && jobs.Numbers().Length >= JobShelf.MaxJobs)
                    throw new RefusalException(
                        ErrorCode.Limit, "The instrument holds no more jobs. Download one, then delete it.");
                number = number != 0 ? number : jobs.HighestNumber() + 1;
                return null;
            }).Then(() =>
            {
                var shelf = new JobShelf(_field.Board.Flash);
                return JobSum.Open(shelf, number, name).Then(() => Keep(shelf));
            });
        }

        private Work? Keep(JobShelf shelf)
        {
            _shelf = shelf;
            _fileBytes = shelf.SizeOf(shelf.OpenNumber);
            _hostSeq = _field.Journal.LastSeq;
            _hostGeneration = _field.Journal.Generation;
            return null;
        }

        private Work? Store(int seq, Record record)
        {
            JobShelf shelf = _shelf!;
            Journal journal = shelf.Journal;
            if (seq > journal.LastSeq + 1)
                throw new RefusalException(
                    ErrorCode.CheckFailed, "Send seq=" + NumberText.Integer(journal.LastSeq + 1) + " next.");
            if (seq <= journal.LastSeq)
            {
                // Its ok may have been lost, so the same record again is no error.
                Record stored = journal.Read(seq);
                return stored.Kind == record.Kind && stored.PacksTo(_body)
                    ? null
                    : throw new RefusalException(ErrorCode.Exists, "A different job has that name. Choose another.");
            }

            // After a failed write the journal must be opened anew.
            _shelf = null;
            int pages = journal.PageCount;
            journal.Append(record, _body);
            Keep(shelf);
            return seq > 1 && pages == journal.PageCount ? null : Work.Later(() =>
            {
                _field.Jobs.UpdateQuota();
                return null;
            });
        }
    }
}
