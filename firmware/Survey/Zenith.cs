using Alidade.Numerics;

namespace Alidade.Survey
{
    /// <summary>Zenith angles (§17): 0° is straight up, 90° is level in face I and 270° is level in face II.</summary>
    public static class Zenith
    {
        // Just under sin 1°.
        private const double SteepestSine = 0.01745;

        public static bool IsFaceTwo(double zenith) => Maybe.Has(zenith) && zenith > 180;

        public static double ToFaceOne(double zenith) => IsFaceTwo(zenith) ? 360 - zenith : zenith;

        /// <summary>How much the circle reads too high. Subtract it from a reading in either face.</summary>
        public static double IndexError(double faceOne, double faceTwo) => Angle.Wrap180(faceOne + faceTwo) * 0.5;

        /// <summary>The face I zenith angle, free of index error.</summary>
        public static double TwoFaceMean(double faceOne, double faceTwo) => faceOne - IndexError(faceOne, faceTwo);

        /// <summary>Sine and cosine of the elevation α, in either face. Refuses a sight within 1° of the vertical.</summary>
        internal static void Elevation(double zenith, out double sin, out double cos)
        {
            Require.Within(zenith, 0, 360, "the zenith angle must be 0 to 360 degrees; a level sight is 90, or 270 in face II");
            Angle.SinCos(zenith, out cos, out sin);
            if (cos < 0)
                cos = -cos;
            if (cos < SteepestSine)
            {
                throw new RefusalException(
                    ErrorCode.NoSolution,
                    "the sight is within 1 degree of straight up or down; sight from further away (a level sight has zenith 90)");
            }
        }
    }
}
