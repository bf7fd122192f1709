namespace Alidade.Hal
{
    /// <summary>A thin adapter over Iot.Device.Bmxx80. It checks nothing: the core's driver does.</summary>
    public interface IBarometerPort
    {
        /// <summary>Reads consecutive registers past the library. False unless the whole transfer was acknowledged.</summary>
        bool ReadRegisters(int address, int firstRegister, byte[] into);

        /// <summary>
        /// Constructs the library's driver anew, waits out the chip's reset, and asks for 16 times pressure, 2 times
        /// temperature and single humidity oversampling with the filter off. False if the library threw.
        /// </summary>
        bool Open(int address, bool isBme280);

        /// <summary>
        /// One forced conversion through the library's Read. Stores pascals and degrees Celsius in
        /// <paramref name="values"/> as the library gave them. False if it threw or called them invalid.
        /// </summary>
        bool Measure(double[] values);
    }
}
