using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Instrument
{
    /// <summary>The instrument standing on one station: where it is and how it is oriented.</summary>
    public sealed class Setup
    {
        // Well above a zeroed tilt sensor's error, and well below what a kicked tripod leg does.
        private const double KnockDegrees = 2.0 / 60;

        private readonly Observation? _backsightSight;

        public Setup(int number, StationRecord? station, BacksightRecord? backsight, Observation? backsightSight, int warnings)
        {
            Number = number;
            Station = station;
            Backsight = backsight;
            _backsightSight = backsightSight;
            Warnings = warnings | (station == null ? Warning.StationLost : station.Warnings) | (
                backsight == null ? Warning.Unoriented : backsight.Warnings);
        }

        /// <summary>The seq of its first station record.</summary>
        public int Number { get; }

        /// <summary>Null if its record is damaged.</summary>
        public StationRecord? Station { get; }

        public BacksightRecord? Backsight { get; }

        public int Warnings { get; }

        /// <summary>Absent until the set-up is oriented.</summary>
        public double BearingOf(Observation sight) =>
            Backsight == null || Station == null ? Maybe.None : Angle.Wrap360(sight.Direction + Backsight.Orientation);

        public double SdBearingOf(Observation sight)
        {
            if (Backsight == null || Station == null)
                return Maybe.None;
            double sd = Maths.Hypot(sight.SdDirection, Backsight.SdOrientation);
            if (_backsightSight == null)
                return Maths.Hypot(sd, sight.SdCollimation);
            return _backsightSight.IsFaceTwo == sight.IsFaceTwo ? sd : Maths.Hypot(sd, 2 * sight.SdCollimation);
        }

        /// <summary>Whether the vertical axis leans otherwise than it did at the backsight. The tripod may then have turned too.</summary>
        public bool WasKnockedBefore(Observation sight)
        {
            Observation? before = _backsightSight;
            if (before == null || !Maybe.Has(before.TiltX + sight.TiltX))
                return false;
            double turned = sight.Direction - before.Direction + (sight.IsFaceTwo == before.IsFaceTwo ? 0 : 180);
            Angle.SinCos(turned, out double sin, out double cos);
            double x = sight.TiltX - ((before.TiltX * cos) - (before.TiltY * sin));
            double y = sight.TiltY - ((before.TiltX * sin) + (before.TiltY * cos));
            return (x * x) + (y * y) > KnockDegrees * KnockDegrees;
        }
    }
}
