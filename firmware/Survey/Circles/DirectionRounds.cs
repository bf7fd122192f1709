using Alidade.Numerics;

namespace Alidade.Survey
{
    /// <summary>
    /// Marks sighted in both faces, set after set, with the base turned between sets. Pair = set × marks + mark.
    /// </summary>
    public sealed class DirectionRounds
    {
        public DirectionRounds(int marks, int maxSets)
        {
            Marks = marks;
            FaceOne = new double[marks * maxSets];
            FaceTwo = new double[marks * maxSets];
            CotZenith = new double[marks];
            TiltSeconds = new double[marks * maxSets];
            for (int i = 0; i < FaceTwo.Length; i++)
                FaceTwo[i] = Maybe.None;
        }

        public int Marks { get; }

        /// <summary>How many sets have at least one whole pair.</summary>
        public int Sets { get; set; }

        public int Pairs { get; set; }

        /// <summary>The raw readings in degrees. Face II is absent until it is taken.</summary>
        public double[] FaceOne { get; }

        public double[] FaceTwo { get; }

        /// <summary>One for each mark.</summary>
        public double[] CotZenith { get; }

        /// <summary>How far the left side is raised in face I, or zero where that is not measured.</summary>
        public double[] TiltSeconds { get; }

        /// <summary>The variance of one pointing with its reading, in square seconds.</summary>
        public double PointingVariance { get; set; }

        /// <summary>The variance of the tilt that <see cref="TiltSeconds"/> leaves.</summary>
        public double TiltVariance { get; set; }

        /// <summary>The pairs left over once the marks' directions and the sets' orientations are fixed.</summary>
        public int Spare => Pairs - Marks - Sets + 1;

        /// <summary>The mark's angle from the first one, as the first set read it.</summary>
        public double AngleTo(int mark) => FaceOne[mark] - FaceOne[0];
    }
}
