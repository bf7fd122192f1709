using Alidade.Numerics;

namespace Alidade.Survey
{
    public static class VerticalCircle
    {
        /// <summary>What a circle numbered from the zenith would read: 0° to 360°, above 180° in face II.</summary>
        public static double ToZenith(double reading, Numbering numbering, bool isFaceTwo)
        {
            if (numbering == Numbering.Halves)
            {
                Require.Within(reading, 0, 180, "a circle numbered in halves reads 0 to 180 degrees; check the reading");
                return isFaceTwo ? 360 - reading : reading;
            }

            if (numbering == Numbering.Quadrants)
            {
                Require.Within(reading, -90, 90, "a circle in quadrants reads up to 90 degrees, with a minus below the horizon");
                return isFaceTwo ? 270 + reading : 90 - reading;
            }

            Require.Within(reading, numbering == Numbering.Elevation ? -180 : 0, 360, "the reading must be 0 to 360 degrees");
            return Angle.Wrap360(numbering switch
            {
                Numbering.Nadir => 180 - reading,
                Numbering.Elevation => 90 - reading,
                Numbering.Depression => 90 + reading,
                _ => reading,
            });
        }
    }
}
