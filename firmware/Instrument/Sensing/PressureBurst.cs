using Alidade.Hal;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Instrument
{
    /// <summary>Averages a few conversions of the barometer, and refuses a reading that is not sound.</summary>
    public sealed class PressureBurst : Work
    {
        private const int Samples = 6;
        private const int FailuresAllowed = 3;

        // About twenty times the chip's noise, or two metres of height.
        private const double SteadyWithinHpa = 0.25;

        private readonly Sensors _sensors;
        private readonly IBarometer _barometer;
        private double _sumHpa;
        private double _sumCelsius;
        private double _leastHpa = double.MaxValue;
        private double _mostHpa;
        private int _count;
        private int _failures;

        public PressureBurst(Sensors sensors, int powerOn)
        {
            _sensors = sensors;
            _barometer = sensors.Barometer
                ?? throw new RefusalException(ErrorCode.NotReady,
                    "No barometer is fitted. Fit one and enter: set barometer=bmp280");
            Reading.PowerOn = powerOn;
        }

        /// <summary>Filled in when the work is done.</summary>
        public PressureReading Reading { get; } = new();

        public override Work? Advance()
        {
            SensorStatus status = _barometer.Read();
            if (status != SensorStatus.Ok)
            {
                if (++_failures > FailuresAllowed)
                    throw Sensors.Failure("barometer", status);
                return this;
            }

            _sumHpa += _barometer.PressureHpa;
            _sumCelsius += _barometer.DieCelsius;
            _leastHpa = Maths.Min(_leastHpa, _barometer.PressureHpa);
            _mostHpa = Maths.Max(_mostHpa, _barometer.PressureHpa);
            if (++_count < Samples)
                return this;

            if (_mostHpa == _leastHpa && _sensors.Settings.ChecksFrozen)
                throw Sensors.Frozen("barometer");
            if (_mostHpa - _leastHpa > SteadyWithinHpa)
                throw new RefusalException(ErrorCode.Moving,
                    "The barometer is unsteady. Stand still, shield it from the wind and read again.");
            Reading.Hpa = _sumHpa / Samples;
            Reading.DieCelsius = _sumCelsius / Samples;
            Reading.Warnings = _sensors.CheckBattery() | (_failures > 0 ? Warning.BarometerGlitch : 0);
            Reading.UptimeSeconds = (int)(_sensors.Clock.UptimeMs / 1000);
            return null;
        }
    }
}
