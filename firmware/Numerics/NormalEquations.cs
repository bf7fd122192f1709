namespace Alidade.Numerics
{
    /// <summary>
    /// A small linear least-squares problem, solved by Cholesky's method in one packed triangle: 40 unknowns take 7 KB.
    /// Each call does one row's worth of work, so a caller can spread a large problem over many turns of the main loop.
    /// </summary>
    public sealed class NormalEquations
    {
        // A pivot this small against its diagonal means that the unknown depends on those before it.
        private const double SingularRatio = 1e-11;

        private readonly double[] _lower;
        private readonly double[] _right;

        public NormalEquations(int unknowns)
        {
            Unknowns = unknowns;
            _lower = new double[unknowns * (unknowns + 1) / 2];
            _right = new double[unknowns];
        }

        public int Unknowns { get; }

        /// <summary>Σ weight · observed². Less the square of <see cref="Reduced"/> for each unknown, it is Σ weight · residual².</summary>
        public double WeightedSquares { get; private set; }

        public void Clear()
        {
            System.Array.Clear(_lower, 0, _lower.Length);
            System.Array.Clear(_right, 0, _right.Length);
            WeightedSquares = 0;
        }

        /// <summary>Adds Σ row[i] · x[i] = observed. Zeros in the row cost little.</summary>
        public void Add(double[] row, double observed, double weight)
        {
            double[] lower = _lower;
            for (int i = 0, start = 0; i < Unknowns; i++, start += i)
            {
                double weighted = row[i] * weight;
                if (weighted == 0)
                    continue;
                _right[i] += weighted * observed;
                for (int j = 0; j <= i; j++)
                    lower[start + j] += weighted * row[j];
            }

            WeightedSquares += weight * observed * observed;
        }

        /// <summary>Factors one row; call it for 0, 1, 2 … in order. False if the observations do not determine that unknown.</summary>
        public bool FactorRow(int i)
        {
            double[] lower = _lower;
            int start = i * (i + 1) / 2;
            for (int j = 0, other = 0; j < i; j++, other += j)
                lower[start + j] = (lower[start + j] - Dot(lower, start, lower, other, j)) / lower[other + j];
            double diagonal = lower[start + i];
            double pivot = diagonal - Dot(lower, start, lower, start, i);
            if (pivot <= diagonal * SingularRatio)
                return false;
            lower[start + i] = Maths.Sqrt(pivot);
            _right[i] = (_right[i] - Dot(lower, start, _right, 0, i)) / lower[start + i];
            return true;
        }

        /// <summary>Factors every row at once, which suits up to about 20 unknowns.</summary>
        public bool Factor()
        {
            for (int i = 0; i < Unknowns; i++)
            {
                if (!FactorRow(i))
                    return false;
            }

            return true;
        }

        /// <summary>After factoring: its square is what unknown i takes off the weighted squares, given those before it.</summary>
        public double Reduced(int i) => _right[i];

        /// <summary>After factoring: the solution with only the first <paramref name="count"/> unknowns in the model.</summary>
        public double[] Solve(int count)
        {
            double[] x = new double[count];
            System.Array.Copy(_right, x, count);
            for (int i = count - 1; i >= 0; i--)
            {
                int start = i * (i + 1) / 2;
                double value = x[i] /= _lower[start + i];
                for (int j = 0; j < i; j++)
                    x[j] -= _lower[start + j] * value;
            }

            return x;
        }

        /// <summary>
        /// After factoring: replaces a row a by L⁻¹a over the first <paramref name="count"/> unknowns, and returns the
        /// cofactor of a·x. The dot product of two such rows is the cofactor between them.
        /// </summary>
        public double Whiten(double[] row, int count)
        {
            int first = 0;
            while (first < count && row[first] == 0)
                first++;
            for (int i = first; i < count; i++)
            {
                int start = i * (i + 1) / 2;
                row[i] = (row[i] - Dot(_lower, start + first, row, first, i - first)) / _lower[start + i];
            }

            return Dot(row, 0, row, 0, count);
        }

        public static double Dot(double[] a, int aStart, double[] b, int bStart, int count)
        {
            double sum = 0;
            for (int end = aStart + count; aStart < end;)
                sum += a[aStart++] * b[bStart++];
            return sum;
        }
    }
}
