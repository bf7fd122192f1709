using Alidade.Numerics;

namespace Alidade.Survey.Traverses
{
    /// <summary>One side of a traverse, with the angle at its beginning.</summary>
    public sealed class Leg
    {
        /// <summary>The point at its end.</summary>
        public string To = "";

        /// <summary>
        /// Clockwise from the point behind. It is the side's bearing where there is no sight back to turn from.
        /// </summary>
        public double Angle;
        public double SdAngle;

        /// <summary>Horizontal, on the ground.</summary>
        public double Length;
        public double SdLength;

        /// <summary>Grid length over ground length.</summary>
        public double Scale = 1;
        public bool IsByStadia;
        public double Rise = Maybe.None;
        public double SdRise;

        /// <summary>The coordinate differences, as <see cref="Traverse"/> last computed them.</summary>
        internal double North;
        internal double East;
    }
}
