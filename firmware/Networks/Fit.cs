using Alidade.Numerics;

namespace Alidade.Networks
{
    /// <summary>What an adjustment says of the observations as a whole.</summary>
    public sealed class Fit
    {
        /// <summary>A sound observation's normalised residual passes this once in a thousand.</summary>
        public const double CriticalValue = 3.29;

        private readonly double[] _orientations;
        private double _runnerUp;

        internal Fit(int sets)
        {
            _orientations = new double[2 * sets];
            for (int i = 0; i < _orientations.Length; i++)
                _orientations[i] = Maybe.None;
        }

        /// <summary>Coordinates or heights; the orientations are counted apart.</summary>
        public int Unknowns { get; internal set; }

        public int Orientations { get; internal set; }

        public int Observations { get; internal set; }

        public int Iterations { get; internal set; }

        public int Redundancy => Observations - Unknowns - Orientations;

        /// <summary>
        /// The standard deviation of unit weight: 1 if the observations are as good as stated. Absent with no redundancy.
        /// </summary>
        public double Sigma { get; internal set; } = Maybe.None;

        /// <summary>A bad fit widens the results' deviations. A good one, which may be luck, does not narrow them.</summary>
        public double SdFactor => Maths.Max(1, Maybe.Or(Sigma, 1));

        /// <summary>How many observations nothing checks.</summary>
        public int Unchecked { get; private set; }

        /// <summary>The largest normalised residual, if any observation is checked.</summary>
        public Residual? Worst { get; private set; }

        public bool HasSuspect => Worst != null && Worst.Normalised > CriticalValue;

        /// <summary>Whether an error in another observation would explain the misfit about as well.</summary>
        public bool HasRival => Worst != null && Worst.Normalised * Worst.Normalised - _runnerUp * _runnerUp < 4;

        /// <summary>Add it to a direction of the set to get a bearing. Absent if none of its directions was used.</summary>
        public double Orientation(int set) => _orientations[2 * set];

        public double SdOrientation(int set) => _orientations[2 * set + 1] * SdFactor;

        internal void Orient(int set, double orientation, double sd)
        {
            _orientations[2 * set] = orientation;
            _orientations[2 * set + 1] = sd;
        }

        internal void Take(Residual residual)
        {
            double normalised = residual.Normalised;
            if (!Maybe.Has(normalised))
            {
                Unchecked++;
                return;
            }

            double worst = Worst == null ? 0 : Worst.Normalised;
            _runnerUp = Maths.Max(_runnerUp, Maths.Min(worst, normalised));
            if (Worst == null || normalised > worst)
                Worst = residual;
        }
    }
}
