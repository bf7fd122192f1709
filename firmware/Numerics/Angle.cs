using System;

namespace Alidade.Numerics
{
    /// <summary>
    /// Angles in degrees. Whole quadrants are taken off exactly, so the sine of 180° is 0.
    /// NaN in gives NaN out; an angle beyond ±1e15 throws.
    /// </summary>
    public static class Angle
    {
        public const double RadiansPerDegree = Maths.Pi / 180;
        public const double ArcSecond = 1 / 3600.0;
        public const double DegreesPerGon = 0.9;

        private const double Largest = 1e15;

        /// <summary>From 0 up to, but never, 360.</summary>
        public static double Wrap360(double degrees)
        {
            if (double.IsNaN(degrees) || (degrees > 0 && degrees < 360))
                return degrees;
            degrees = WithinOneTurn(degrees);
            if (degrees > 0)
                return degrees;

            // A tiny negative angle rounds to a full turn here.
            degrees += 360;
            return degrees < 360 ? degrees : 0;
        }

        /// <summary>Above -180, up to and including 180. Exact.</summary>
        public static double Wrap180(double degrees)
        {
            if (double.IsNaN(degrees) || (degrees > -180 && degrees <= 180))
                return degrees;
            degrees = WithinOneTurn(degrees);
            return degrees > 180 ? degrees - 360 : degrees <= -180 ? degrees + 360 : degrees;
        }

        public static double Sin(double degrees)
        {
            SinCos(degrees, out double sin, out _);
            return sin;
        }

        public static double Cos(double degrees)
        {
            SinCos(degrees, out _, out double cos);
            return cos;
        }

        /// <summary>Throws at an odd multiple of 90°.</summary>
        public static double Tan(double degrees)
        {
            SinCos(degrees, out double sin, out double cos);
            if (!double.IsNaN(cos) && cos == 0)
                throw new ArgumentOutOfRangeException(nameof(degrees));
            return sin / cos;
        }

        /// <summary>Both for the price of one.</summary>
        public static void SinCos(double degrees, out double sin, out double cos)
        {
            if (double.IsNaN(degrees))
            {
                sin = cos = degrees;
                return;
            }

            if (degrees > 1e9 || degrees < -1e9)
                degrees = WithinOneTurn(degrees);
            int quadrants = (int)(degrees / 90 + (degrees < 0 ? -0.5 : 0.5));
            Kernels.SinCos((degrees - quadrants * 90.0) * RadiansPerDegree, quadrants, out sin, out cos);
        }

        /// <summary>From -180 to 180, exact on the axes and diagonals. The origin gives 0.</summary>
        public static double Atan2(double y, double x) =>
            Kernels.Atan2(y, x, out double eighths) * (180 / Maths.Pi) + eighths * 45;

        public static double Atan(double x) => Atan2(x, 1);

        public static double Asin(double x) => Atan2(x, Maths.OtherLeg(x));

        public static double Acos(double x) => Atan2(Maths.OtherLeg(x), x);

        /// <summary>The direction half way along the shorter arc, so 359° and 3° give 1°.</summary>
        public static double Mean(double a, double b) => Wrap360(a + Wrap180(b - a) * 0.5);

        /// <summary>The face I direction from the horizontal circle's readings in both faces (§2).</summary>
        public static double TwoFaceDirection(double faceOne, double faceTwo) => Mean(faceOne, faceTwo - 180);

        private static double WithinOneTurn(double degrees)
        {
            if (degrees > Largest || degrees < -Largest)
                throw new ArgumentOutOfRangeException(nameof(degrees));
            return degrees - (long)(degrees / 360) * 360.0;
        }
    }
}
