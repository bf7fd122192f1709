using Alidade.Numerics;

namespace Alidade.Survey
{
    /// <summary>
    /// The least squares of either the sums or the differences of both faces, a row a step. Each unknown has a prior around zero,
    /// and the residuals give the variance that the observations have beyond the known one. Angles are arc seconds.
    /// </summary>
    internal sealed class HalfFit
    {
        /// <summary>The prior variance of an unknown about which nothing is assumed.</summary>
        public const double Free = 1e14;

        private readonly CircleSolver _circle;
        private readonly bool _isSum;
        private readonly NormalEquations _normals;
        private readonly double[] _row;
        private int _step;
        private double _squares;
        private double _weights;
        private double _freedom;
        private int _rows;

        /// <summary>
        /// The row's first <paramref name="nuisances"/> unknowns are the solver's own; the curve's terms follow.
        /// </summary>
        public HalfFit(CircleSolver circle, bool isSum, int nuisances, int terms)
        {
            _circle = circle;
            _isSum = isSum;
            Nuisances = nuisances;
            _normals = new NormalEquations(nuisances + terms);
            _row = new double[nuisances + terms];
            Prior = new double[_row.Length];
            Variance = new double[_row.Length];
            Value = new double[_row.Length];
            for (int i = 0; i < nuisances; i++)
                Prior[i] = Free;
        }

        public int Nuisances { get; }

        public double[] Prior { get; }

        public double[] Value { get; private set; }

        public double[] Variance { get; }

        /// <summary>The variance of a row beyond the known one. By chance it may be negative.</summary>
        public double Excess { get; set; }

        /// <summary>The variance of an average row in the last pass.</summary>
        public double RowVariance { get; private set; }

        /// <summary>After a pass that snooped: the pair that fits worst, and how far the others put it off.</summary>
        public int WorstPair { get; private set; }

        public double WorstOff { get; private set; }

        /// <summary>Its residual over that residual's standard deviation.</summary>
        public double WorstRatio { get; private set; }

        /// <summary>The same, judged by the scatter of the other rows alone.</summary>
        public double WorstStudentised { get; private set; }

        /// <summary>Does one step of a pass. False when the pass is over.</summary>
        public bool Advance(bool snoops)
        {
            int pairs = _circle.PairCount;
            int unknowns = _row.Length;
            int step = _step++;
            if (step == 0)
            {
                _normals.Clear();
                _squares = _weights = _freedom = WorstRatio = WorstStudentised = 0;
                _rows = 0;
            }

            if (step < pairs)
                AddRow(step);
            else if ((step -= pairs) < unknowns)
                Factor(step);
            else if ((step -= unknowns) < unknowns)
                FindVariance(step);
            else if ((step -= unknowns) < pairs)
                FindResidual(step, snoops);
            else
                Conclude(snoops);
            return _step != 0;
        }

        /// <summary>
        /// The variance of the fitted curve's share in this half, at two readings, plus the first nuisance if asked.
        /// </summary>
        public double CurveVariance(double faceOne, double faceTwo, bool withFirst)
        {
            System.Array.Clear(_row, 0, _row.Length);
            _row[0] = withFirst ? 1 : 0;
            _circle.FillTerms(_isSum, faceOne, faceTwo, _row, Nuisances);
            return _normals.Whiten(_row, _row.Length);
        }

        /// <summary>The variance that an unknown would have without its own prior.</summary>
        public double VarianceUnaided(int unknown) => 1 / Maths.Max((1 / Variance[unknown]) - (1 / Prior[unknown]), 1 / Free);

        private double VarianceOf(int pair) => _circle.KnownVariance(_isSum, pair) + Maths.Max(Excess, 0);

        private double Fill(int pair)
        {
            System.Array.Clear(_row, 0, _row.Length);
            return _circle.Equation(_isSum, pair, _row, Nuisances);
        }

        private void AddRow(int pair)
        {
            if (_circle.Uses(pair))
                _normals.Add(_row, Fill(pair), 1 / VarianceOf(pair));
        }

        private void SetUnitRow(int unknown)
        {
            System.Array.Clear(_row, 0, _row.Length);
            _row[unknown] = 1;
        }

        private void Factor(int unknown)
        {
            SetUnitRow(unknown);
            _normals.Add(_row, 0, 1 / Prior[unknown]);
            if (!_normals.FactorRow(unknown))
                throw new RefusalException(
                    ErrorCode.NoSolution, "These pointings do not fix the curve. Take more, or cancel and begin again.");
            if (unknown == _row.Length - 1)
                Value = _normals.Solve(_row.Length);
        }

        private void FindVariance(int unknown)
        {
            SetUnitRow(unknown);
            Variance[unknown] = _normals.Whiten(_row, _row.Length);
            _freedom -= 1 - (Variance[unknown] / Prior[unknown]);
        }

        private void FindResidual(int pair, bool snoops)
        {
            if (!_circle.Uses(pair))
                return;
            double residual = Fill(pair) - NormalEquations.Dot(_row, 0, Value, 0, _row.Length);
            double variance = VarianceOf(pair);
            _squares += residual * residual / variance;
            _weights += 1 / variance;
            _freedom++;
            _rows++;

            // A row that hardly any other checks cannot be judged.
            double spare = snoops ? variance - _normals.Whiten(_row, _row.Length) : 0;
            if (spare > 0.02 * variance && Maths.Abs(residual) > WorstRatio * Maths.Sqrt(spare))
            {
                WorstRatio = Maths.Abs(residual) / Maths.Sqrt(spare);
                WorstOff = residual * variance / spare;
                WorstPair = pair;
            }
        }

        private void Conclude(bool snoops)
        {
            _step = 0;
            double freedom = Maths.Max(_freedom, 2);
            if (snoops && WorstRatio > 0)
            {
                double others = (_squares - (WorstRatio * WorstRatio)) / (freedom - 1);
                double least = _circle.KnownVariance(_isSum, WorstPair) / VarianceOf(WorstPair);
                WorstStudentised = WorstRatio / Maths.Sqrt(Maths.Max(others, least));
            }

            RowVariance = _rows / _weights;
            Excess = Maths.Max(Excess, 0) + (((_squares / freedom) - 1) * RowVariance);
        }
    }
}
