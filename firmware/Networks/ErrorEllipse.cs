using Alidade.Numerics;

namespace Alidade.Networks
{
    /// <summary>
    /// The standard error ellipse, which holds the true point 39 times in 100. Times 2.45 it holds it 95 times.
    /// </summary>
    public sealed class ErrorEllipse
    {
        public ErrorEllipse(double sdNorth, double sdEast, double correlation)
        {
            double mean = (sdNorth * sdNorth + sdEast * sdEast) / 2;
            double half = (sdNorth * sdNorth - sdEast * sdEast) / 2;
            double covariance = correlation * sdNorth * sdEast;
            double spread = Maths.Hypot(half, covariance);
            Major = Maths.Sqrt(mean + spread);
            Minor = Maths.Sqrt(Maths.Max(0, mean - spread));
            Bearing = Angle.Wrap360(Angle.Atan2(covariance, half)) / 2;
        }

        /// <summary>Half the long axis, in metres.</summary>
        public double Major { get; }

        public double Minor { get; }

        /// <summary>Of the long axis, from 0 up to 180.</summary>
        public double Bearing { get; }
    }
}
