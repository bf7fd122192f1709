using System.Runtime.CompilerServices;
using CSparse;
using CSparse.Double;
using CSparse.Double.Factorization;
using CSparse.Ordering;
using CSparse.Storage;

namespace Alidade.Simulator.Office.Adjustment.Solver;

/// <summary>The upper triangle of the sparse normal equations. Its pattern and its order of elimination are found once.</summary>
internal sealed class NormalMatrix
{
    private const int Width = Equations.Width;

    private readonly Equations _equations;
    private readonly SparseMatrix _matrix;
    private readonly int[] _starts, _rows, _order;
    private readonly double[] _values;
    private SparseCholesky? _factor;
    private bool _isLarge;

    public NormalMatrix(Equations equations)
    {
        _equations = equations;
        (_starts, _rows) = Pattern(equations);
        _values = new double[_rows.Length];
        _matrix = new SparseMatrix(equations.UnknownCount, equations.UnknownCount, _values, _rows, _starts);
        _order = AMD.Generate(_matrix, ColumnOrdering.MinimumDegreeAtPlusA);
    }

    public ref double Diagonal(int unknown) => ref _values[_starts[unknown + 1] - 1];

    public void Clear() => Array.Clear(_values);

    /// <summary>Adds the product of two rows. For two different rows, call it both ways round.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int row, int other, double weight)
    {
        int[] unknowns = _equations.Unknowns, rows = _rows;
        double[] terms = _equations.Terms;
        for (int a = row * Width; a < (row + 1) * Width; a++)
        {
            int column = unknowns[a];
            for (int b = other * Width; b < (other + 1) * Width; b++)
            {
                if (unknowns[b] >= 0 && unknowns[b] <= column)
                    _values[SparseInverse.Find(
                        rows, _starts[column], _starts[column + 1], unknowns[b])] += weight * terms[a] * terms[b];
            }
        }
    }

    /// <summary>False if it is not positive definite.</summary>
    public bool TryFactorise()
    {
        // A large factor is most of the memory in use, so the old one goes before the new one comes.
        _factor = null;
        if (_isLarge)
            GC.Collect();
        try
        {
            _factor = SparseCholesky.Create(_matrix, _order);
            _isLarge = _factor.NonZerosCount > 2_000_000;
            return true;
        }
        catch (Exception e) when (e.GetType() == typeof(Exception))
        {
            // CSparse has no type of its own for this.
            return false;
        }
    }

    public double[] Solve(double[] right)
    {
        double[] solution = new double[right.Length];
        _factor!.Solve(right, solution);
        return solution;
    }

    public SparseInverse Invert() => new(LowerOf(_factor!), _order);

    // CSparse does not publish its factor. The package's version is pinned, and every test of a deviation passes through here.
    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "L")]
    private static extern ref CompressedColumnStorage<double> LowerOf(SparseCholesky factor);

    // Goes through the unknowns in rising order and enters each in the columns of its partners, so that every column comes out
    // sorted.
    private static (int[] Starts, int[] Rows) Pattern(Equations equations)
    {
        int count = equations.UnknownCount;
        int[] unknowns = equations.Unknowns;
        var blocksOf = new List<WeightBlock>[count];
        var columns = new List<int>[count];
        for (int i = 0; i < count; i++)
            (blocksOf[i], columns[i]) = ([], []);
        foreach (WeightBlock block in equations.Blocks)
            Register(block);
        int[] starts = new int[count + 1];
        for (int i = 0; i < count; i++)
        {
            columns[i].Add(i);
            foreach (WeightBlock block in blocksOf[i])
                Enter(i, block);
            starts[i + 1] = starts[i] + columns[i].Count;
        }

        int[] rows = new int[starts[count]];
        for (int i = 0; i < count; i++)
            columns[i].CopyTo(rows, starts[i]);
        return (starts, rows);

        void Register(WeightBlock block)
        {
            for (int at = block.First * Width; at < block.End * Width; at++)
            {
                if (unknowns[at] >= 0 && blocksOf[unknowns[at]] is var blocks && (blocks.Count == 0 || blocks[^1] != block))
                    blocks.Add(block);
            }
        }

        void Enter(int row, WeightBlock block)
        {
            for (int at = block.First * Width; at < block.End * Width; at++)
            {
                if (unknowns[at] > row && columns[unknowns[at]] is var column && (column.Count == 0 || column[^1] != row))
                    column.Add(row);
            }
        }
    }
}
