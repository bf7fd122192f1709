using Alidade.Numerics;

namespace Alidade.Storage
{
    /// <summary>The open job's records. It only ever appends, and what Append returns from is on flash.</summary>
    public sealed class Journal
    {
        public const int Newest = int.MaxValue;

        private readonly JournalFile _file;
        private int _quotaBytes;

        internal Journal(CheckedFlash flash)
        {
            _file = new JournalFile(flash);
        }

        public int LastSeq => _file.Index.LastSeq[_file.LastPage];

        public int PageCount => _file.LastPage + 1;

        public int FreeBytes => Maths.Max(0, _quotaBytes - _file.Length);

        public bool EndsUnfinished => _file.EndsUnfinished;

        /// <summary>The index is still being read. Until <see cref="OpenMore"/> has finished it, use nothing else here.</summary>
        public bool IsOpening => _file.IsOpening;

        /// <summary>Changes whenever the file was read anew, after which nothing remembered from it can be trusted.</summary>
        public int Generation { get; private set; }

        /// <summary>
        /// What the job held when a write last failed, or zero. If it holds less now, the flash has lost records.
        /// </summary>
        public int LastSeqBeforeFailure { get; private set; }

        /// <summary>
        /// The last search passed damage that might have been what it sought. This tells even if it found nothing.
        /// </summary>
        public bool SearchPassedDamage { get; private set; }

        public void OpenMore() => _file.OpenMore();

        /// <summary>Stores the record and sets its seq.</summary>
        public void Append(Record record) => Append(record, record.Pack());

        /// <summary>The same, for a caller that has already packed it.</summary>
        public void Append(Record record, byte[] body)
        {
            if (_file.LengthWith(body.Length) > _quotaBytes)
                throw new RefusalException(ErrorCode.FlashFull,
                    "The flash is full, so that is not stored. Dump a job, then delete it.");
            LastSeqBeforeFailure = LastSeq;
            if (_file.Append(record, body))
            {
                LastSeqBeforeFailure = 0;
                return;
            }

            Generation++;
            throw CheckedFlash.Failure();
        }

        /// <summary>The record with this seq, or a <see cref="LostRecord"/> in its place.</summary>
        public Record Read(int seq)
        {
            if (seq < 1 || seq > LastSeq)
                return new LostRecord { Seq = seq };
            Page page = _file.Load(PageOf(seq));
            int offset = page.OffsetOf(seq);
            return offset < 0 ? new LostRecord { Seq = seq } : Decode(page, offset);
        }

        /// <summary>The seq of the first record of these kinds after <paramref name="seq"/>, or 0. Damaged ones count.</summary>
        public int Next(int kinds, int seq)
        {
            for (int number = PageOf(seq + 1); number <= _file.LastPage; number++)
            {
                if (!_file.Index.Holds(number, kinds))
                    continue;
                Page page = _file.Load(number);
                for (int i = 0; i < page.Count; i++)
                {
                    int at = page.Offsets[i];
                    if ((kinds & (1 << (Frame.KindAt(page.Bytes, at) & 31))) != 0 && Frame.SeqAt(page.Bytes, at) > seq)
                        return Frame.SeqAt(page.Bytes, at);
                }
            }

            return 0;
        }

        /// <summary>
        /// The newest record before <paramref name="beforeSeq"/> of one of these kinds (one bit a kind), with this key and
        /// name, that was not undone. If it is damaged the answer is a <see cref="LostRecord"/>, never an older record.
        /// </summary>
        public Record? Find(int kinds, int key, string? name, int beforeSeq)
        {
            int sought = (kinds & RecordKind.Undoable) != 0 ? kinds | (1 << RecordKind.Undo) : kinds;
            int stepsBeforeSeq = Newest;
            bool doubt = false;
            for (int number = _file.Index.Previous(PageOf(beforeSeq), sought, key); number >= 0;
                number = _file.Index.Previous(Maths.Min(number - 1, PageOf(beforeSeq)), sought, key))
            {
                Page page = _file.Load(number);
                byte[] bytes = page.Bytes;
                short[] offsets = page.Offsets;
                int keyLow = key & 255;
                for (int i = page.Count - 1; i >= 0; i--)
                {
                    int at = offsets[i];
                    if (key >= 0 && bytes[at + 2] != keyLow && bytes[at + 1] > 3)
                        continue;
                    int kind = Frame.KindAt(bytes, at);
                    int seq = Frame.SeqAt(bytes, at);
                    if (seq >= beforeSeq
                        || (seq >= stepsBeforeSeq && (kind == RecordKind.Step || (kind == RecordKind.Undo && key >= 0))))
                        continue;
                    if (kind == RecordKind.Lost && !doubt)
                        doubt = ((LostRecord)Decode(page, at)).MayHaveBeen(sought);
                    if ((sought & (1 << (kind & 31))) == 0 || (key >= 0 && Frame.KeyAt(bytes, at) != key))
                        continue;

                    Record record = Decode(page, at);
                    if (name != null && (record is LostRecord ? !MayBeNamed(bytes, at, name) : record.Name != name))
                        continue;
                    if (record is UndoRecord undo && sought != kinds)
                    {
                        if (!undo.StepsOnly)
                            beforeSeq = Maths.Min(undo.Target, seq);
                        else
                            stepsBeforeSeq = Maths.Min(undo.Target, stepsBeforeSeq);
                    }
                    else if (kind != RecordKind.Undo || key >= 0)
                    {
                        record.InDoubt = doubt
                            || (page.HasUnknownDamage && page.Count - 1 - i < _file.Index.LastSeq[number] - seq);
                        SearchPassedDamage = record.InDoubt;
                        return record;
                    }
                    else
                    {
                        doubt = true;
                    }
                }

                doubt |= page.HasUnknownDamage;
            }

            SearchPassedDamage = doubt;
            return null;
        }

        /// <summary>Whether an undoable record was not undone. A damaged undo that may have been its own counts.</summary>
        public bool Stands(Record record)
        {
            for (Record? undo = Find(1 << RecordKind.Undo, record.Key, null, Newest); undo != null && undo.Seq > record.Seq;
                undo = Find(1 << RecordKind.Undo, record.Key, null, undo.Seq))
            {
                if (undo is not UndoRecord found || found.Target == record.Seq)
                    return false;
            }

            return true;
        }

        /// <summary>The newest record of one kind, whatever its key.</summary>
        public Record? Latest(int kind) => Find(1 << kind, RecordKey.Any, null, Newest);

        /// <summary>Reads one page from flash again and checks every CRC in it.</summary>
        public PageCheck Check(int number)
        {
            Page page = _file.Reload(number);
            var check = new PageCheck
            {
                IsMended = page.HasMendedHeader
                    || (number < _file.LastPage && !PageIndex.IsTrailer(number, page.Bytes, Page.DataSize)),
            };
            int expected = _file.Index.FirstSeq(number);
            for (int i = 0; i < page.Count; i++)
            {
                int seq = Frame.SeqAt(page.Bytes, page.Offsets[i]);
                bool isKept = Frame.KindAt(page.Bytes, page.Offsets[i]) != RecordKind.Lost && page.IsWhole(page.Offsets[i]);
                check.AddLost(expected, isKept ? seq - 1 : seq);
                expected = seq + 1;
            }

            check.AddLost(expected, _file.Index.LastSeq[number]);
            return check;
        }

        internal void Open(string fileName, int quotaBytes)
        {
            _file.Open(fileName);
            _quotaBytes = quotaBytes;
            LastSeqBeforeFailure = 0;
            Generation++;
        }

        internal void SetQuota(int bytes) => _quotaBytes = bytes;

        private static Record Decode(Page page, int at)
        {
            int kind = Frame.KindAt(page.Bytes, at);
            Record record;
            if (page.IsWhole(at))
            {
                record = RecordKind.Create(kind);
                record.Visit(new FieldReader(page.Bytes, at + Frame.HeaderLength, at + Frame.LengthAt(page.Bytes, at) - 4));
            }
            else
            {
                record = new LostRecord { Was = kind == RecordKind.Lost ? null : RecordKind.Word(kind) };
            }

            record.Seq = Frame.SeqAt(page.Bytes, at);
            return record;
        }

        // Two names can share a key. A damaged record is another name's only if that name still reads and has this key.
        private static bool MayBeNamed(byte[] bytes, int at, string name)
        {
            int end = at + Frame.LengthAt(bytes, at) - 4;
            string? stored = new FieldReader(bytes, at + Frame.HeaderLength, end).Text("id", null);
            return stored == null || stored == name || !RecordKey.IsOfName(Frame.KeyAt(bytes, at), stored);
        }

        private int PageOf(int seq)
        {
            int[] lastSeq = _file.Index.LastSeq;
            int low = 0;
            int high = _file.LastPage;
            if (seq > lastSeq[high])
                return high;
            while (low < high)
            {
                int middle = (low + high) >> 1;
                if (lastSeq[middle] < seq)
                    low = middle + 1;
                else
                    high = middle;
            }

            return low;
        }
    }
}
