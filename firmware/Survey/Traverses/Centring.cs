using Alidade.Numerics;

namespace Alidade.Survey.Traverses
{
    /// <summary>What an instrument or a target that stands off its mark does to an angle, in degrees (§5).</summary>
    public static class Centring
    {
        /// <summary>The most that an offset at the station can do. On a straight traverse it is 2e/s.</summary>
        public static double AtStation(double offset, double back, double fore, double angle)
        {
            double chord = Maths.Sqrt(Maths.Max(0, (back * back) + (fore * fore) - (2 * back * fore * Angle.Cos(angle))));
            return AtTarget(offset, back) * AtTarget(chord, fore) * Angle.RadiansPerDegree;
        }

        /// <summary>The most that an offset at one target can do: e/s.</summary>
        public static double AtTarget(double offset, double side)
        {
            Require.Within(offset, 0, 1e9, "give the offset without a sign");
            Require.Within(side, 0.001, 1e9, "a side of no length joins coincident points; give its length");
            return offset / side / Angle.RadiansPerDegree;
        }

        /// <summary>The angle's deviation when the instrument and both targets are each centred to this deviation.</summary>
        public static double Sd(double sdOffset, double back, double fore, double angle) =>
            Maths.Hypot(AtStation(sdOffset, back, fore, angle), Maths.Hypot(AtTarget(sdOffset, back), AtTarget(sdOffset, fore)));
    }
}
