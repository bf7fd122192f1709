using Alidade.Numerics;

namespace Alidade.Instrument
{
    /// <summary>A pointing with every instrument error taken out. Angles are degrees.</summary>
    public sealed class Observation
    {
        /// <summary>Clockwise from the circle's zero, and the same in both faces.</summary>
        public double Direction;

        /// <summary>From the plumb line, 0 to 180 in both faces.</summary>
        public double Zenith;
        public bool IsFaceTwo;

        /// <summary>Includes the observer's pointing, but not the collimation's share, which cancels within one face.</summary>
        public double SdDirection;
        public double SdZenith;

        /// <summary>The zenith angle's deviation without the pointing: a staff is read wherever the hair falls.</summary>
        public double SdZenithOnStaff;
        public double SdCollimation;

        /// <summary>How far the instrument's front and left side are raised. Absent without a zeroed tilt sensor.</summary>
        public double TiltX = Maybe.None;
        public double TiltY = Maybe.None;
        public int Warnings;

        /// <summary>A pointing read by eye on a manual theodolite. A zenith reading above 180° is face II.</summary>
        public static Observation FromCircles(double hz, double zenith, double sd)
        {
            bool isFaceTwo = zenith > 180;
            return new Observation
            {
                Direction = Angle.Wrap360(isFaceTwo ? hz - 180 : hz),
                Zenith = isFaceTwo ? 360 - zenith : zenith,
                IsFaceTwo = isFaceTwo,
                SdDirection = sd,
                SdZenith = sd,
                SdZenithOnStaff = sd,
            };
        }
    }
}
