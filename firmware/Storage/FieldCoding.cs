namespace Alidade.Storage
{
    /// <summary>What <see cref="FieldWriter"/> and <see cref="FieldReader"/> agree on.</summary>
    internal static class FieldCoding
    {
        public const double CircleStepsPerDegree = 4294967296.0 / 360;
        public const double SmallStepsPerDegree = 20000;

        /// <summary>From this many decimals, a number that ends in three zeros drops them: a staff reading takes two bytes.</summary>
        public const int DroppingDecimals = 6;

        public static double PowerOfTen(int exponent)
        {
            double power = 1;
            for (; exponent >= 3; exponent -= 3)
                power *= 1000;
            return exponent == 0 ? power : exponent == 1 ? power * 10 : power * 100;
        }
    }
}
