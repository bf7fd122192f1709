using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Programs.Angles
{
    /// <summary>
    /// Half the difference between the faces is a constant of the instrument (§2, §17). So a first pair must show a
    /// believable one, and later pairs the same one.
    /// </summary>
    internal sealed class FaceCheck
    {
        private const double SlackDegrees = 3 * Angle.ArcSecond;
        private const string Advice = "Sight it again, or undo back to its face I pointing.";

        private readonly double _allowance;
        private double _sum;

        /// <summary><paramref name="allowance"/> widens every limit.</summary>
        public FaceCheck(double allowance)
        {
            _allowance = allowance + SlackDegrees;
        }

        /// <summary>Of the pairs that passed.</summary>
        public int Count { get; private set; }

        public double Mean => Count == 0 ? 0 : _sum / Count;

        /// <summary>The collimation error that a pair of directions shows.</summary>
        public static double Collimation(double faceOne, Observation two) =>
            Angle.Wrap180(two.Direction - faceOne) / 2 * Angle.Sin(two.Zenith);

        /// <summary>Refuses the pair, or gives its warnings. It changes nothing; <see cref="Add"/> does.</summary>
        public int Horizontal(Step step, double collimation, Observation two)
        {
            // A manual instrument's trunnion tilt is unknown, and shows on steep sights.
            double trunnion = Sights.IsTyped(step) ? Corrector.UntestedSd * Angle.Cos(two.Zenith) : 0;
            double sd = Maths.Hypot(Maths.Hypot(two.SdDirection, trunnion), Count == 0 ? two.SdCollimation : 0);
            return Test(step, collimation, sd);
        }

        public int Vertical(Step step, double index, Observation two) => Test(step, index, two.SdZenith);

        public void Add(double halfDifference, int warnings)
        {
            if ((warnings & Warning.OverLimit) != 0)
                return;
            _sum += halfDifference;
            Count++;
        }

        private int Test(Step step, double half, double sd)
        {
            double limit = (Sights.CheckSds * sd) + _allowance + (Count == 0 && Sights.IsTyped(step) ? Sights.GrossDegrees : 0);
            return Sights.Check(step, 2 * (half - Mean), 2 * limit, "The faces disagree by", Advice);
        }
    }
}
