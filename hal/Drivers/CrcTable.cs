namespace Alidade.Hal
{
    internal static class CrcTable
    {
        /// <summary>
        /// The remainder of each byte, MSB first, so that a step is table[crc ^ next]. The polynomial lacks its top term
        /// and is pushed to the top of the byte, as is a remainder of under 8 bits. Entry 1 is the polynomial itself.
        /// </summary>
        public static byte[] Build(int polynomial)
        {
            var table = new byte[256];
            table[1] = (byte)polynomial;

            // A CRC is linear, so each pair follows from an earlier entry without a loop over bits.
            for (int i = 2; i < 256; i += 2)
            {
                int doubled = table[i >> 1] << 1;
                if (doubled > 0xFF)
                    doubled ^= polynomial;
                table[i] = (byte)doubled;
                table[i + 1] = (byte)(doubled ^ polynomial);
            }

            return table;
        }
    }
}
