using Alidade.Numerics;

namespace Alidade.Survey
{
    /// <summary>Rises that follow one another. A misclosure is shared by the legs' variances, which is least squares.</summary>
    public sealed class HeightLine
    {
        private readonly double[] _rises;
        private readonly double[] _variances;

        public HeightLine(int mostLegs)
        {
            _rises = new double[mostLegs + 1];
            _variances = new double[mostLegs + 1];
        }

        public int Count { get; private set; }

        /// <summary>From the start to the end, as measured.</summary>
        public double Rise => _rises[Count];

        public double Sd => Maths.Sqrt(_variances[Count]);

        public void Add(double rise, double sd)
        {
            Require.Within(sd, 1e-9, 1e9, "a leg needs a standard deviation above 0");
            _rises[Count + 1] = _rises[Count] + rise;
            _variances[Count + 1] = _variances[Count] + (sd * sd);
            Count++;
        }

        /// <summary>From the start. The misclosure is measured minus known, or absent on an open line.</summary>
        public double RiseAfter(int legs, double misclosure) => _rises[legs] - (Maybe.Or(misclosure, 0) * Share(legs));

        public double SdAfter(int legs, bool isClosed) => Maths.Sqrt(_variances[legs] * (isClosed ? 1 - Share(legs) : 1));

        private double Share(int legs) => _variances[legs] / _variances[Count];
    }
}
