using Alidade.Numerics;

namespace Alidade.Survey.Traverses
{
    /// <summary>A place in metres with its variances in m². The height may be absent.</summary>
    public sealed class Estimate
    {
        public double North;
        public double East;
        public double Height = Maybe.None;
        public double VarianceNorth;
        public double VarianceEast;
        public double Covariance;
        public double VarianceHeight;

        /// <summary>Adds an independent error that moves the point by this much.</summary>
        public void AddError(double north, double east)
        {
            VarianceNorth += north * north;
            VarianceEast += east * east;
            Covariance += north * east;
        }

        /// <summary>Adds the errors of another point, of which this one takes these shares.</summary>
        public void Inherit(Estimate other, double northShare, double eastShare, double heightShare)
        {
            VarianceNorth += northShare * northShare * other.VarianceNorth;
            VarianceEast += eastShare * eastShare * other.VarianceEast;
            Covariance += northShare * eastShare * other.Covariance;
            VarianceHeight += heightShare * heightShare * other.VarianceHeight;
        }

        /// <summary>A junction point (§6): the mean of where several free traverses end, each weighted by its variance.</summary>
        public static Estimate Mean(Estimate[] ends)
        {
            const double LeastVariance = 1e-12;
            double weights = 0, heightWeights = 0;
            for (int i = 0; i < ends.Length; i++)
            {
                weights += 1 / (ends[i].VarianceNorth + ends[i].VarianceEast + LeastVariance);
                heightWeights += Maybe.Has(ends[i].Height) ? 1 / (ends[i].VarianceHeight + LeastVariance) : 0;
            }

            var mean = new Estimate { Height = heightWeights > 0 ? 0 : Maybe.None };
            for (int i = 0; i < ends.Length; i++)
            {
                Estimate end = ends[i];
                double share = 1 / (end.VarianceNorth + end.VarianceEast + LeastVariance) / weights;
                double heightShare = Maybe.Has(end.Height) ? 1 / (end.VarianceHeight + LeastVariance) / heightWeights : 0;
                mean.North += share * end.North;
                mean.East += share * end.East;
                mean.Height += heightShare * Maybe.Or(end.Height, 0);
                mean.Inherit(end, share, share, heightShare);
            }

            return mean;
        }
    }
}
