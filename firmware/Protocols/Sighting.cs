using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Protocols
{
    /// <summary>A corrected pointing as a commercial instrument shows it, in degrees.</summary>
    internal sealed class Sighting
    {
        private const int Uncorrected = Warning.Uncalibrated | Warning.AxesUntested | Warning.TiltUnzeroed;
        private const int Doubtful =
            Warning.Knocked | Warning.OutsideRange | Warning.Stale | Warning.Damaged | Warning.StationLost
            | Warning.Unchecked | Warning.MiddleHair | Warning.Suspect;

        private readonly double _bearing;
        private readonly int _warnings;

        /// <summary>Without a bearing, the direction from the circle's zero stands for it.</summary>
        public Sighting(Observation sight, double bearing, int warnings)
        {
            Sight = sight;
            _bearing = Maybe.Or(bearing, sight.Direction);
            _warnings = warnings;
        }

        public Observation Sight { get; }

        /// <summary>The stored shot that gives this pointing a distance, if there is one.</summary>
        public ShotRecord? Shot { get; init; }

        public ShotResult? Result { get; init; }

        public double Hz => Angle.Wrap360(Sight.IsFaceTwo ? _bearing + 180 : _bearing);

        public double V => Angle.Wrap360(Sight.IsFaceTwo ? 360 - Sight.Zenith : Sight.Zenith);

        public bool IsUncorrected => (_warnings & Uncorrected) != 0;

        public bool IsDoubtful => (_warnings & Doubtful) != 0;
    }

    internal delegate Work? SightingTaken(Sighting sighting);
}
