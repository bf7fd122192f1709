namespace Alidade.Networks
{
    /// <summary>What an observation measures. Angles are degrees and run clockwise; lengths are metres.</summary>
    public enum ObservationKind
    {
        /// <summary>A circle reading: the bearing less the orientation of its set.</summary>
        Direction,

        /// <summary>At the station, from the backsight to the target.</summary>
        Angle,
        Azimuth,
        Zenith,

        /// <summary>Horizontal.</summary>
        Distance,
        SlopeDistance,
        HeightDifference,
        NorthDifference,
        EastDifference,

        /// <summary>An observed coordinate of the target; it has no station.</summary>
        North,
        East,
        Height,
    }
}
