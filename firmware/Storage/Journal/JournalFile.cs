using Alidade.Numerics;

namespace Alidade.Storage
{
    /// <summary>The pages of one job's file: opening it, loading a page, and appending a frame.</summary>
    internal sealed class JournalFile
    {
        private const int TrailersPerTurn = 24;

        public readonly PageIndex Index = new();
        private readonly Page _page = new();
        private readonly CheckedFlash _flash;
        private string _name = "";
        private int _pagesRead;
        private bool _filledWhole;
        private bool _endIsUnread;

        public JournalFile(CheckedFlash flash)
        {
            _flash = flash;
        }

        public int Length { get; private set; }

        /// <summary>The page that takes the next record. It may be empty.</summary>
        public int LastPage { get; private set; }

        /// <summary>The last write was cut short. It was never acknowledged, so nothing is lost.</summary>
        public bool EndsUnfinished => Length > (LastPage * Page.Size) + Index.Used[LastPage];

        public bool IsOpening => _pagesRead <= LastPage;

        /// <summary>
        /// Begins to open a file. It only reads: recovery waits for the next append, so a power cut does no harm.
        /// </summary>
        public void Open(string name)
        {
            _name = name;
            _page.Number = -1;
            _pagesRead = 0;
            Length = _flash.Length(name);
            LastPage = Maths.Min(Length / Page.Size, PageIndex.MaxPages - 1);
        }

        /// <summary>Reads as much of the index as fits one turn of the main loop.</summary>
        public void OpenMore()
        {
            for (int read = 0; read < TrailersPerTurn && IsOpening; read++)
            {
                int page = _pagesRead++;
                _page.Number = -1;
                if (page < LastPage)
                    _flash.Read(_name, (page * Page.Size) + Page.DataSize, _page.Bytes, PageIndex.TrailerSize);
                if (page == LastPage || !PageIndex.IsTrailer(page, _page.Bytes, 0))
                {
                    IndexFromFrames(page);
                    return;
                }

                Index.ReadTrailer(page, _page.Bytes);
            }
        }

        public Page Load(int number)
        {
            if (_page.Number != number)
            {
                Fill(number);
                _page.Parse(Index.FirstSeq(number), Index.Used[number]);
                if (_page.LastSeq < Index.LastSeq[number] && !_page.HasUnknownDamage && !_page.HasMendedHeader)
                    _page.Salvage(Index.FirstSeq(number));
                _page.HasUnknownDamage |= _page.LastSeq < Index.LastSeq[number];
            }

            return _page;
        }

        /// <summary>The page as the flash has it now, not as it was last read.</summary>
        public Page Reload(int number)
        {
            _page.Number = -1;
            return Load(number);
        }

        /// <summary>How long the file would be with one more body of this size.</summary>
        public int LengthWith(int bodyLength) =>
            (NeedsNewPage(bodyLength) ? (LastPage + 1) * Page.Size : Length) + bodyLength + Frame.Overhead;

        /// <summary>False if the flash did not keep it; the file must then be opened again, whatever became of it.</summary>
        public bool Append(Record record, byte[] body)
        {
            _page.Number = -1;

            // A page that could not be read looks empty, and closing it as such would lose its records for good.
            if (!_endIsUnread && (!NeedsNewPage(body.Length) || ClosePage()) && AppendFrame(record, body))
                return true;
            Open(_name);
            return false;
        }

        // A file cannot be shortened, so an unfinished write is left behind in its page.
        private bool NeedsNewPage(int bodyLength) =>
            EndsUnfinished || Index.Used[LastPage] + bodyLength + Frame.Overhead > Page.DataSize;

        private bool AppendFrame(Record record, byte[] body)
        {
            int seq = Index.LastSeq[LastPage] + 1;
            byte[] frame = Frame.Build(record, body, seq, Length);
            if (!_flash.Append(_name, Length, frame, frame.Length))
                return false;
            Length += frame.Length;
            Index.Add(LastPage, Frame.KindAt(frame, 0), Frame.KeyAt(frame, 0));
            Index.Used[LastPage] = (short)(Length - (LastPage * Page.Size));
            Index.LastSeq[LastPage] = record.Seq = seq;
            return true;
        }

        private bool ClosePage()
        {
            // Built whole and then cut, because an earlier attempt may have written the start of it.
            int written = Length - (LastPage * Page.Size);
            byte[] bytes = _page.Bytes;
            System.Array.Clear(bytes, 0, Page.Size);
            Index.WriteTrailer(LastPage, bytes, Page.DataSize);
            byte[] rest = new byte[Page.Size - written];
            System.Array.Copy(bytes, written, rest, 0, rest.Length);
            if (!_flash.Append(_name, Length, rest, rest.Length))
                return false;
            Length += rest.Length;
            Index.Clear(++LastPage);
            return true;
        }

        private void IndexFromFrames(int number)
        {
            Index.Clear(number);
            _page.ParseOpen(Index.FirstSeq(number), Maths.Min(Fill(number), Page.DataSize));
            for (int i = 0; i < _page.Count; i++)
                Index.Add(number, Frame.KindAt(_page.Bytes, _page.Offsets[i]), Frame.KeyAt(_page.Bytes, _page.Offsets[i]));
            _endIsUnread = !_filledWhole;
            int lastSeq = number == LastPage ? _page.LastSeq : SeqBeforePage(number + 1);
            if (_page.HasUnknownDamage || lastSeq > _page.LastSeq)
                Index.Add(number, RecordKind.Lost, 0);
            Index.Used[number] = (short)_page.Used;
            Index.LastSeq[number] = lastSeq;
            if (number != LastPage)
                _page.Number = -1;
        }

        // Damage that took a trailer may have taken the records before it without a trace. The next page's first seq tells.
        private int SeqBeforePage(int number)
        {
            int lastFound = _page.Count == 0 ? Index.FirstSeq(number - 1) - 1
                : Frame.SeqAt(_page.Bytes, _page.Offsets[_page.Count - 1]);
            int count = Fill(number);
            bool isSound = Frame.IsWholeOrMended(_page.Bytes, count, number * Page.Size);
            return isSound ? Maths.Max(lastFound, Frame.SeqAt(_page.Bytes, 0) - 1) : _page.LastSeq;
        }

        private int Fill(int number)
        {
            int count = Maths.Min(Page.Size, Length - (number * Page.Size));
            _page.Number = number;
            _filledWhole = count <= 0 || _flash.Read(_name, number * Page.Size, _page.Bytes, count);
            if (count < Page.Size)
                System.Array.Clear(_page.Bytes, count, Page.Size - count);
            return count;
        }
    }
}
