using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Instrument
{
    /// <summary>How far a barometric height can be trusted.</summary>
    public static class BaroErrors
    {
        /// <summary>The scatter of one averaged reading.</summary>
        public const double ReadingHpa = 0.007;

        // Recorded station pressure changes by 0.06, 0.16 and 0.31 hPa rms in 10, 30 and 60 minutes.
        private const double DriftHpaPerSecond = 0.31 / 3600;

        // Halfway between two readings half an hour apart, a straight line misses it by about 0.3 m.
        private const double WanderHpaPerRootSecond = 0.0016;

        // The twice-daily tide of about 1 hPa bends the line, which matters in a loop of hours.
        private const double BendHpaPerSecondSquared = 0.8e-8;

        // Assumed for how two units, and the air at their two places, drift apart: 0.01 hPa in an hour.
        private const double ApartHpaPerRootSecond = 0.01 / 60;
        private const double UncalibratedHpaPerKelvin = 0.015;

        // A manual aneroid is read to a twentieth of a millimetre (§21).
        private const double TypedReadingHpa = 0.07;
        private const double RangeMarginKelvins = 2;
        private const double RangeMarginHpa = 5;

        public static double ScatterHpa(int warnings) => (warnings & Warning.Manual) != 0 ? TypedReadingHpa : ReadingHpa;

        /// <summary>The part of the weather's change that follows no trend.</summary>
        public static double WalkHpa(double seconds) => WanderHpaPerRootSecond * Maths.Sqrt(Maths.Abs(seconds));

        /// <summary>What a second unit misses of the weather, this many seconds from a reading at a known height.</summary>
        public static double ApartHpa(double seconds) => ApartHpaPerRootSecond * Maths.Sqrt(Maths.Abs(seconds));

        public static bool IsOutsideRange(CalibrationRecord calibration, PressureReading reading) =>
            Beyond(reading.DieCelsius, calibration.AneroidColdest, calibration.AneroidWarmest) > RangeMarginKelvins
            || Beyond(reading.Hpa, calibration.AneroidLowestHpa, calibration.AneroidHighestHpa) > RangeMarginHpa;

        /// <summary>The weather's unknown change in this many seconds since a reading at a known height.</summary>
        public static double DriftHpa(double seconds) => DriftHpaPerSecond * Maths.Abs(seconds);

        /// <summary>What interpolating leaves of it, this many seconds after one control reading and before the next.</summary>
        public static double WanderHpa(double secondsAfter, double secondsBefore) => secondsAfter > 0 && secondsBefore > 0
            ? Maths.Hypot(
                WalkHpa(secondsAfter * secondsBefore / (secondsAfter + secondsBefore)), BendHpaPerSecondSquared * secondsAfter * secondsBefore)
            : 0;

        /// <summary>The chip's temperature term, or what its calibration leaves of it.</summary>
        public static double TemperatureHpa(CalibrationRecord calibration, double kelvins) => Maybe.Has(calibration.AneroidASd)
            ? calibration.AneroidASd * Maths.Abs(Maybe.Or(kelvins, 0))
            : TemperatureHpa(Maybe.Has(calibration.AneroidA), kelvins);

        /// <summary>The same where only the fact of a calibration is known. It is assumed to leave a fifth.</summary>
        public static double TemperatureHpa(bool isCalibrated, double kelvins) =>
            UncalibratedHpaPerKelvin * (isCalibrated ? 0.2 : 1) * Maths.Abs(Maybe.Or(kelvins, 0));

        /// <summary>A rise's standard deviation. Each kelvin of error in the air's temperature is 0.35 % of the rise.</summary>
        public static double SdRise(double sdHpa, double hpa, double airCelsius, double rise, bool airIsTyped) =>
            Maths.Hypot(sdHpa * 8019 * (1 + (airCelsius / 273)) / hpa, rise * 0.0035 * (airIsTyped ? 1.5 : 6));

        /// <summary>Seconds from one reading to a later one. Absent if the power was off between them and the clock not set.</summary>
        public static double SecondsBetween(PressureReading first, long firstTime, PressureReading second, long secondTime)
        {
            if (first.PowerOn == second.PowerOn && second.UptimeSeconds >= first.UptimeSeconds)
                return second.UptimeSeconds - first.UptimeSeconds;
            return firstTime != 0 && secondTime >= firstTime ? secondTime - firstTime : Maybe.None;
        }

        private static double Beyond(double value, double least, double most) => Maybe.Or(Maths.Max(least - value, value - most), 0);
    }
}
