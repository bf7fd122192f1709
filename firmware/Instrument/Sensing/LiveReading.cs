using Alidade.Hal;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Instrument
{
    /// <summary>One corrected sample of both circles, for a display or a stream. Taking it allocates nothing.</summary>
    public sealed class LiveReading
    {
        // Even a tilt sensor in 17″ steps stirs within this many samples.
        private const int SamplesUntilFrozen = 12;

        private const double StillDegrees = 50 * Angle.ArcSecond;
        private const double NewSampleShare = 0.125;

        private readonly Sensors _sensors;
        private readonly Corrector _corrector;
        private readonly RawReading _raw = new();
        private readonly bool _circlesStir;
        private readonly double[] _last = new double[5];
        private readonly int[] _repeats = new int[5];

        public LiveReading(Sensors sensors, Corrector corrector)
        {
            _sensors = sensors;
            _corrector = corrector;
            _raw.Noise = ChipTraits.Noise(sensors.Settings);
            _circlesStir = _raw.Noise >= 2 * sensors.StepDegrees;
        }

        /// <summary>Valid after an <see cref="Update"/> that returned true.</summary>
        public Observation Sight { get; } = new();

        /// <summary>After an <see cref="Update"/> that returned false: the sensor at fault, and a word for the fault.</summary>
        public string FailedSensor { get; private set; } = "";

        public string Fault { get; private set; } = "";

        public bool Update() => Sample() && Correct();

        /// <summary>
        /// As <see cref="Update"/>, but it also checks the battery and samples until every sensor has stirred, so that not
        /// one stale number is shown. That takes two samples as a rule.
        /// </summary>
        public bool UpdateChecked()
        {
            int battery = _sensors.BatteryState();
            if (battery < 0)
                return Fail("battery", "flat");
            _raw.Warnings = battery;
            for (int taken = 0; Sample(); taken++)
            {
                if (!_sensors.Settings.ChecksFrozen || HaveAllStirred(taken))
                    return Correct();
                _sensors.Clock.Sleep(10);
            }

            return false;
        }

        private bool Sample()
        {
            if (!Read(_sensors.Hz, 0) || !Read(_sensors.V, 2))
                return false;
            double turned = _sensors.Hz.Degrees - _raw.Hz;
            _raw.Hz = _sensors.Hz.Degrees;
            _raw.V = _sensors.V.Degrees;
            ITiltSensor? tilt = _sensors.Tilt;
            if (tilt != null)
            {
                SensorStatus status = tilt.Read();
                if (status != SensorStatus.Ok)
                    return Fail("tilt", SensorStatusText.Word(status));
                if (IsFrozen(4, tilt.Fingerprint))
                    return Fail("tilt", "frozen");
                Smooth(tilt, turned);
            }

            return true;
        }

        // One sample of the tilt is far noisier than a fine circle, so it is smoothed while the instrument stands still.
        private void Smooth(ITiltSensor tilt, double turned)
        {
            double x = tilt.XDegrees - _raw.TiltX;
            double y = tilt.YDegrees - _raw.TiltY;
            bool isStill = !double.IsNaN(x) && (x * x) + (y * y) + (turned * turned) < StillDegrees * StillDegrees;
            _raw.TiltX = isStill ? _raw.TiltX + (x * NewSampleShare) : tilt.XDegrees;
            _raw.TiltY = isStill ? _raw.TiltY + (y * NewSampleShare) : tilt.YDegrees;
        }

        private bool Correct()
        {
            _corrector.Correct(_raw, Sight);
            return true;
        }

        private bool HaveAllStirred(int withinSamples)
        {
            for (int slot = 0; slot < _repeats.Length; slot++)
            {
                if (_repeats[slot] >= withinSamples)
                    return false;
            }

            return true;
        }

        private bool Read(Circle circle, int slot)
        {
            if (!circle.Read())
                return Fail(circle.SecondFailed ? circle.Name + "2" : circle.Name, circle.Status == SensorStatus.Ok
                    ? "heads-differ" : SensorStatusText.Word(circle.Status));
            if (_circlesStir && IsFrozen(slot, circle.First.Degrees))
                return Fail(circle.Name, "frozen");
            if (_circlesStir && circle.Second != null && IsFrozen(slot + 1, circle.Second.Degrees))
                return Fail(circle.Name + "2", "frozen");
            return true;
        }

        private bool IsFrozen(int slot, double value)
        {
            _repeats[slot] = value == _last[slot] ? _repeats[slot] + 1 : 0;
            _last[slot] = value;
            return _repeats[slot] >= SamplesUntilFrozen && _sensors.Settings.ChecksFrozen;
        }

        private bool Fail(string sensor, string fault)
        {
            FailedSensor = sensor;
            Fault = fault;
            return false;
        }
    }
}
