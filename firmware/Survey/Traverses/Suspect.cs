using Alidade.Numerics;

namespace Alidade.Survey.Traverses
{
    /// <summary>One observation that, if it alone were wrong, would explain why a traverse does not close (§6).</summary>
    public sealed class Suspect
    {
        private Suspect(int index, bool isSide, double error, double left)
        {
            Index = index;
            IsSide = isSide;
            Error = error;
            Left = left;
        }

        /// <summary>The point where the angle was measured, or where the side begins.</summary>
        public int Index { get; }

        public bool IsSide { get; }

        /// <summary>How much too large it would be, in metres or degrees.</summary>
        public double Error { get; }

        /// <summary>The misclosure in metres that would be left without that error.</summary>
        public double Left { get; }

        /// <summary>A wrong side shifts the end along that side. Call it after <see cref="Traverse.Adjust"/>.</summary>
        public static Suspect Side(Traverse traverse, int index)
        {
            Leg leg = traverse.LegAt(index);
            double length = leg.Length * leg.Scale;
            double along = ((traverse.NorthMisclosure * leg.North) + (traverse.EastMisclosure * leg.East)) / length;
            double across = ((traverse.EastMisclosure * leg.North) - (traverse.NorthMisclosure * leg.East)) / length;
            return new Suspect(index, true, along / leg.Scale, along < length ? Maths.Abs(across) : traverse.Misclosure);
        }

        /// <summary>
        /// A wrong angle swings all that follows about its station, and a wrong compass bearing only its own side.
        /// Call it after <see cref="Traverse.Carry"/>.
        /// </summary>
        public static Suspect Turn(Traverse traverse, int index)
        {
            double north = 0, east = 0;
            for (int i = index; i < traverse.Count && (i == index || !traverse.IsByCompass); i++)
            {
                Leg leg = traverse.LegAt(i);
                north += leg.North;
                east += leg.East;
            }

            double wantedNorth = north - traverse.NorthMisclosure;
            double wantedEast = east - traverse.EastMisclosure;
            double error = Maybe.Or(
                traverse.AngleMisclosure, Angle.Wrap180(Angle.Atan2(east, north) - Angle.Atan2(wantedEast, wantedNorth)));
            Angle.SinCos(error, out double sin, out double cos);
            double left = Maths.Hypot((north * cos) + (east * sin) - wantedNorth, (east * cos) - (north * sin) - wantedEast);
            return new Suspect(index, false, error, left);
        }
    }
}
