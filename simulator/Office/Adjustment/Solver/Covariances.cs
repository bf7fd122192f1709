using System.Runtime.CompilerServices;

namespace Alidade.Simulator.Office.Adjustment.Solver;

/// <summary>Covariances of the results, on the scale of the stated deviations.</summary>
internal sealed class Covariances
{
    private readonly SparseInverse _pinned;
    private readonly List<double[]> _motions, _shares = [];

    // With Z the pinned inverse, G the motions and W the constrained unknowns, the datum's covariance is (I − GGᵀW) Z (I − WGGᵀ).
    // That is Z − GHᵀ − HGᵀ, where H = U − ½ G (GᵀWU) and U = ZWG.
    public Covariances(NormalMatrix normal, List<double[]> motions, double[] constrained)
    {
        (_pinned, _motions) = (normal.Invert(), motions);
        foreach (double[] motion in motions)
        {
            double[] weighted = new double[motion.Length];
            for (int i = 0; i < weighted.Length; i++)
                weighted[i] = motion[i] * constrained[i];
            double[] share = normal.Solve(weighted);
            foreach (double[] other in motions)
                Vectors.Subtract(share, Vectors.Dot(share, other, constrained) / 2, other);
            _shares.Add(share);
        }
    }

    /// <summary>Of an unknown with itself, or of a point's north with its east.</summary>
    public double OfUnknowns(int one, int other)
    {
        double covariance = _pinned[one, other];
        for (int k = 0; k < _motions.Count; k++)
            covariance -= _motions[k][one] * _shares[k][other] + _shares[k][one] * _motions[k][other];
        return covariance;
    }

    /// <summary>Of two adjusted observations in one block. No datum changes it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double OfRows(Equations equations, int row, int other)
    {
        int[] unknowns = equations.Unknowns;
        double sum = 0;
        for (int a = row * Equations.Width; a < (row + 1) * Equations.Width; a++)
        {
            for (int b = other * Equations.Width; b < (other + 1) * Equations.Width; b++)
            {
                if (unknowns[a] >= 0 && unknowns[b] >= 0)
                    sum += equations.Terms[a] * equations.Terms[b] * _pinned[unknowns[a], unknowns[b]];
            }
        }

        return sum;
    }
}
