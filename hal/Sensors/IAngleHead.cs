namespace Alidade.Hal
{
    /// <summary>One read head on a circle.</summary>
    public interface IAngleHead
    {
        /// <summary>The last good reading, from 0 up to 360, in the chip's own sense of turning.</summary>
        double Degrees { get; }

        /// <summary>Takes one sample. It never throws, sleeps or allocates.</summary>
        SensorStatus Read();
    }
}
