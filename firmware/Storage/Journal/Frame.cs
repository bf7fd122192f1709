namespace Alidade.Storage
{
    /// <summary>A record on flash: length and kind, key, seq, a check byte, the body and a CRC. See docs/journal.md.</summary>
    internal static class Frame
    {
        public const int HeaderLength = 7;
        public const int Overhead = HeaderLength + 4;
        public const int MaxLength = 1023;
        public const int CheckSeed = 0x5A;

        // A frame never ends in zero, so one that was cut short cannot be mistaken for a damaged one.
        private const uint EndMark = 0xC0000000;

        public static int LengthAt(byte[] bytes, int at) => bytes[at] | ((bytes[at + 1] & 3) << 8);

        public static int KindAt(byte[] bytes, int at) => bytes[at + 1] >> 2;

        public static int KeyAt(byte[] bytes, int at) => LittleEndian.Read16(bytes, at + 2);

        public static int SeqAt(byte[] bytes, int at) => LittleEndian.Read16(bytes, at + 4);

        /// <summary>Zero for a sound header. After damage to one byte it is the bits that changed.</summary>
        public static int SyndromeAt(byte[] bytes, int at) =>
            bytes[at] ^ bytes[at + 1] ^ bytes[at + 2] ^ bytes[at + 3] ^ bytes[at + 4] ^ bytes[at + 5] ^ bytes[at + 6] ^ CheckSeed;

        /// <summary>Whether a whole frame with a good CRC starts here and ends by <paramref name="limit"/>.</summary>
        public static bool IsWhole(byte[] bytes, int at, int limit, int filePosition)
        {
            int length = LengthAt(bytes, at);
            return length >= Overhead
                && at + length <= limit
                && LittleEndian.Read32(bytes, at + length - 4) == (Crc32.Of(bytes, at, length - 4, filePosition) | EndMark);
        }

        /// <summary>Whether the bytes begin with a whole frame, if need be after mending its header.</summary>
        public static bool IsWholeOrMended(byte[] bytes, int limit, int filePosition) =>
            SyndromeAt(bytes, 0) == 0 ? IsWhole(bytes, 0, limit, filePosition) : MendHeader(bytes, 0, limit, filePosition);

        /// <summary>Mends a header in memory. The check byte says which bits changed, and the CRC says in which byte.</summary>
        public static bool MendHeader(byte[] bytes, int at, int limit, int filePosition)
        {
            int syndrome = SyndromeAt(bytes, at);
            for (int i = at; i < at + HeaderLength; i++)
            {
                bytes[i] = (byte)(bytes[i] ^ syndrome);
                if (IsWhole(bytes, at, limit, filePosition))
                    return true;
                bytes[i] = (byte)(bytes[i] ^ syndrome);
            }

            return false;
        }

        public static byte[] Build(Record record, byte[] body, int seq, int filePosition)
        {
            int length = body.Length + Overhead;
            byte[] frame = new byte[length];
            LittleEndian.Write16(frame, 0, length | (record.Kind << 10));
            LittleEndian.Write16(frame, 2, record.Key);
            LittleEndian.Write16(frame, 4, seq);
            frame[6] = (byte)SyndromeAt(frame, 0);
            System.Array.Copy(body, 0, frame, HeaderLength, body.Length);
            LittleEndian.Write32(frame, length - 4, Crc32.Of(frame, 0, length - 4, filePosition) | EndMark);
            return frame;
        }
    }
}
