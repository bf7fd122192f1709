using System;

namespace Alidade.Numerics
{
    /// <summary>
    /// The polynomials behind <see cref="Maths"/> and <see cref="Angle"/>. Each is a Chebyshev fit, made with mpmath's
    /// chebyfit at 50 digits, of what remains of the function after the leading Taylor terms that are written out.
    /// </summary>
    internal static class Kernels
    {
        // The high part has 40 bits, so its product with any binary exponent is exact.
        private const double Ln2High = 0.6931471805601177;
        private const double Ln2Low = -1.7239444525614835e-13;

        /// <summary>Sine and cosine of <paramref name="quadrants"/> · π/2 + x, for x within ±π/4.</summary>
        public static void SinCos(double x, int quadrants, out double sin, out double cos)
        {
            double z = x * x;
            double s = x + x * z * (-0.16666666666666666 + z * (0.008333333333330918 + z * (-0.00019841269836712495
                + z * (2.755731607868067e-06 + z * (-2.5051126876085338e-08 + z * 1.5917771759341917e-10)))));
            double c = 1 + z * (-0.5 + z * (0.041666666666666664 + z * (-0.0013888888888887378 + z * (2.4801587298736863e-05
                + z * (-2.755731725679604e-07 + z * (2.087614315990944e-09 + z * -1.1382408754153254e-11))))));

            // Subtracting from zero, unlike negating, never makes a negative zero.
            switch (quadrants & 3)
            {
                case 0:
                    sin = s;
                    cos = c;
                    return;
                case 1:
                    sin = c;
                    cos = 0 - s;
                    return;
                case 2:
                    sin = 0 - s;
                    cos = -c;
                    return;
                default:
                    sin = -c;
                    cos = s;
                    return;
            }
        }

        /// <summary>The angle of (x, y) as whole eighths of a turn, -4 to 4, plus the result, in radians within ±π/8.</summary>
        public static double Atan2(double y, double x, out double eighths)
        {
            const double TanOfSixteenthTurn = 0.4142135623730951;
            eighths = 0;
            if (double.IsNaN(x) || double.IsNaN(y))
                return double.NaN;

            double across = x < 0 ? -x : x;
            double up = y < 0 ? -y : y;
            if (across + up > double.MaxValue)
                return Atan2(Shrink(y), Shrink(x), out eighths);

            double t;
            if (up <= across * TanOfSixteenthTurn)
            {
                t = up == 0 ? 0 : up / across;
            }
            else if (across <= up * TanOfSixteenthTurn)
            {
                eighths = 2;
                t = -across / up;
            }
            else
            {
                eighths = 1;
                t = (up - across) / (up + across);
            }

            double z = t * t;
            t += t * z * (-0.3333333333333333 + z * (0.19999999999994217 + z * (-0.14285714284398277 + z * (0.11111110993987848
                + z * (-0.09090903726254194 + z * (0.0769216368130413 + z * (-0.06664240513226126 + z * (0.05855828347679443
                + z * (-0.05073475931846312 + z * (0.03889055030264144 + z * -0.01876492247367991))))))))));
            if (x < 0)
            {
                eighths = 4 - eighths;
                t = -t;
            }

            if (y >= 0)
                return t;
            eighths = -eighths;
            return -t;
        }

        /// <summary>The logarithm of a finite x, and in <paramref name="low"/> most of what rounding took from it.</summary>
        public static double Log(double x, out double low)
        {
            const long BitsOfRootHalf = 0x3FE6A09E667F3BCD;
            int twos = 0;
            if (x < 1e-300)
            {
                if (x <= 0)
                    throw new ArgumentOutOfRangeException(nameof(x));
                x *= 1L << 60;
                twos = -60;
            }

            // x = 2^twos · (1 + f), with 1 + f between √½ and √2. Then log(1 + f) = 2 artanh s.
            long bits = BitConverter.DoubleToInt64Bits(x);
            int exponent = (int)((bits + (1023L << 52) - BitsOfRootHalf) >> 52) - 1023;
            twos += exponent;
            double f = BitConverter.Int64BitsToDouble(bits - ((long)exponent << 52)) - 1;
            double s = f / (2 + f);
            double z = s * s;
            double tail = z * (0.666666666666667 + z * (0.39999999999896413 + z * (0.28571428627374523 + z * (0.22222210906984746
                + z * (0.18182905681960573 + z * (0.15331172626569906 + z * 0.14623218382899864))))));

            double head = twos * Ln2High + f;
            double rest = twos * Ln2High - head + f + twos * Ln2Low - s * (f - tail);
            double sum = head + rest;
            low = head - sum + rest;
            return sum;
        }

        /// <summary>e to the power x + low, where low is a few ulp of x at most.</summary>
        public static double Exp(double x, double low)
        {
            if (x > 709)
                throw new ArgumentOutOfRangeException(nameof(x));
            if (x < -708)
                return 0;

            int twos = (int)(x * 1.4426950408889634 + (x < 0 ? -0.5 : 0.5));
            double r = x - twos * Ln2High + (low - twos * Ln2Low);
            r += r * r * (0.5 + r * (0.1666666666666667 + r * (0.04166666666666667 + r * (0.00833333333332607
                + r * (0.0013888888888883703 + r * (0.00019841269875048905 + r * (2.480158732571076e-05
                + r * (2.755725511097889e-06 + r * (2.755727343657049e-07 + r * (2.510533724466521e-08
                + r * 2.091477283224809e-09))))))))));
            return (1 + r) * BitConverter.Int64BitsToDouble((long)(twos + 1023) << 52);
        }

        /// <summary>The exact a · b less the rounded one (Dekker's product).</summary>
        public static double ProductError(double a, double b)
        {
            const double Splitter = (1 << 27) + 1;
            double aHigh = a * Splitter - (a * Splitter - a);
            double bHigh = b * Splitter - (b * Splitter - b);
            double aLow = a - aHigh;
            double bLow = b - bHigh;
            return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
        }

        /// <summary>Exact for exponents 0 to 22.</summary>
        public static double PowerOfTen(int exponent)
        {
            double power = (exponent & 1) == 0 ? 1 : 10;
            if ((exponent & 2) != 0)
                power *= 1e2;
            if ((exponent & 4) != 0)
                power *= 1e4;
            if ((exponent & 8) != 0)
                power *= 1e8;
            return exponent < 16 ? power : power * 1e16;
        }

        private static double Shrink(double x) => double.IsInfinity(x) ? (x < 0 ? -8e307 : 8e307) : x * 1e-300;
    }
}
