namespace Alidade.Survey
{
    /// <summary>How a vertical circle is numbered (§17), by what it reads in face I and face II at elevation α.</summary>
    public enum Numbering
    {
        /// <summary>90° − α and 270° + α.</summary>
        Zenith,

        /// <summary>90° + α and 270° − α.</summary>
        Nadir,

        /// <summary>α and 180° − α: the book's usual circle.</summary>
        Elevation,

        /// <summary>360° − α and 180° + α.</summary>
        Depression,

        /// <summary>Twice 0° to 180° from the zenith: 90° − α in both faces.</summary>
        Halves,

        /// <summary>Four times 0° to 90° from the horizon: α in both faces, with a minus below the horizon.</summary>
        Quadrants,
    }
}
