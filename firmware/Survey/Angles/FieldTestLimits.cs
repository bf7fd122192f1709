using System;
using Alidade.Numerics;

namespace Alidade.Survey
{
    /// <summary>The 95 % tests of ISO 17123-3, for the degrees of freedom that its procedures have: 6, 8 and 32.</summary>
    public static class FieldTestLimits
    {
        /// <summary>s agrees with a stated σ up to this many times σ: √(χ²₀.₉₅ / ν).</summary>
        public static double SdFactor(int freedom) => Maths.Sqrt(Pick(freedom, 12.5916, 15.5073, 46.1943) / freedom);

        /// <summary>Two tests agree while s₁²/s₂² lies between this and its inverse: F₀.₉₇₅(ν, ν).</summary>
        public static double VarianceRatio(int freedom) => Pick(freedom, 5.8198, 4.4333, 2.0247);

        /// <summary>The index error counts as zero up to this many of its standard deviations: t₀.₉₇₅(ν).</summary>
        public static double IndexFactor(int freedom) => Pick(freedom, 2.4469, 2.3060, 2.0369);

        private static double Pick(int freedom, double six, double eight, double thirtyTwo) => freedom switch
        {
            6 => six,
            8 => eight,
            32 => thirtyTwo,
            _ => throw new ArgumentOutOfRangeException(nameof(freedom)),
        };
    }
}
