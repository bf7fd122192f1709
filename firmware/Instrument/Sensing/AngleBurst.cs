using Alidade.Hal;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Instrument
{
    /// <summary>
    /// Averages the circles and the tilt over about a third of a second, and refuses a reading that is not sound.
    /// </summary>
    public sealed class AngleBurst : Work
    {
        public const int Groups = 8;
        private const int PauseMs = 30;
        private const int TiltSamplesPerGroup = 4;
        private const int TiltStartTries = 40;
        private const int TiltBadFramesAllowed = 3;

        private readonly Sensors _sensors;
        private readonly CircleSamples _hz;
        private readonly CircleSamples _v;
        private readonly int _groupSize;
        private int _group;
        private double _tiltX;
        private double _tiltY;
        private int _tiltCount;
        private int _tiltBadFrames;
        private int _tiltWaits;
        private int _fingerprint;
        private bool _tiltStirred;

        public AngleBurst(Sensors sensors)
        {
            _sensors = sensors;
            _hz = new CircleSamples(sensors.Hz);
            _v = new CircleSamples(sensors.V);
            _groupSize = Maths.Max(2, (ChipTraits.Samples(sensors.Settings) + Groups - 1) / Groups);
        }

        /// <summary>Filled in when the work is done.</summary>
        public RawReading Reading { get; } = new();

        public override Work? Advance()
        {
            if (TakeTilt())
            {
                for (int i = 0; i < _groupSize; i++)
                {
                    TakeOne(_hz);
                    TakeOne(_v);
                }

                if (++_group == Groups)
                {
                    Conclude();
                    return null;
                }
            }

            _sensors.Clock.Sleep(PauseMs);
            return this;
        }

        private void TakeOne(CircleSamples samples)
        {
            while (!samples.Take(_group < Groups / 2))
                _sensors.Clock.Sleep(10);
        }

        // False while the chip is being set up.
        private bool TakeTilt()
        {
            ITiltSensor? tilt = _sensors.Tilt;
            for (int taken = 0; tilt != null && taken < _groupSize && taken < TiltSamplesPerGroup; taken++)
            {
                SensorStatus status = tilt.Read();
                if (status == SensorStatus.OutOfRange)
                    throw new RefusalException(ErrorCode.OutOfLevel,
                        "The tilt sensor is beyond its range. Level the instrument.");
                if (status != SensorStatus.Ok)
                {
                    if (status == SensorStatus.Starting ? ++_tiltWaits > TiltStartTries : ++_tiltBadFrames > TiltBadFramesAllowed)
                        throw Sensors.Failure("tilt", status);
                    return false;
                }

                if (_tiltCount++ == 0)
                    _fingerprint = tilt.Fingerprint;
                _tiltStirred |= tilt.Fingerprint != _fingerprint;
                _tiltX += tilt.XDegrees;
                _tiltY += tilt.YDegrees;
            }

            return true;
        }

        private void Conclude()
        {
            Settings settings = _sensors.Settings;
            double noise = ChipTraits.Noise(settings);
            Reading.Warnings = _sensors.CheckBattery() | (_hz.BadFrames > 0 ? Warning.HzGlitch : 0)
                | (_v.BadFrames > 0 ? Warning.VGlitch : 0) | (_tiltBadFrames > 0 ? Warning.TiltGlitch : 0);

            // Only a chip whose noise spans its counts is sure to stir.
            string? frozen = noise >= 2 * _sensors.StepDegrees ? _hz.FrozenHead ?? _v.FrozenHead : null;
            if (_tiltCount > 0 && !_tiltStirred)
                frozen ??= "tilt";
            if (frozen != null && settings.ChecksFrozen)
                throw Sensors.Frozen(frozen);

            string? moving = _hz.Moves(noise, _sensors.StepDegrees) ? "hz" : _v.Moves(noise, _sensors.StepDegrees) ? "v" : null;
            if (moving != null)
            {
                throw new RefusalException(
                    ErrorCode.Moving,
                    moving + " (" + Sensors.Title(moving)
                        + ") is moving. Let the telescope rest and measure again. If it was at rest, run selftest.");
            }

            Reading.Hz = _hz.Mean;
            Reading.V = _v.Mean;
            Reading.Noise = Maths.Hypot(_hz.SdOfMean, _v.SdOfMean) * 0.7071;
            if (_tiltCount > 0)
            {
                Reading.TiltX = _tiltX / _tiltCount;
                Reading.TiltY = _tiltY / _tiltCount;
            }
        }
    }
}
