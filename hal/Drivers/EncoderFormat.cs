namespace Alidade.Hal
{
    /// <summary>Which encoder is fitted and, where makers differ, how its frame is laid out.</summary>
    public sealed class EncoderFormat
    {
        public EncoderChip Chip;

        /// <summary>The width of a BiSS-C or SSI position, 10 to 32.</summary>
        public int Bits = 26;

        /// <summary>An SSI position is in Gray code.</summary>
        public bool Gray;

        /// <summary>SSI bits before the position, 0 to 15. The first is the idle line; a turn count may follow it.</summary>
        public int LeadingBits = 1;

        /// <summary>The BiSS-C polynomial with its top term, for a CRC of 4 to 7 bits.</summary>
        public int CrcPolynomial = 0x43;

        private byte[]? _crcTable;

        /// <summary>One table for all the heads made from this format.</summary>
        internal byte[] SharedCrcTable(int polynomial)
        {
            if (_crcTable == null || _crcTable[1] != polynomial)
                _crcTable = CrcTable.Build(polynomial);
            return _crcTable;
        }
    }
}
