using System;

namespace Alidade.Numerics
{
    /// <summary>
    /// Elementary functions from double arithmetic alone, so that device and desktop agree to the bit. Angles are radians.
    /// NaN in gives NaN out; an argument outside the domain throws. docs/formulas.md has the ranges and error bounds.
    /// </summary>
    public static class Maths
    {
        public const double Pi = 3.141592653589793;

        private const double TwoTo52 = 4503599627370496.0;

        public static double Abs(double x) => double.IsNaN(x) || x > 0 ? x : 0 - x;

        public static int Abs(int x) => x < 0 ? -x : x;

        public static double Min(double a, double b) => double.IsNaN(a) || (!double.IsNaN(b) && a < b) ? a : b;

        public static int Min(int a, int b) => a < b ? a : b;

        public static double Max(double a, double b) => double.IsNaN(a) || (!double.IsNaN(b) && a > b) ? a : b;

        public static int Max(int a, int b) => a > b ? a : b;

        public static double Floor(double x)
        {
            if (double.IsNaN(x) || x >= TwoTo52 || x <= -TwoTo52)
                return x;
            double whole = (long)x;
            return whole > x ? whole - 1 : whole;
        }

        /// <summary>The nearest integer, halves away from zero. Throws on NaN and beyond ±9e18.</summary>
        public static long Round(double x)
        {
            if (double.IsNaN(x) || x > 9e18 || x < -9e18)
                throw new ArgumentOutOfRangeException(nameof(x));

            // Adding 0.5 first would carry the largest double below a half up to 1.
            long whole = (long)x;
            x -= whole;
            return x >= 0.5 ? whole + 1 : x <= -0.5 ? whole - 1 : whole;
        }

        public static double Sqrt(double x)
        {
            if (double.IsNaN(x) || x > double.MaxValue)
                return x;
            if (x < 1e-300)
            {
                if (x < 0)
                    throw new ArgumentOutOfRangeException(nameof(x));
                return x == 0 ? 0 : Sqrt(x * (TwoTo52 * TwoTo52)) / TwoTo52;
            }

            // Halving the bits halves the exponent, which is right to 4 %. Each Newton step squares the error.
            double root = BitConverter.Int64BitsToDouble((BitConverter.DoubleToInt64Bits(x) >> 1) + 0x1FF7700000000000);
            root = (root + x / root) * 0.5;
            root = (root + x / root) * 0.5;
            root = (root + x / root) * 0.5;
            return (root + x / root) * 0.5;
        }

        /// <summary>For lengths between 1e-150 and 1e150, whose squares are doubles.</summary>
        public static double Hypot(double x, double y) => Sqrt(x * x + y * y);

        public static double Sin(double x)
        {
            SinCos(x, out double sin, out _);
            return sin;
        }

        public static double Cos(double x)
        {
            SinCos(x, out _, out double cos);
            return cos;
        }

        public static double Tan(double x)
        {
            // No double is an odd multiple of π/2, so the cosine is never zero.
            SinCos(x, out double sin, out double cos);
            return sin / cos;
        }

        /// <summary>Both for the price of one. Throws beyond ±1e6.</summary>
        public static void SinCos(double x, out double sin, out double cos)
        {
            if (double.IsNaN(x))
            {
                sin = cos = x;
                return;
            }

            if (x > 1e6 || x < -1e6)
                throw new ArgumentOutOfRangeException(nameof(x));

            // π/2 in three parts. The first two have 32 bits, so their products with the count are exact.
            int quadrants = (int)(x * (2 / Pi) + (x < 0 ? -0.5 : 0.5));
            double count = quadrants;
            double rest = x - count * 1.5707963267341256 - count * 6.077100506303966e-11 - count * 2.0222662487959506e-21;
            Kernels.SinCos(rest, quadrants, out sin, out cos);
        }

        public static double Atan(double x) => Atan2(x, 1);

        /// <summary>From -π to π. The origin gives 0, and the sign of a zero is ignored.</summary>
        public static double Atan2(double y, double x)
        {
            const double QuarterPiLow = 3.061616997868383e-17;
            double rest = Kernels.Atan2(y, x, out double eighths);
            return eighths * (Pi / 4) + (rest + eighths * QuarterPiLow);
        }

        public static double Asin(double x) => Atan2(x, OtherLeg(x));

        public static double Acos(double x) => Atan2(OtherLeg(x), x);

        public static double Log(double x) => double.IsNaN(x) || x > double.MaxValue ? x : Kernels.Log(x, out _);

        public static double Log10(double x)
        {
            const double Log10OfE = 0.4342944819032518;
            const double Log10OfELow = 1.098319650216765e-17;
            if (double.IsNaN(x) || x > double.MaxValue)
                return x;

            // The extra precision makes a power of ten give a whole number.
            double high = Kernels.Log(x, out double low);
            return high * Log10OfE + (Kernels.ProductError(high, Log10OfE) + low * Log10OfE + high * Log10OfELow);
        }

        /// <summary>Gives 0 below -708 and throws above 709.</summary>
        public static double Exp(double x) => double.IsNaN(x) ? x : Kernels.Exp(x, 0);

        /// <summary>A negative base needs a whole exponent. Throws where the result would overflow.</summary>
        public static double Pow(double x, double y)
        {
            if (double.IsNaN(x) || double.IsNaN(y))
                return double.NaN;
            if (y == 0)
                return 1;
            if (double.IsInfinity(x) || Abs(y) > 1e15 || (x == 0 && y < 0) || (x < 0 && y != Floor(y)))
                throw new ArgumentOutOfRangeException(nameof(x));
            if (x == 0 || y == 1)
                return x;
            if (x < 0)
                return ((long)y & 1) == 0 ? Pow(-x, y) : -Pow(-x, y);

            // The exponential magnifies the error of y · log x, so that product keeps its low part.
            double high = Kernels.Log(x, out double low);
            double power = Kernels.Exp(y * high, Kernels.ProductError(y, high) + y * low);

            // A whole power of a whole number is whole.
            return y > 0 && power < 1e14 && x == Floor(x) && y == Floor(y) ? Round(power) : power;
        }

        /// <summary>√(1 - x²), factored to keep its precision near ±1. Throws beyond them.</summary>
        internal static double OtherLeg(double x) => Sqrt((1 - x) * (1 + x));
    }
}
