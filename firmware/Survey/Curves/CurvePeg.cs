using Alidade.Numerics;

namespace Alidade.Survey
{
    /// <summary>One line of a <see cref="CurveTable"/>. What its method does not use is absent.</summary>
    public sealed class CurvePeg
    {
        /// <summary>In the curve's frame.</summary>
        public Position Place = null!;

        /// <summary>What a main point is called.</summary>
        public string? Role;

        /// <summary>Along the curve from its start.</summary>
        public double Arc = Maybe.None;

        /// <summary>The abscissa runs from the curve's end back towards the corner, not from its start.</summary>
        public bool IsFromEnd;
        public double Along = Maybe.None;

        /// <summary>To the right of one who walks the abscissa.</summary>
        public double Offset = Maybe.None;
        public double Deflection = Maybe.None;

        /// <summary>From the peg before.</summary>
        public double Chord = Maybe.None;
        public double ToStart = Maybe.None;
        public double ToEnd = Maybe.None;
    }
}
