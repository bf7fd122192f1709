using Alidade.Numerics;

namespace Alidade.Networks
{
    /// <summary>
    /// Least squares for a network's positions or for its heights (§7, §9, §19), a short step at a time. The coordinates and
    /// their deviations go into the network's points, and the rest into <see cref="Fit"/>.
    /// </summary>
    public sealed class Adjustment
    {
        private const int MaxIterations = 15;
        private const int RowsAStep = 5;
        private const double SettledMetres = 1e-5;
        private const double RunawayMetres = 1e7;

        // A point's long axis over the widest shift that one of its own observations allows. Two rays 13° apart give 6.
        private const double WeakRatio = 6;
        private const double HopelessRatio = 2000;

        private readonly Network _network;
        private readonly NetworkPoints _points;
        private readonly bool _ofHeights;
        private StartingHeights? _heights;
        private StartingPlaces? _places;
        private DesignRows _rows = null!;
        private NormalEquations _normals = null!;
        private double[] _widthSquares = null!;
        private Stage _stage;
        private int _next;
        private int _worstAtStart;
        private double _worstSquareAtStart;

        public Adjustment(Network network, bool ofHeights)
        {
            _network = network;
            _points = network.Points;
            _ofHeights = ofHeights;
            Fit = new Fit(ofHeights ? 0 : network.SetCount);
            _heights = ofHeights || network.ToSeaLevel ? new StartingHeights(network, ofHeights) : null;
        }

        private enum Stage
        {
            Heights,
            Counting,
            Places,
            Summing,
            Factoring,
            Solving,
            Deviations,
            Residuals,
            Done,
        }

        public Fit Fit { get; }

        /// <summary>The observation that the last step examined, if it examined one. Each comes once, in order.</summary>
        public Residual? Examined { get; private set; }

        /// <summary>
        /// Does one step, and says whether there are more. A network with no answer throws <see cref="RefusalException"/>.
        /// </summary>
        public bool Advance()
        {
            Examined = null;
            bool stays = _stage switch
            {
                Stage.Heights => _heights != null && _heights.Advance(),
                Stage.Counting => Count(),
                Stage.Places => _places != null && _places.Advance(),
                Stage.Summing => Sum(),
                Stage.Factoring => Factor(),
                Stage.Solving => Solve(),
                Stage.Deviations => FindDeviations(),
                Stage.Residuals => Examine(),
                _ => true,
            };
            if (!stays)
            {
                _stage++;
                _next = 0;
            }

            return _stage != Stage.Done;
        }

        private bool Count()
        {
            _heights = null;
            _rows = new DesignRows(_network, _ofHeights);
            _places = _ofHeights ? null : new StartingPlaces(_network);
            _widthSquares = new double[_ofHeights ? 0 : _rows.Unknowns / 2];
            return false;
        }

        private bool Sum()
        {
            if (_next == 0 && _rows.Set < 0)
            {
                _places = null;
                _normals ??= new NormalEquations(_rows.Unknowns);
                _normals.Clear();
                System.Array.Clear(_widthSquares, 0, _widthSquares.Length);
                Fit.Unknowns = _rows.Unknowns;
                Fit.Observations = Fit.Orientations = 0;
            }

            for (int done = 0; _next < _network.Count && done < RowsAStep; _next++)
            {
                if (!_rows.Takes(_next))
                    continue;
                if (_network.Set(_next) > _rows.Set)
                {
                    if (done == 0)
                        SumSet();
                    return true;
                }

                SumRow(_next);
                done++;
            }

            return _next < _network.Count;
        }

        private void SumSet()
        {
            _rows.LoadSet(_next);
            Fit.Orientations++;
            if (_rows.SetSize > 1)
                _normals.Add(_rows.MeanRow, 0, -_rows.SetWeight);
        }

        private void SumRow(int i)
        {
            Fit.Observations++;
            if (_network.Set(i) >= 0 && _rows.SetSize == 1)
                return;
            _rows.Load(i);
            _normals.Add(_rows.Row, _rows.Misclosure, 1 / _rows.Variance);
            if (!_ofHeights)
                _rows.Widen(_widthSquares);
            double square = _rows.Misclosure * _rows.Misclosure / _rows.Variance;
            if (Fit.Iterations == 0 && square > _worstSquareAtStart)
            {
                _worstSquareAtStart = square;
                _worstAtStart = i;
            }
        }

        private bool Factor()
        {
            // A row's work grows as its square, so the first ones go together.
            for (int work = 0; _next < _rows.Unknowns && work < 1000; work += _next * _next)
            {
                if (!_normals.FactorRow(_next))
                    throw Fit.Iterations == 0 ? Undetermined(PointOf(_next)) : Unsettled();
                _next++;
            }

            return _next < _rows.Unknowns;
        }

        private bool Solve()
        {
            double[] shifts = _normals.Solve(_rows.Unknowns);
            double largest = 0;
            double squares = _normals.WeightedSquares;
            for (int k = 0; k < shifts.Length; k++)
            {
                largest = Maths.Max(largest, Maths.Abs(shifts[k]));
                squares -= _normals.Reduced(k) * _normals.Reduced(k);
            }

            if (!Maybe.Has(largest) || largest > RunawayMetres || ++Fit.Iterations > MaxIterations)
                throw Unsettled();
            for (int point = 0; point < _points.Count; point++)
            {
                int column = _rows.Column(point);
                if (column >= 0 && _ofHeights)
                    _points.Height[point] += shifts[column];
                else if (column >= 0)
                    _points.Place(point, _points.North[point] + shifts[column], _points.East[point] + shifts[column + 1], false);
            }

            _rows.Set = -1;
            _next = 0;
            Fit.Sigma = Fit.Redundancy > 0 ? Maths.Sqrt(Maths.Max(0, squares) / Fit.Redundancy) : Maybe.None;
            if (largest < SettledMetres)
                return false;
            _stage = Stage.Summing;
            return true;
        }

        private bool FindDeviations()
        {
            while (_next < _points.Count && _rows.Column(_next) < 0)
                _next++;
            if (_next == _points.Count)
                return false;
            int point = _next++;
            int column = _rows.Column(point);
            double first = SdOfUnknown(_rows.Row, column);
            if (_ofHeights)
            {
                _points.SdHeight[point] = first * Fit.SdFactor;
                _points.Mark(point, PointState.HeightAdjusted);
                return true;
            }

            double second = SdOfUnknown(_rows.MeanRow, column + 1);
            double correlation = NormalEquations.Dot(_rows.Row, 0, _rows.MeanRow, 0, _rows.Unknowns) / (first * second);
            double major = new ErrorEllipse(first, second, correlation).Major;
            double width = Maths.Sqrt(_widthSquares[column / 2]);
            if (major > HopelessRatio * width)
                throw Undetermined(point);
            _points.SdNorth[point] = first * Fit.SdFactor;
            _points.SdEast[point] = second * Fit.SdFactor;
            _points.Correlation[point] = correlation;
            _points.Mark(point, major > WeakRatio * width ? PointState.PlaneAdjusted | PointState.Weak
                : PointState.PlaneAdjusted);
            return true;
        }

        private double SdOfUnknown(double[] scratch, int column)
        {
            System.Array.Clear(scratch, 0, scratch.Length);
            scratch[column] = 1;
            return Maths.Sqrt(_normals.Whiten(scratch, scratch.Length));
        }

        private bool Examine()
        {
            while (_next < _network.Count && !_rows.Takes(_next))
                _next++;
            if (_next == _network.Count)
                return false;
            double[] row = _rows.Row, mean = _rows.MeanRow;
            int set = _network.Set(_next);
            if (set > _rows.Set)
            {
                _rows.LoadSet(_next);
                System.Array.Copy(mean, row, row.Length);
                Fit.Orient(set, _rows.Orientation, Maths.Sqrt(1 / _rows.SetWeight + _normals.Whiten(row, row.Length)));
                return true;
            }

            int i = _next++;
            _rows.Load(i);
            for (int k = 0; set >= 0 && k < row.Length; k++)
                row[k] -= mean[k];
            double adjusted = _normals.Whiten(row, row.Length) + (set >= 0 ? 1 / _rows.SetWeight : 0);
            Examined = new Residual(
                i, -_rows.Misclosure, Maths.Sqrt(_rows.Variance), Maths.Max(0, 1 - adjusted / _rows.Variance));
            Fit.Take(Examined);
            if (Maybe.Has(Examined.Normalised))
            {
                PointState state = _ofHeights ? PointState.HeightChecked : PointState.PlaneChecked;
                _points.Mark(_network.From[i], state);
                _points.Mark(_network.To[i], state);
                _points.Mark(_network.Backsight(i) < 0 ? _network.To[i] : _network.Backsight(i), state);
            }

            return true;
        }

        private int PointOf(int column)
        {
            int point = 0;
            while (_rows.Column(point) != (_ofHeights ? column : column & ~1))
                point++;
            return point;
        }

        private RefusalException Undetermined(int point) => new(
            ErrorCode.NoSolution,
            "The observations do not fix " + _points.Id(point) + (_ofHeights ? " in height. Check their deviations."
                : ": too few, rays nearly parallel, or a danger circle. Add one to another point."));

        private RefusalException Unsettled() => new(
            ErrorCode.NoSolution,
            "The adjustment does not settle. The sight from " + _points.Id(_network.From[_worstAtStart]) + " to "
            + _points.Id(_network.To[_worstAtStart]) + " fits worst: check its names and value, and the known points.");
    }
}
