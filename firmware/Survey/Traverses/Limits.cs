using Alidade.Numerics;

namespace Alidade.Survey.Traverses
{
    /// <summary>The misclosures that a traverse may have. An absent setting takes the default.</summary>
    public sealed class Limits
    {
        public const double UsualDegreesPerRootAngle = 1.5 / 60;
        public const double UsualMetresPerRootMetre = 0.015;

        private const double Deviations = 3;

        public double DegreesPerRootAngle = Maybe.None;
        public double MetresPerRootMetre = Maybe.None;
        public double HeightMetres = Maybe.None;

        public static bool IsOver(double misclosure, double limit) =>
            Maybe.Has(misclosure + limit) && Maths.Abs(misclosure) > limit;

        public double OfAngles(int count) => Maybe.Or(DegreesPerRootAngle, UsualDegreesPerRootAngle) * Maths.Sqrt(count);

        /// <summary>
        /// §6's limit is for taped sides and theodolite angles, so the default widens for stadia and for a compass.
        /// </summary>
        public double OfPosition(Traverse traverse)
        {
            if (Maybe.Has(MetresPerRootMetre))
                return MetresPerRootMetre * Maths.Sqrt(traverse.Length);
            double variance = 0;
            for (int i = 0; i < traverse.Count; i++)
            {
                Leg leg = traverse.LegAt(i);
                double across = traverse.IsByCompass ? leg.Length * leg.SdAngle * Angle.RadiansPerDegree : 0;
                variance += (across * across) + (leg.IsByStadia ? leg.SdLength * leg.SdLength : 0);
            }

            return Maths.Hypot(UsualMetresPerRootMetre * Maths.Sqrt(traverse.Length), Deviations * Maths.Sqrt(variance));
        }

        public double OfHeight(Traverse traverse)
        {
            Estimate? end = traverse.End;
            double variance = end == null || end == traverse.Start ? 0 : end.VarianceHeight + traverse.Start.VarianceHeight;
            for (int i = 0; i < traverse.Count; i++)
                variance += traverse.LegAt(i).SdRise * traverse.LegAt(i).SdRise;
            return Maybe.Or(HeightMetres, Deviations * Maths.Sqrt(variance));
        }
    }
}
