namespace Alidade.Storage
{
    /// <summary>CRC-32 as in zip and PNG: reflected 0xEDB88320, all ones in and out.</summary>
    public static class Crc32
    {
        private static readonly uint[] Table = BuildTable();

        /// <summary>A seed of 0 gives the standard value. Frames seed it with their place, so a stray copy never passes.</summary>
        public static uint Of(byte[] bytes, int start, int count, int seed)
        {
            uint[] table = Table;
            uint crc = ~(uint)seed;
            int i = start;

            // Four bytes from one native call nearly halve the interpreter's work. Both processors are little-endian.
            for (int end = start + (count & ~3); i < end; i += 4)
            {
                crc ^= System.BitConverter.ToUInt32(bytes, i);
                crc = table[(byte)crc] ^ (crc >> 8);
                crc = table[(byte)crc] ^ (crc >> 8);
                crc = table[(byte)crc] ^ (crc >> 8);
                crc = table[(byte)crc] ^ (crc >> 8);
            }

            for (int end = start + count; i < end; i++)
                crc = table[(crc ^ bytes[i]) & 0xFF] ^ (crc >> 8);
            return ~crc;
        }

        private static uint[] BuildTable()
        {
            uint[] table = new uint[256];
            for (int i = 1; i < 256; i++)
            {
                // The CRC is linear, so only the eight single bits need the long division.
                int lowest = i & -i;
                uint value = (uint)i;
                if (lowest != i)
                    value = table[lowest] ^ table[i ^ lowest];
                else
                    for (int bit = 0; bit < 8; bit++)
                        value = (value & 1) != 0 ? 0xEDB88320 ^ (value >> 1) : value >> 1;
                table[i] = value;
            }

            return table;
        }
    }
}
