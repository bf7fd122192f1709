using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;

namespace Alidade.Instrument
{
    /// <summary>Applies one calibration to raw readings. docs/corrections.md has the model.</summary>
    public sealed class Corrector
    {
        /// <summary>Assumed for an axis error that no two-face test has found.</summary>
        public const double UntestedSd = 120 * Angle.ArcSecond;

        // A sight this little beyond the vertical circle's calibrated range is as good as one at its edge.
        private const double RangeSlackDegrees = 2;

        private readonly double _sinCollimation;
        private readonly double _cosCollimation;
        private readonly double _sinTrunnion;
        private readonly double _cosTrunnion;
        private readonly double _hzVariance;
        private readonly double _vSd;
        private readonly double _indexVariance;
        private readonly double _leastZenith;
        private readonly double _mostZenith;
        private readonly double _trunnionVariance;
        private readonly double _pointingVariance;
        private readonly bool _hasTiltZero;

        public Corrector(CalibrationRecord calibration)
        {
            Calibration = calibration;
            Angle.SinCos(calibration.Collimation, out _sinCollimation, out _cosCollimation);
            Angle.SinCos(calibration.Trunnion, out _sinTrunnion, out _cosTrunnion);
            _hzVariance = Square(Maybe.Or(calibration.HzSd, calibration.WorstSd));
            _vSd = Maybe.Or(calibration.VSd, calibration.WorstSd);
            _indexVariance = Square(Maybe.Or(calibration.IndexSd, UntestedSd));
            _leastZenith = Maybe.Or(calibration.VLeastZenith, 0) - RangeSlackDegrees;
            _mostZenith = Maybe.Or(calibration.VMostZenith, 180) + RangeSlackDegrees;
            _trunnionVariance = Square(Maybe.Or(calibration.TrunnionSd, UntestedSd));
            _pointingVariance = Square(calibration.PointingSd);
            _hasTiltZero = Maybe.Has(calibration.TiltSd);
            Warnings = (Maybe.Has(calibration.HzSd + calibration.VSd) ? 0 : Warning.Uncalibrated)
                | (Maybe.Has(calibration.CollimationSd + calibration.IndexSd) ? 0 : Warning.AxesUntested);
        }

        public CalibrationRecord Calibration { get; }

        /// <summary>What this calibration lacks.</summary>
        public int Warnings { get; }

        /// <summary>The curve's value at a reading, in degrees.</summary>
        public static double CurveAt(double[]? termsSeconds, double readingDegrees)
        {
            if (termsSeconds == null)
                return 0;

            // Clenshaw's recurrence: one sine and cosine serve every harmonic.
            Angle.SinCos(readingDegrees, out double sin, out double cos);
            double twice = 2 * cos;
            double a1 = 0, a2 = 0, b1 = 0, b2 = 0;
            for (int i = (termsSeconds.Length & ~1) - 2; i >= 0; i -= 2)
            {
                double a = termsSeconds[i] + (twice * a1) - a2;
                double b = termsSeconds[i + 1] + (twice * b1) - b2;
                a2 = a1;
                a1 = a;
                b2 = b1;
                b1 = b;
            }

            return ((a1 * cos) - a2 + (b1 * sin)) * Angle.ArcSecond;
        }

        /// <summary>The horizontal circle's angle, with only its curve taken out.</summary>
        public double HzCircle(double reading) => reading - CurveAt(Calibration.HzTermsSeconds, reading);

        public double VCircle(double reading) => reading - CurveAt(Calibration.VTermsSeconds, reading);

        /// <summary>What the vertical curve leaves at a zenith angle from 0 to 180, without the index.</summary>
        public double VSdAt(double zenith)
        {
            double[]? profile = Calibration.VProfileSeconds;
            if (profile == null)
                return _vSd;
            double place = zenith * (profile.Length - 1) / 180.000001;
            int below = (int)place;
            return (profile[below] + ((place - below) * (profile[below + 1] - profile[below]))) * Angle.ArcSecond;
        }

        public double Pressure(PressureReading reading) => Maybe.Has(Calibration.AneroidA + reading.DieCelsius)
            ? Aneroid.Correct(
                reading.Hpa, reading.DieCelsius, Calibration.AneroidA, Calibration.AneroidA2, Calibration.AneroidB, Calibration.AneroidC,
                CalibrationRecord.AneroidReferenceHpa)
            : reading.Hpa;

        public int PressureWarnings(PressureReading reading) => !Maybe.Has(Calibration.AneroidA + reading.DieCelsius) ? Warning.Uncalibrated
            : BaroErrors.IsOutsideRange(Calibration, reading) ? Warning.OutsideRange : 0;

        public Observation Correct(RawReading raw)
        {
            if (raw.IsManual)
                return Observation.FromCircles(raw.Hz, raw.V, raw.Noise);
            var sight = new Observation();
            Correct(raw, sight);
            return sight;
        }

        internal void Correct(RawReading raw, Observation sight)
        {
            // The line of sight as a unit vector on the alidade, turned by the collimation and then by the trunnion tilt.
            Angle.SinCos(VCircle(raw.V) - Calibration.Index, out double sin, out double cos);
            double forward = _cosCollimation * sin;
            double right = (_sinCollimation * _cosTrunnion) + (_cosCollimation * cos * _sinTrunnion);
            double up = (_cosCollimation * cos * _cosTrunnion) - (_sinCollimation * _sinTrunnion);

            sight.Warnings = Warnings | raw.Warnings;
            sight.TiltX = sight.TiltY = Maybe.None;
            double levelSd = Calibration.LevelSd;
            if (_hasTiltZero && !double.IsNaN(raw.TiltX))
            {
                // The smallest rotation that stands the vertical axis plumb. A tilt is small enough to be its own sine.
                sight.TiltX = raw.TiltX - Calibration.TiltZeroX;
                sight.TiltY = raw.TiltY - Calibration.TiltZeroY;
                double plumbForward = sight.TiltX * Angle.RadiansPerDegree;
                double plumbRight = -sight.TiltY * Angle.RadiansPerDegree;
                double plumbUp = 1 - (((plumbForward * plumbForward) + (plumbRight * plumbRight)) / 2);
                double along = (plumbForward * forward) + (plumbRight * right);
                double shift = up + (along / 2);
                forward -= plumbForward * shift;
                right -= plumbRight * shift;
                up = along + (plumbUp * up);
                levelSd = Calibration.TiltSd;
            }
            else if (!double.IsNaN(raw.TiltX))
            {
                sight.Warnings |= Warning.TiltUnzeroed;
            }

            double level = Maths.Hypot(forward, right);
            sight.IsFaceTwo = sin < 0;
            sight.Direction = Angle.Wrap360(HzCircle(raw.Hz) + Angle.Atan2(right, forward));
            sight.Zenith = Angle.Atan2(level, up);
            if (sight.Zenith < _leastZenith || sight.Zenith > _mostZenith)
                sight.Warnings |= Warning.OutsideRange;

            double noiseVariance = raw.Noise * raw.Noise;
            double levelVariance = levelSd * levelSd;
            double cosecant2 = level > 0.001 ? 1 / (level * level) : 1e6;
            double vSd = VSdAt(sight.Zenith);
            double onStaff = (vSd * vSd) + _indexVariance + noiseVariance + levelVariance;
            sight.SdDirection = Maths.Sqrt(
                _hzVariance + noiseVariance + ((_pointingVariance + ((_trunnionVariance + levelVariance) * up * up)) * cosecant2));
            sight.SdZenithOnStaff = Maths.Sqrt(onStaff);
            sight.SdZenith = Maths.Sqrt(onStaff + _pointingVariance);
            sight.SdCollimation = Maybe.Or(Calibration.CollimationSd, UntestedSd);
        }

        private static double Square(double x) => x * x;
    }
}
