using System.Runtime.CompilerServices;
using CSparse.Storage;

namespace Alidade.Simulator.Office.Adjustment.Solver;

/// <summary>
/// The entries of an inverse that lie in the pattern of its Cholesky factor, by Takahashi's recurrence. They include every pair
/// of
/// unknowns that share an observation, which is all that deviations, ellipses and redundancy numbers need.
/// </summary>
internal sealed class SparseInverse
{
    private readonly int[] _starts, _rows, _positions;
    private readonly double[] _values;

    public SparseInverse(CompressedColumnStorage<double> lower, int[] order)
    {
        int count = lower.ColumnCount;
        (_starts, _rows, _values, _positions) =
            (lower.ColumnPointers, lower.RowIndices, new double[lower.Values.Length], new int[count]);
        double[] column = new double[count], sums = new double[count];
        for (int j = count - 1; j >= 0; j--)
        {
            _positions[order[j]] = j;
            FillColumn(j, lower.Values, column, sums);
        }
    }

    public double this[int one, int other]
    {
        get
        {
            int column = Math.Min(_positions[one], _positions[other]), row = Math.Max(_positions[one], _positions[other]);
            return _values[Find(_rows, _starts[column], _starts[column + 1], row)];
        }
    }

    /// <summary>Where a row is in a sorted column that has it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
    public static int Find(int[] rows, int start, int end, int row)
    {
        while (end - start > 1)
        {
            int middle = (start + end) >>> 1;
            if (rows[middle] <= row)
                start = middle;
            else
                end = middle;
        }

        return start;
    }

    // With l the factor's column over its diagonal d: Z[i, j] = −Σ Z[i, k]·l[k], and Z[j, j] = 1/d² − Σ Z[k, j]·l[k].
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillColumn(int j, double[] factor, double[] column, double[] sums)
    {
        int[] rows = _rows;
        double[] values = _values;
        int first = _starts[j], end = _starts[j + 1], lastRow = rows[end - 1];
        for (int p = first + 1; p < end; p++)
            (column[rows[p]], sums[rows[p]]) = (factor[p] / factor[first], 0);
        for (int p = first + 1; p < end; p++)
        {
            int k = rows[p], stop = _starts[k + 1];
            double share = column[k], sum = values[_starts[k]] * share;
            for (int q = _starts[k] + 1; q < stop && rows[q] <= lastRow; q++)
            {
                sums[rows[q]] += values[q] * share;
                sum += values[q] * column[rows[q]];
            }

            sums[k] += sum;
        }

        values[first] = 1 / (factor[first] * factor[first]);
        for (int p = first + 1; p < end; p++)
        {
            values[p] = -sums[rows[p]];
            values[first] -= values[p] * column[rows[p]];
            column[rows[p]] = 0;
        }
    }
}
