namespace Alidade.Storage
{
    /// <summary>One page of a journal in memory, with its frames found.</summary>
    internal sealed class Page
    {
        public const int Size = 2048;
        public const int DataSize = Size - PageIndex.TrailerSize;

        public readonly byte[] Bytes = new byte[Size];

        /// <summary>Where each frame starts. Its header is sound; its body is checked when it is read.</summary>
        public readonly short[] Offsets = new short[DataSize / Frame.Overhead];
        public int Count;
        public int Number = -1;

        /// <summary>Where the frames end. Padding, or a write that was cut short, may follow.</summary>
        public int Used;
        public int LastSeq;

        /// <summary>Some bytes belong to no frame that can be named, or some seq has no frame.</summary>
        public bool HasUnknownDamage;
        public bool HasMendedHeader;

        public bool IsWhole(int offset) => Frame.IsWhole(Bytes, offset, Used, (Number * Size) + offset);

        /// <summary>The offset of this record, or −1.</summary>
        public int OffsetOf(int seq)
        {
            // Seqs rise by at least one a frame, so the record is no earlier than this.
            for (int i = Numerics.Maths.Max(0, Count - 1 - (LastSeq - seq)); i < Count; i++)
            {
                if (Frame.SeqAt(Bytes, Offsets[i]) == seq)
                    return Offsets[i];
            }

            return -1;
        }

        /// <summary>Finds the frames of a page whose end is known, from their headers alone if those agree.</summary>
        public void Parse(int firstSeq, int used)
        {
            byte[] bytes = Bytes;
            short[] offsets = Offsets;
            int at = 0;
            int count = 0;
            while (at + Frame.Overhead <= used)
            {
                int low = bytes[at];
                int high = bytes[at + 1];
                int seq = firstSeq + count;
                int check = low ^ high ^ bytes[at + 2] ^ bytes[at + 3] ^ bytes[at + 6] ^ (seq & 255) ^ (seq >> 8);
                int length = low | ((high & 3) << 8);
                if (check != Frame.CheckSeed || (bytes[at + 4] | (bytes[at + 5] << 8)) != seq || length < Frame.Overhead)
                    break;
                offsets[count++] = (short)at;
                at += length;
            }

            Used = used;
            Count = count;
            LastSeq = firstSeq + count - 1;
            HasUnknownDamage = HasMendedHeader = false;
            if (at != used)
                Salvage(firstSeq);
        }

        /// <summary>Finds the frames of a page that has no trailer to say where they end.</summary>
        public void ParseOpen(int firstSeq, int length)
        {
            while (length > 0 && Bytes[length - 1] == 0)
                length--;
            Parse(firstSeq, length);
            if (Count > 0 && !HasMendedHeader && !HasUnknownDamage && Used == length && !IsWhole(Offsets[Count - 1]))
                Salvage(firstSeq);
        }

        /// <summary>Finds the frames where the headers alone cannot be trusted.</summary>
        public void Salvage(int firstSeq)
        {
            int expectedSeq = firstSeq;
            Count = 0;
            bool adrift = false;
            for (int at = 0; at < Used;)
            {
                if (!adrift && IsCutShort(at, expectedSeq) && !HidesFrame(at, expectedSeq))
                {
                    Used = at;
                    break;
                }

                if (at + Frame.Overhead <= Used && IsFrame(at, expectedSeq, adrift))
                {
                    Offsets[Count++] = (short)at;
                    expectedSeq = Frame.SeqAt(Bytes, at) + 1;
                    at += Frame.LengthAt(Bytes, at);
                    adrift = false;
                }
                else
                {
                    HasUnknownDamage = adrift = true;
                    at++;
                }
            }

            // Damage at the very end held at least one record, whose seq must not be given out again.
            LastSeq = adrift ? expectedSeq : expectedSeq - 1;
            HasUnknownDamage |= Count != LastSeq - firstSeq + 1;
        }

        private bool IsCutShort(int at, int expectedSeq) =>
            Used - at < Frame.HeaderLength
            || (Frame.SyndromeAt(Bytes, at) == 0 && Frame.SeqAt(Bytes, at) == expectedSeq && at
                + Frame.LengthAt(Bytes, at) > Used);

        // Two flips can change a length and pass the check byte. The frame then seems to run to the end, over later ones.
        private bool HidesFrame(int at, int seq)
        {
            byte[] bytes = Bytes;
            for (int last = Used - Frame.Overhead; ++at <= last;)
            {
                int ahead = (bytes[at + 4] | (bytes[at + 5] << 8)) - seq;
                if (ahead > 0 && ahead < Offsets.Length && Frame.SyndromeAt(bytes, at) == 0 && IsWhole(at))
                    return true;
            }

            return false;
        }

        private bool IsFrame(int at, int expectedSeq, bool adrift)
        {
            if (Frame.SyndromeAt(Bytes, at) != 0)
                return !adrift && MendHeader(at);

            int seq = Frame.SeqAt(Bytes, at);
            int next = at + Frame.LengthAt(Bytes, at);
            bool fitsIn = seq == expectedSeq && next >= at + Frame.Overhead && (next == Used
                ? !HidesFrame(at, seq)
                : next < Used && Frame.SyndromeAt(Bytes, next) == 0 && Frame.SeqAt(Bytes, next) == seq + 1);
            return (fitsIn && !adrift) || (seq >= expectedSeq && IsWhole(at));
        }

        private bool MendHeader(int at)
        {
            bool mended = Frame.MendHeader(Bytes, at, Used, (Number * Size) + at);
            HasMendedHeader |= mended;
            return mended;
        }
    }
}
