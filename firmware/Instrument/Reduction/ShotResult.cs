using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Instrument
{
    /// <summary>What a shot gives, in degrees and metres. Whatever cannot be known is absent.</summary>
    public sealed class ShotResult
    {
        public string? StationId;

        /// <summary>Null if the shot's calibration is lost.</summary>
        public Observation? Sight;
        public double Bearing = Maybe.None;
        public double SdBearing = Maybe.None;

        /// <summary>Horizontal, on the ground.</summary>
        public double Distance = Maybe.None;
        public double SdDistance = Maybe.None;

        /// <summary>Along the line of sight.</summary>
        public double Slope = Maybe.None;

        /// <summary>From the station's mark to the point's.</summary>
        public double Rise = Maybe.None;
        public double SdRise = Maybe.None;
        public Coordinates Place = new();

        /// <summary>This shot less what was known of the point before.</summary>
        public double OffBearing = Maybe.None;
        public double OffNorth = Maybe.None;
        public double OffEast = Maybe.None;
        public double OffHeight = Maybe.None;
        public double MiddleHairOff;
        public int Warnings;
    }
}
