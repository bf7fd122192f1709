using Alidade.Numerics;

namespace Alidade.Survey
{
    /// <summary>An angle added up on the circle several times, with only the first and last readings taken (§3).</summary>
    public static class Repetition
    {
        /// <summary>The single angle. <paramref name="rough"/> tells how many whole turns the total holds.</summary>
        public static double Mean(double first, double last, double rough, int count)
        {
            Require.Within(count, 1, 100, "the count of repetitions must be 1 to 100");
            Require.Within(rough, 0, 360, "the rough angle must be 0 to 360 degrees");
            return Angle.Wrap360(rough + (Angle.Wrap180(last - first - (count * rough)) / count));
        }

        /// <summary>The circle is read twice in all, but both marks are sighted every time.</summary>
        public static double Sd(double readingSd, double pointingSd, int count) =>
            Maths.Sqrt(2 * ((readingSd * readingSd / count) + (pointingSd * pointingSd)) / count);
    }
}
