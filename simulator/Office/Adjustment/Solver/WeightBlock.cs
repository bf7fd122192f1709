using Alidade.Simulator.Files;
using Alidade.Simulator.Office.Gama;
using MathNet.Numerics.LinearAlgebra.Double;

namespace Alidade.Simulator.Office.Adjustment.Solver;

/// <summary>
/// A run of observations that is correlated with no other, and the inverse of its covariance. Most are one long.
/// </summary>
internal sealed class WeightBlock(int first, int count, double[] weights)
{
    public const int MostCorrelated = 2000;

    public readonly int First = first, End = first + count;

    public double Weight(int row, int other) => weights[(row - First) * (End - First) + other - First];

    public static List<WeightBlock> Split(Sight[] sights, GamaNetwork network)
    {
        var blocks = new List<WeightBlock>(sights.Length);
        for (int first = 0, end; first < sights.Length; first = end)
        {
            GamaCluster cluster = network.Clusters[sights[first].Cluster];
            end = first + 1;
            for (int reach = 0; cluster.Covariance is { } band && end < sights.Length
                && sights[end].Cluster == sights[first].Cluster; end++)
            {
                int row = sights[end - 1].Row;
                reach = Math.Max(reach, row + band[row].AsSpan().LastIndexOfAnyExcept(0.0));
                if (sights[end].Row > reach)
                    break;
            }

            double sd = sights[first].Given.Sd;
            blocks.Add(
                new WeightBlock(first, end - first, end == first + 1 ? [1 / (sd * sd)] : Invert(sights[first..end], cluster)));
        }

        return blocks;
    }

    private static double[] Invert(Sight[] sights, GamaCluster cluster)
    {
        if (sights.Length > MostCorrelated)
            throw new InputException(
                $"Line {cluster.Line}: more than {MostCorrelated} observations are correlated. Split the <cov-mat>.");
        DenseMatrix covariance = DenseMatrix.Create(sights.Length, sights.Length, (i, k) =>
            cluster.Covariance![sights[Math.Min(i, k)].Row].ElementAtOrDefault(Math.Abs(sights[i].Row - sights[k].Row)));
        try
        {
            return covariance.Cholesky().Solve(DenseMatrix.CreateIdentity(sights.Length)).ToColumnMajorArray();
        }
        catch (ArgumentException e)
        {
            throw new InputException(
                $"Line {cluster.Line}: the <cov-mat> is not positive definite. Check its order: the upper band, row by row.", e);
        }
    }
}
