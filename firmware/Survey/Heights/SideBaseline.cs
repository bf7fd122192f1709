using Alidade.Numerics;

namespace Alidade.Survey
{
    /// <summary>The triangle of a baseline AB and a point that cannot be reached, from the inner angles at A and B.</summary>
    public sealed class SideBaseline
    {
        private readonly double _length;
        private readonly double _sinApex;
        private readonly double _cosApex;

        public SideBaseline(double length, double angleA, double angleB)
        {
            Require.Within(length, 0.01, 1e5, "the baseline must be 0.01 m to 100 km; give its horizontal length");
            Require.Within(
                Maths.Min(angleA, angleB), 0.01, 180, "the point is in line with the baseline; lay the baseline across");
            Apex = 180 - angleA - angleB;
            if (Apex < 0.01)
            {
                throw new RefusalException(
                    ErrorCode.NoSolution, "the two sights do not meet; check both angles, or lay a longer baseline");
            }

            _length = length;
            Angle.SinCos(Apex, out _sinApex, out _cosApex);
            FromA = length * Angle.Sin(angleB) / _sinApex;
            FromB = length * Angle.Sin(angleA) / _sinApex;
        }

        /// <summary>The angle at the point.</summary>
        public double Apex { get; }

        /// <summary>The horizontal distance to the point.</summary>
        public double FromA { get; }

        public double FromB { get; }

        /// <summary>The standard deviation of a · FromA + b · FromB. Both distances share the errors of the triangle.</summary>
        public double SdOf(double a, double b, double sdLength, double sdAngleA, double sdAngleB)
        {
            double perDegree = Angle.RadiansPerDegree / _sinApex;
            double byA = FromA * ((a * _cosApex) + b) * perDegree * sdAngleA;
            double byB = FromB * (a + (b * _cosApex)) * perDegree * sdAngleB;
            return Maths.Hypot(Maths.Hypot(byA, byB), ((a * FromA) + (b * FromB)) * sdLength / _length);
        }
    }
}
