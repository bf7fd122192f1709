namespace Alidade.Storage
{
    /// <summary>What outlives a job: the settings, the calibration and the one before it, and which job is open.</summary>
    public sealed class Configuration
    {
        public Settings Settings = new();
        public CalibrationRecord Calibration = new();

        /// <summary>Kept packed, since it is seldom wanted and the heap is small. Empty if there is none.</summary>
        public byte[] PreviousCalibration = new byte[0];
        public int JobNumber;

        /// <summary>The calibration's bytes as last saved or loaded, since packing it takes a quarter of a turn.</summary>
        public byte[]? SavedCalibration { get; internal set; }

        /// <summary>A copy to change and save. It shares the parts, so replace them rather than altering them.</summary>
        public Configuration Copy() => new()
        {
            Settings = Settings,
            Calibration = Calibration,
            PreviousCalibration = PreviousCalibration,
            JobNumber = JobNumber,
        };
    }
}
