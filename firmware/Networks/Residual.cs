using Alidade.Numerics;

namespace Alidade.Networks
{
    /// <summary>How one observation fits. A zenith angle's figures are those of the height difference that it gives.</summary>
    public sealed class Residual
    {
        private const double LeastRedundancy = 0.001;

        internal Residual(int observation, double value, double sd, double redundancy)
        {
            Observation = observation;
            Value = value;
            Sd = sd;
            Redundancy = redundancy;
        }

        public int Observation { get; }

        /// <summary>Adjusted less observed, in degrees or metres.</summary>
        public double Value { get; }

        /// <summary>The observation's deviation as it was weighted.</summary>
        public double Sd { get; }

        /// <summary>The share of an error in the observation that shows in its residual, from 0 to 1.</summary>
        public double Redundancy { get; }

        /// <summary>The residual's size in its own standard deviations. Absent if nothing checks the observation.</summary>
        public double Normalised => Redundancy < LeastRedundancy ? Maybe.None : Maths.Abs(Value) / (Sd * Maths.Sqrt(Redundancy));
    }
}
