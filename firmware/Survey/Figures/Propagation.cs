namespace Alidade.Survey.Figures
{
    public delegate double[] Formula(double[] observations);

    /// <summary>Carries independent errors through a formula by small differences, one observation a call.</summary>
    public sealed class Propagation
    {
        // Small enough to be linear, and large enough to show in coordinates of millions of metres.
        private const double Nudge = 0.01;

        private readonly Formula _formula;
        private readonly double[] _observations;
        private readonly double[] _variances;
        private readonly double[] _covariances;

        public Propagation(Formula formula, double[] observations)
        {
            _formula = formula;
            _observations = observations;
            Results = formula(observations);
            _variances = new double[Results.Length];
            _covariances = new double[Results.Length];
        }

        public double[] Results { get; }

        public void Add(int observation, double sd)
        {
            double kept = _observations[observation];
            if (!Numerics.Maybe.Has(kept + sd) || sd == 0)
                return;
            double[] nudged = new double[_observations.Length];
            System.Array.Copy(_observations, nudged, nudged.Length);
            nudged[observation] += sd * Nudge;
            double[] moved = _formula(nudged);
            double previous = 0;
            for (int i = 0; i < moved.Length; i++)
            {
                double error = (moved[i] - Results[i]) / Nudge;
                _variances[i] += error * error;
                _covariances[i] += error * previous;
                previous = error;
            }
        }

        public double Sd(int result) => Numerics.Maths.Sqrt(_variances[result]);

        /// <summary>The point whose north is this result, and whose east is the next.</summary>
        public Traverses.Estimate PointAt(int result) => new()
        {
            North = Results[result],
            East = Results[result + 1],
            VarianceNorth = _variances[result],
            VarianceEast = _variances[result + 1],
            Covariance = _covariances[result + 1],
        };
    }
}
