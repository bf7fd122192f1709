using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Calibrations
{
    /// <summary>
    /// What any pairs of faces show on the side: the readings' noise, the rough index and the tilt sensor's zero.
    /// </summary>
    internal sealed class PairTally
    {
        private int _count;
        private int _tilts;
        private double _firstIndex;
        private double _noiseSquares;
        private double _zeroX;
        private double _zeroY;

        public void Add(FacePair pair)
        {
            if (_count++ == 0)
                _firstIndex = pair.Index;
            _noiseSquares += pair.Noise * pair.Noise;
            if (!Maybe.Has(pair.TiltZeroX))
                return;
            _tilts++;
            _zeroX += pair.TiltZeroX;
            _zeroY += pair.TiltZeroY;
        }

        /// <summary>How far a pair's index is from the first pair's.</summary>
        public double IndexOff(FacePair pair) => _count == 0 ? 0 : Angle.Wrap180(pair.Index - _firstIndex);

        /// <summary>Of one pointing with its reading, in square seconds. The floor keeps the weights finite.</summary>
        public double PointingVariance(CalibrationRecord calibration) =>
            Maths.Max(((calibration.PointingSd * calibration.PointingSd) + (_noiseSquares / _count)) * 3600 * 3600, 0.1);

        /// <summary>Of the tilt that is left in a pair, in square seconds.</summary>
        public double TiltVariance(CalibrationRecord calibration)
        {
            double seconds = (_tilts == _count ? FacePair.TiltReadingSd : calibration.LevelSd) * 3600;
            return Maths.Max(seconds * seconds, 0.1);
        }

        public void ApplyTiltZero(CalibrationRecord draft)
        {
            if (_tilts == 0)
                return;
            draft.TiltZeroX = _zeroX / _tilts;
            draft.TiltZeroY = _zeroY / _tilts;
            draft.TiltSd = FacePair.TiltReadingSd * Maths.Sqrt(1 + (0.5 / _tilts));
        }
    }
}
