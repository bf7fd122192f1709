using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;

namespace Alidade.Instrument
{
    /// <summary>A sight's length and what it gives for the height, from stadia hairs or a known distance. All in metres.</summary>
    public sealed class SightLength
    {
        private const double SteepestDegrees = 89;

        /// <summary>Horizontal, on the ground.</summary>
        public double Distance;
        public double SdDistance;

        /// <summary>From the trunnion axis to the point aimed at, with curvature and refraction.</summary>
        public double Rise;

        /// <summary>Includes the reading of the middle hair, if there is one.</summary>
        public double SdRise;

        /// <summary>The height above its mark of the point aimed at.</summary>
        public double TargetHeight;

        /// <summary>How far the middle hair is from where the outer two put it, when that is more than reading errors explain.</summary>
        public double MiddleHairOff;

        public static SightLength FromStadia(
            Observation sight, double upper, double middle, double lower, bool middleReset, CalibrationRecord calibration, double refraction)
        {
            double intercept = upper - lower;
            if (intercept <= 0)
                throw new RefusalException(ErrorCode.BadValue, "The upper reading must be greater than the lower. Read the staff again.");
            double slope = SlopeOf(sight);
            double k = calibration.StadiaK;

            // Where the middle hair stood while the outer two were read: on a sloping sight it is not quite halfway.
            double between = ((upper + lower) / 2) - (intercept * slope / (4 * k));
            double distance = StadiaDistance(intercept, slope, calibration);
            for (int pass = 0; middleReset && pass < 5 && distance > 0; pass++)
                distance = StadiaDistance(intercept, slope + ((between - middle) / distance), calibration);
            if (distance <= 0)
                throw new RefusalException(ErrorCode.BadValue, "These readings give no distance. Read the staff again.");

            // Rounding to whole millimetres adds 1/√12 mm to each reading.
            double cos2 = 1 / (1 + (slope * slope));
            double hairSd = Maths.Hypot(calibration.StaffSd * distance / (100 * Maths.Sqrt(cos2)), 0.00029);
            double scaleSd = Maths.Hypot(1.4142 * k * hairSd * cos2, distance * calibration.StadiaKSd / k);
            double zenithSd = sight.SdZenithOnStaff * Angle.RadiansPerDegree;
            SightLength length = Along(sight, distance, refraction, middle);
            length.SdDistance = Maths.Hypot(scaleSd, 2 * distance * slope * zenithSd);
            length.SdRise = Maths.Hypot(Maths.Hypot(scaleSd * slope, distance * (1 - (slope * slope)) * zenithSd), hairSd);
            if (!middleReset && Maths.Abs(middle - between) > (5.5 * hairSd) + 0.0015)
                length.MiddleHairOff = middle - between;
            return length;
        }

        public static SightLength FromDistance(Observation sight, double distance, double sdDistance, double targetHeight, double refraction)
        {
            double slope = SlopeOf(sight);
            SightLength length = Along(sight, distance, refraction, targetHeight);
            length.SdDistance = sdDistance;
            length.SdRise = TrigHeight.SdRise(distance, sdDistance, slope, sight.SdZenith);
            return length;
        }

        public static SightLength FromSlope(Observation sight, double slopeDistance, double sdSlope, double targetHeight, double refraction)
        {
            SlopeOf(sight);
            Angle.SinCos(sight.Zenith, out double sin, out double cos);
            double across = slopeDistance * sight.SdZenith * Angle.RadiansPerDegree;
            SightLength length = Along(sight, slopeDistance * sin, refraction, targetHeight);
            double bending = TrigHeight.RefractionSd * length.Distance * length.Distance / (2 * TrigHeight.EarthRadius);
            length.SdDistance = Maths.Hypot(sdSlope * sin, across * cos);
            length.SdRise = Maths.Hypot(Maths.Hypot(sdSlope * cos, across * sin), bending);
            return length;
        }

        private static SightLength Along(Observation sight, double distance, double refraction, double targetHeight) =>
            new() { Distance = distance, Rise = TrigHeight.Rise(distance, sight.Zenith, refraction), TargetHeight = targetHeight };

        // §26, plus the term it drops for the hairs' unequal spread on a plumb staff: 4 mm at 150 m and 45°.
        private static double StadiaDistance(double intercept, double slope, CalibrationRecord calibration)
        {
            double cos2 = 1 / (1 + (slope * slope));
            double k = calibration.StadiaK;
            return (calibration.StadiaC * Maths.Sqrt(cos2)) + (k * intercept * (cos2 - ((1 - cos2) / (4 * k * k))));
        }

        private static double SlopeOf(Observation sight)
        {
            if (Maths.Abs(sight.Zenith - 90) > SteepestDegrees)
                throw new RefusalException(
                    ErrorCode.NoSolution, "A sight straight up or down gives no distance or height. Aim lower, or move the station.");
            return Angle.Tan(90 - sight.Zenith);
        }
    }
}
