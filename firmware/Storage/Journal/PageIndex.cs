using System;

namespace Alidade.Storage
{
    /// <summary>
    /// What each page of a journal may hold: its kinds, a Bloom filter of its keys and its last seq. A full page keeps
    /// this in its trailer, so start-up reads no records and a search opens few pages. Its size does not grow with the job.
    /// </summary>
    internal sealed class PageIndex
    {
        public const int MaxPages = 114;
        public const int TrailerSize = FilterSize + 12;
        private const int FilterSize = 48;

        public readonly int[] LastSeq = new int[MaxPages];
        public readonly short[] Used = new short[MaxPages];
        private readonly int[] _kinds = new int[MaxPages];
        private readonly byte[] _filters = new byte[MaxPages * FilterSize];

        public int FirstSeq(int page) => page == 0 ? 1 : LastSeq[page - 1] + 1;

        public void Clear(int page)
        {
            Array.Clear(_filters, page * FilterSize, FilterSize);
            _kinds[page] = 0;
            Used[page] = 0;
            LastSeq[page] = FirstSeq(page) - 1;
        }

        public void Add(int page, int kind, int key)
        {
            if (kind == RecordKind.Lost)
            {
                // It could have been anything, so every search must look here.
                _kinds[page] = -1;
                for (int i = 0; i < FilterSize; i++)
                    _filters[(page * FilterSize) + i] = 0xFF;
                return;
            }

            _kinds[page] |= 1 << (kind & 31);
            for (int probe = 0; probe < 3; probe++)
            {
                int bit = Bit(key, probe);
                int at = (page * FilterSize) + (bit >> 3);
                _filters[at] = (byte)(_filters[at] | (1 << (bit & 7)));
            }
        }

        public bool Holds(int page, int kinds) => (_kinds[page] & kinds) != 0;

        /// <summary>The last page up to <paramref name="page"/> that may hold one of these kinds with this key, or −1.</summary>
        public int Previous(int page, int kinds, int key)
        {
            int[] pageKinds = _kinds;
            if (key == RecordKey.Any)
            {
                while (page >= 0 && (pageKinds[page] & kinds) == 0)
                    page--;
                return page;
            }

            int first = Bit(key, 0);
            int firstByte = first >> 3;
            int firstMask = 1 << (first & 7);
            byte[] filters = _filters;
            for (; page >= 0; page--)
            {
                if ((pageKinds[page] & kinds) != 0 && (filters[(page * FilterSize) + firstByte] & firstMask) != 0
                    && IsSet(page, Bit(key, 1)) && IsSet(page, Bit(key, 2)))
                {
                    break;
                }
            }

            return page;
        }

        public void WriteTrailer(int page, byte[] into, int at)
        {
            Array.Copy(_filters, page * FilterSize, into, at, FilterSize);
            LittleEndian.Write32(into, at + FilterSize, (uint)_kinds[page]);
            LittleEndian.Write16(into, at + FilterSize + 4, LastSeq[page]);
            LittleEndian.Write16(into, at + FilterSize + 6, Used[page]);
            LittleEndian.Write32(into, at + TrailerSize - 4, Crc32.Of(into, at, TrailerSize - 4, page));
        }

        public static bool IsTrailer(int page, byte[] bytes, int at) =>
            LittleEndian.Read32(bytes, at + TrailerSize - 4) == Crc32.Of(bytes, at, TrailerSize - 4, page)
            && LittleEndian.Read16(bytes, at + FilterSize + 6) <= Page.DataSize;

        public void ReadTrailer(int page, byte[] bytes)
        {
            Array.Copy(bytes, 0, _filters, page * FilterSize, FilterSize);
            _kinds[page] = (int)LittleEndian.Read32(bytes, FilterSize);
            LastSeq[page] = LittleEndian.Read16(bytes, FilterSize + 4);
            Used[page] = (short)LittleEndian.Read16(bytes, FilterSize + 6);
        }

        private static int Bit(int key, int probe) =>
            (((key * (probe == 0 ? 1 : probe == 1 ? 30011 : 19997)) & 0xFFFF) * FilterSize * 8) >> 16;

        private bool IsSet(int page, int bit) => (_filters[(page * FilterSize) + (bit >> 3)] & (1 << (bit & 7))) != 0;
    }
}
