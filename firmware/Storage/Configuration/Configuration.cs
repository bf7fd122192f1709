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

        /// <summary>Eight bytes for each job that was downloaded: its number, and how long its file was then.</summary>
        internal byte[] Downloads { get; set; } = new byte[0];

        /// <summary>The calibration's bytes as last saved or loaded, since packing it takes a quarter of a turn.</summary>
        public byte[]? SavedCalibration { get; internal set; }

        /// <summary>A copy to change and save. It shares the parts, so replace them rather than altering them.</summary>
        public Configuration Copy() => new()
        {
            Settings = Settings,
            Calibration = Calibration,
            PreviousCalibration = PreviousCalibration,
            JobNumber = JobNumber,
            Downloads = Downloads,
        };

        /// <summary>How many bytes of a job are known to be copied elsewhere.</summary>
        public int DownloadedBytes(int jobNumber)
        {
            for (int at = 0; at + 8 <= Downloads.Length; at += 8)
            {
                if (LittleEndian.ReadSigned32(Downloads, at) == jobNumber)
                    return LittleEndian.ReadSigned32(Downloads, at + 4);
            }

            return 0;
        }

        /// <summary>Notes that for one job, and forgets the jobs that are not among <paramref name="jobNumbers"/>.</summary>
        public void SetDownloadedBytes(int jobNumber, int bytes, int[] jobNumbers)
        {
            byte[] marks = new byte[8 * jobNumbers.Length];
            for (int i = 0; i < jobNumbers.Length; i++)
            {
                LittleEndian.Write32(marks, 8 * i, (uint)jobNumbers[i]);
                LittleEndian.Write32(marks, (8 * i) + 4, (uint)(jobNumbers[i] == jobNumber ? bytes : DownloadedBytes(jobNumbers[i])));
            }

            Downloads = marks;
        }
    }
}
