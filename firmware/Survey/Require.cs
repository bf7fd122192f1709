using Alidade.Numerics;

namespace Alidade.Survey
{
    /// <summary>The range check that the methods share. An absent number is outside every range.</summary>
    internal static class Require
    {
        public static void Within(double value, double least, double most, string advice)
        {
            if (double.IsNaN(value) || value < least || value > most)
                throw new RefusalException(ErrorCode.BadValue, advice);
        }
    }
}
