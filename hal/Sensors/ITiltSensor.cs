namespace Alidade.Hal
{
    /// <summary>A two-axis level that turns with the alidade. Its own zero offset is still in the readings.</summary>
    public interface ITiltSensor
    {
        /// <summary>How far the sensor's X axis points above the horizon. It is mounted pointing along the sight in face I.</summary>
        double XDegrees { get; }

        /// <summary>How far its Y axis points above the horizon. It points to the left of that sight.</summary>
        double YDegrees { get; }

        /// <summary>Differs from one sample to the next on a live chip, whose noise stirs all its outputs.</summary>
        int Fingerprint { get; }

        /// <summary>Takes one sample, or one step of setting the chip up. It never throws, sleeps or allocates.</summary>
        SensorStatus Read();
    }
}
