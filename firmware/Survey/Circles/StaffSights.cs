namespace Alidade.Survey
{
    /// <summary>
    /// Graduations of a plumb staff sighted in both faces, as in the two-peg test. The four set-ups are: peg A near and peg B far
    /// from the first station, then B near and A far from the second. Lengths are metres.
    /// </summary>
    public sealed class StaffSights
    {
        public const int SetUps = 4;

        public StaffSights(int maxPairs)
        {
            SetUp = new int[maxPairs];
            Graduation = new double[maxPairs];
            FaceOne = new double[maxPairs];
            FaceTwo = new double[maxPairs];
            TiltSeconds = new double[maxPairs];
        }

        /// <summary>Taped level, from the trunnion axis to the staff's face, for each set-up.</summary>
        public double[] Distance { get; } = new double[SetUps];

        public double TapeSd { get; set; }

        public int Pairs { get; set; }

        public int[] SetUp { get; }

        public double[] Graduation { get; }

        /// <summary>The raw readings in degrees.</summary>
        public double[] FaceOne { get; }

        public double[] FaceTwo { get; }

        /// <summary>How far the front is raised in face I, or zero where that is not measured.</summary>
        public double[] TiltSeconds { get; }

        /// <summary>The variance of one pointing with its reading, in square seconds.</summary>
        public double PointingVariance { get; set; }

        /// <summary>The variance of the tilt that <see cref="TiltSeconds"/> leaves in a whole set-up.</summary>
        public double TiltVariance { get; set; }
    }
}
