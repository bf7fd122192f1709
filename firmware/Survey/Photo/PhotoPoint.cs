using Alidade.Survey.Figures;

namespace Alidade.Survey.Photo
{
    /// <summary>A point from two photographs, with its standard deviations.</summary>
    public sealed class PhotoPoint
    {
        private readonly Propagation _solved;

        internal PhotoPoint(Propagation solved) => _solved = solved;

        public double North => _solved.Results[0];

        public double East => _solved.Results[1];

        public double Height => _solved.Results[2];

        /// <summary>The first photograph's height less the second's. Absent for a parallax, which gives only one.</summary>
        public double HeightCheck => _solved.Results[3];

        /// <summary>In plan, from the first camera.</summary>
        public double Distance => _solved.Results[4];

        public double SdNorth => _solved.Sd(0);

        public double SdEast => _solved.Sd(1);

        public double SdHeight => _solved.Sd(2);

        public double SdHeightCheck => Numerics.Maybe.Has(HeightCheck) ? _solved.Sd(3) : Numerics.Maybe.None;

        public double SdDistance => _solved.Sd(4);
    }
}
