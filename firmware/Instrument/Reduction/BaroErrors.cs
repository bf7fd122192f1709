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
        private const double UncalibratedHpaPerKelvin = 0.015;

        /// <summary>The weather's unknown change in this many seconds since a reading at a known height.</summary>
        public static double DriftHpa(double seconds) => DriftHpaPerSecond * Maths.Abs(seconds);

        /// <summary>What interpolating leaves of it, this many seconds after one control reading and before the next.</summary>
        public static double WanderHpa(double secondsAfter, double secondsBefore) => secondsAfter > 0 && secondsBefore > 0
            ? WanderHpaPerRootSecond * Maths.Sqrt(secondsAfter * secondsBefore / (secondsAfter + secondsBefore))
            : 0;

        /// <summary>The chip's temperature term, or the fifth of it that a calibration is assumed to leave.</summary>
        public static double TemperatureHpa(CalibrationRecord calibration, double kelvins) =>
            UncalibratedHpaPerKelvin * (Maybe.Has(calibration.AneroidA) ? 0.2 : 1) * Maths.Abs(Maybe.Or(kelvins, 0));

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
    }
}
