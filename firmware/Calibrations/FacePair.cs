using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Calibrations
{
    /// <summary>One mark sighted in both faces, with only the circles' curves taken out. Angles are degrees.</summary>
    public sealed class FacePair
    {
        /// <summary>What a burst leaves of the tilt sensor's noise and its 17″ steps.</summary>
        public const double TiltReadingSd = 3 * Angle.ArcSecond;

        public FacePair(RawReading faceOne, RawReading faceTwo, Corrector corrector)
        {
            // The encoder may be mounted any way round. Of the two indexes that fit, take the one that keeps face I below 180°.
            double v = corrector.VCircle(faceOne.V);
            Zenith = Angle.Wrap360(v - corrector.VCircle(faceTwo.V)) / 2;
            Index = Angle.Wrap180(v - Zenith);
            HalfDifference = Angle.Wrap180(corrector.HzCircle(faceTwo.Hz) - 180 - corrector.HzCircle(faceOne.Hz)) / 2;
            Angle.SinCos(Zenith, out double sin, out double cos);
            SinZenith = sin;
            CosZenith = cos;
            TiltZeroX = (faceOne.TiltX + faceTwo.TiltX) / 2;
            TiltZeroY = (faceOne.TiltY + faceTwo.TiltY) / 2;
            TiltX = (faceOne.TiltX - faceTwo.TiltX) / 2;
            TiltY = (faceOne.TiltY - faceTwo.TiltY) / 2;
            Noise = (faceOne.Noise + faceTwo.Noise) / 2;
        }

        public double Zenith { get; }

        public double SinZenith { get; }

        public double CosZenith { get; }

        public double Index { get; }

        /// <summary>What face I's horizontal reading lacks.</summary>
        public double HalfDifference { get; }

        /// <summary>The alidade has turned half round, so the true tilt cancels. Absent without a tilt sensor.</summary>
        public double TiltZeroX { get; }

        public double TiltZeroY { get; }

        /// <summary>The true tilt in face I, since the sensor's zero cancels. Absent without a tilt sensor.</summary>
        public double TiltX { get; }

        public double TiltY { get; }

        public double Noise { get; }
    }
}
