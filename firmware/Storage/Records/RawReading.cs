using Alidade.Numerics;

namespace Alidade.Storage
{
    /// <summary>The sensors' mean over one burst, before any correction. Angles are degrees.</summary>
    public sealed class RawReading
    {
        /// <summary>The mean of the horizontal circle's heads, growing clockwise.</summary>
        public double Hz;

        /// <summary>The mean of the vertical circle's heads, growing from the zenith towards the horizon in face I.</summary>
        public double V;
        public double TiltX = Maybe.None;
        public double TiltY = Maybe.None;

        /// <summary>The standard deviation of a circle's mean, from the scatter of the burst.</summary>
        public double Noise;
        public int Warnings;

        /// <summary>The circles were read by eye on a manual theodolite, so no calibration of ours applies.</summary>
        public bool IsManual => (Warnings & Warning.Manual) != 0;

        public void Visit(Fields fields)
        {
            Hz = fields.Circle("hz_raw", Hz);
            V = fields.Circle("v_raw", V);
            TiltX = fields.SmallAngle("tilt_x", TiltX);
            TiltY = fields.SmallAngle("tilt_y", TiltY);
            Noise = fields.SmallAngle("noise", Noise);
            Warnings = fields.Flags("flags", Warnings, Warning.Words);
        }

        /// <summary>The same for a reading that a record may lack.</summary>
        public static RawReading? VisitOptional(Fields fields, RawReading? reading)
        {
            if (!fields.Flag("sighted", reading != null))
                return null;
            reading ??= new RawReading();
            reading.Visit(fields);
            return reading;
        }
    }
}
