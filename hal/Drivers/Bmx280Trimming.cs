namespace Alidade.Hal
{
    /// <summary>A chip's trimming words and Bosch's compensation, a witness against the library's unchecked reads.</summary>
    internal sealed class Bmx280Trimming
    {
        public const int FirstRegister = 0x88;

        public readonly byte[] Bytes = new byte[24];

        /// <summary>No real chip has 0 or 65535 in either of its unsigned words, T1 and P1.</summary>
        public bool IsBlank => Unsigned(0) == 0 || Unsigned(0) == 0xFFFF || Unsigned(3) == 0 || Unsigned(3) == 0xFFFF;

        public double Celsius(int rawTemperature)
        {
            double u = rawTemperature / 16384.0 - Unsigned(0) / 1024.0;
            return u * (Signed(1) + u * Signed(2) / 64) / 5120;
        }

        public double Pascals(int rawPressure, double celsius)
        {
            double v = (celsius - 25) * 2560;
            double offset = P(4) * 16 + v * (P(5) + v * P(6) / 65536) / 8192;
            double sensitivity = Unsigned(3) * (1 + v * (P(2) + v * P(3) / 524288) / 17179869184.0);
            if (sensitivity < 1)
                return 0;
            double p = (1048576 - rawPressure - offset) * 6250 / sensitivity;
            return p + (P(7) + p * (P(8) + p * P(9) / 65536) / 32768) / 16;
        }

        private double P(int number) => Signed(number + 2);

        private int Signed(int word) => (short)Unsigned(word);

        private int Unsigned(int word) => Bytes[2 * word] | Bytes[2 * word + 1] << 8;
    }
}
