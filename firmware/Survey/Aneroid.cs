namespace Alidade.Survey
{
    /// <summary>The corrections of an aneroid, or of a pressure sensor in its place (§21).</summary>
    public static class Aneroid
    {
        /// <summary>
        /// At = A + a · t + a2 · t² for the barometer's own temperature t, then At + b · (C - At) + c for scale and index.
        /// The reading A, the coefficients and the reference pressure C share any one unit of pressure.
        /// </summary>
        public static double Correct(
            double reading, double celsius, double a, double a2, double b, double c, double referencePressure)
        {
            double atZeroCelsius = reading + (a + a2 * celsius) * celsius;
            return atZeroCelsius + b * (referencePressure - atZeroCelsius) + c;
        }
    }
}
