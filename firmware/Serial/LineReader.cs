using Alidade.Hal;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Serial
{
    /// <summary>Gathers bytes into lines. However long a line runs, it keeps only the first few hundred bytes.</summary>
    public sealed class LineReader
    {
        public const int MaxLineBytes = 600;
        private const int CrcSuffixLength = 13;

        // The port throws its 2,048 bytes away when they overflow, which takes this long at 115200 baud.
        private const int OverflowMs = 170;
        private const int ReadBytes = 128;

        private readonly ISerialPort _port;
        private readonly byte[] _read = new byte[ReadBytes];
        private readonly byte[] _single = new byte[1];
        private byte[] _chunk;
        private readonly byte[] _line = new byte[MaxLineBytes];
        private int _chunkAt;
        private int _chunkEnd;
        private int _length;
        private bool _tooLong;
        private bool _hasNoise;
        private bool _endsInMidLine;
        private bool _mayBeSpliced;
        private long _readAtMs;

        public LineReader(ISerialPort port)
        {
            _port = port;
            _chunk = _read;
        }

        /// <summary>A line has ended and waits for <see cref="Take"/>.</summary>
        public bool HasLine { get; private set; }

        /// <summary>Reads a little more. False if nothing had arrived.</summary>
        public bool Poll(long nowMs)
        {
            if (_chunkAt == _chunkEnd)
            {
                _mayBeSpliced |= _endsInMidLine && nowMs - _readAtMs >= OverflowMs;
                _readAtMs = nowMs;
                ReadChunk();
            }

            bool any = _chunkAt < _chunkEnd;
            while (_chunkAt < _chunkEnd && !HasLine)
                Add(_chunk[_chunkAt++]);
            return any;
        }

        /// <summary>The line's text, without a <c>crc=</c> at its end. A spoilt line is refused whole.</summary>
        public string Take()
        {
            int length = _length;
            bool tooLong = _tooLong;
            bool hasNoise = _hasNoise;
            bool mayBeSpliced = _mayBeSpliced;
            _length = 0;
            HasLine = _tooLong = _hasNoise = _mayBeSpliced = false;
            if (tooLong)
                throw new RefusalException(ErrorCode.LineTooLong, "Keep a line to 600 bytes, and end each with CR or LF.");

            // An editor may put a byte-order mark before a script's first line.
            int start = length >= 3 && _line[0] == 0xEF && _line[1] == 0xBB && _line[2] == 0xBF ? 3 : 0;
            string? text = hasNoise ? null : start == length ? "" : Utf8.Decode(_line, start, length - start);
            if (text == null)
                throw new RefusalException(ErrorCode.BadLine, "The line is garbled. Send it again, as UTF-8 at 115200 baud.");

            int end = length - CrcSuffixLength;
            string? suffix = end > start && _line[end + 4] == '=' ? Letters.Lower(Utf8.Decode(_line, end, CrcSuffixLength) ?? "")
                : null;

            // Noise may have hit the blank before it, and the crc must not then pass for the end of a name.
            if (suffix == null || suffix.IndexOf("crc=") != 1)
            {
                return mayBeSpliced
                    ? throw new RefusalException(ErrorCode.BadLine,
                        "Part of this line may be lost. Send it again, and wait for each ok.")
                    : text;
            }

            var expected = new TextBuffer(CrcSuffixLength);
            expected.Append(" crc=");
            expected.AppendHex(Crc32.Of(_line, start, end - start, 0), 8);
            if (suffix != expected.ToString())
                throw new RefusalException(ErrorCode.BadLine, "The line does not match its crc. Send it again.");
            return text.Substring(0, text.Length - CrcSuffixLength);
        }

        private static bool IsEnd(byte letter) => letter == '\r' || letter == '\n';

        // While a command runs the port may overflow unseen. Half a line held over that time would be joined to the rest of
        // a later one, so a line that follows another in one chunk is read to its end at once.
        private void ReadChunk()
        {
            _chunk = _read;
            _chunkAt = 0;
            _chunkEnd = _port.Read(_read);
            int tail = _chunkEnd;
            while (tail > 0 && !IsEnd(_read[tail - 1]))
                tail--;
            _endsInMidLine = tail > 0 && tail < _chunkEnd && (_length > 0 || tail > 1);
            if (!_endsInMidLine)
                return;

            _chunk = new byte[_chunkEnd + MaxLineBytes];
            System.Array.Copy(_read, _chunk, _chunkEnd);
            while (_endsInMidLine && _chunkEnd < _chunk.Length && _port.Read(_single) > 0)
            {
                _chunk[_chunkEnd++] = _single[0];
                _endsInMidLine = !IsEnd(_single[0]);
            }
        }

        private void Add(byte next)
        {
            if (IsEnd(next))
            {
                HasLine = _length > 0 || _tooLong || _hasNoise;
            }
            else if (next == '\b' || next == 0x7F)
            {
                // A terminal's backspace takes back one whole character.
                while (_length > 0 && (_line[--_length] & 0xC0) == 0x80)
                {
                }
            }
            else if (next < ' ' && next != '\t')
            {
                _hasNoise = true;
            }
            else if (_length < MaxLineBytes)
            {
                _line[_length++] = next;
            }
            else
            {
                _tooLong = true;
            }
        }
    }
}
