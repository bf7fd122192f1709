using Alidade.Numerics;

namespace Alidade.Networks
{
    /// <summary>
    /// A network's observations, one at a time, as rows of the linearised problem. A set's orientation is no unknown here:
    /// taking the weighted mean off its rows eliminates it (Schreiber's rule).
    /// </summary>
    internal sealed class DesignRows
    {
        private readonly Network _network;
        private readonly NetworkPoints _points;
        private readonly bool _ofHeights;
        private readonly ObservationEquation _equation = new();

        /// <summary>Each point's first unknown, counted from 1; zero for a point that has none.</summary>
        private readonly byte[] _columns;
        private int _from, _to, _back;

        public DesignRows(Network network, bool ofHeights)
        {
            _network = network;
            _points = network.Points;
            _ofHeights = ofHeights;
            _columns = new byte[_points.Count];
            for (int i = 0; i < network.Count; i++)
            {
                if (!Takes(i))
                    continue;
                Number(network.From[i]);
                Number(network.To[i]);
                Number(network.Backsight(i));
            }

            if (Unknowns > Network.MaxUnknowns)
                throw Network.TooMany(Network.MaxUnknowns,
                    "unknowns (a new position has two, a height one), and this has " + NumberText.Integer(Unknowns));
            Row = new double[Unknowns];
            MeanRow = new double[Unknowns];
        }

        public int Unknowns { get; private set; }

        public double[] Row { get; }

        /// <summary>Observed less computed.</summary>
        public double Misclosure { get; private set; }

        public double Variance { get; private set; }

        /// <summary>
        /// The set that is loaded, and its weighted mean row, total weight, orientation and number of directions.
        /// </summary>
        public int Set { get; set; } = -1;

        public double[] MeanRow { get; }

        public double SetWeight { get; private set; }

        public double Orientation { get; private set; }

        public int SetSize { get; private set; }

        /// <summary>−1 for a point with no unknown.</summary>
        public int Column(int point) => point < 0 ? -1 : _columns[point] - 1;

        public bool Takes(int i)
        {
            if (!_ofHeights)
                return _network.IsInPlane(i);
            int from = _network.From[i], to = _network.To[i];
            return _network.IsUsed(i) && _network.IsOfHeights(i) && Maybe.Has(_points.Height[from] + _points.Height[to])
                && (_network.Kind(i) != ObservationKind.Zenith || Maybe.Has(_points.North[from] + _points.North[to]));
        }

        /// <summary>Loads the set whose first used direction is <paramref name="first"/>.</summary>
        public void LoadSet(int first)
        {
            Set = _network.Set(first);
            System.Array.Clear(MeanRow, 0, Unknowns);
            double weight = 0, sum = 0, rough = 0;
            SetSize = 0;
            for (int i = first, count = _network.Count; i < count; i++)
            {
                int set = _network.Set(i);
                if (set > Set)
                    break;
                if (set < 0 || !_network.IsUsed(i))
                    continue;
                Evaluate(i);
                rough = SetSize++ == 0 ? Misclosure : rough;
                weight += 1 / Variance;
                sum += Angle.Wrap180(Misclosure - rough) / Variance;
                Spread(MeanRow, 1 / Variance);
            }

            for (int k = 0; k < MeanRow.Length; k++)
                MeanRow[k] /= weight;
            SetWeight = weight;
            Orientation = Angle.Wrap360(-rough - sum / weight);
        }

        /// <summary>Loads one observation. A direction's set must be loaded.</summary>
        public void Load(int i)
        {
            Evaluate(i);
            if (_network.Set(i) >= 0)
                Misclosure = Angle.Wrap180(Misclosure + Orientation);
            System.Array.Clear(Row, 0, Unknowns);
            Spread(Row, 1);
        }

        /// <summary>Notes for the loaded observation's points the square of how far its deviation would shift each.</summary>
        public void Widen(double[] squares)
        {
            Widen(squares, _from, _equation.FromNorth, _equation.FromEast);
            Widen(squares, _to, _equation.ToNorth, _equation.ToEast);
            Widen(squares, _back, _equation.BackNorth, _equation.BackEast);
        }

        private void Widen(double[] squares, int point, double north, double east)
        {
            int column = Column(point);
            double slope = north * north + east * east;
            if (column >= 0 && slope > 0)
                squares[column / 2] = Maths.Max(squares[column / 2], Variance / slope);
        }

        private void Number(int point)
        {
            if (point < 0 || _columns[point] != 0 || _points.Is(point, _ofHeights ? PointState.HeightHeld : PointState.PlaneHeld))
                return;
            _columns[point] = (byte)(Unknowns + 1);
            Unknowns += _ofHeights ? 1 : 2;
        }

        private void Evaluate(int i)
        {
            _from = _network.From[i];
            _to = _network.To[i];
            _back = _network.Backsight(i);
            if (_ofHeights)
                EvaluateRise(i);
            else
                EvaluateInPlane(i);
        }

        private void EvaluateRise(int i)
        {
            double rise = _network.Rise(i, out double sd);
            if (!Maybe.Has(rise))
                throw Coincident();
            _equation.Evaluate(ObservationKind.HeightDifference, 0, 0, _points.Height[_to] - _points.Height[_from], 0, 0);
            Misclosure = rise - _equation.Value;
            Variance = sd * sd + HeldHeightVariance(_from) + HeldHeightVariance(_to);
        }

        private void EvaluateInPlane(int i)
        {
            ObservationEquation equation = _equation;
            ObservationKind kind = _network.Kind(i);
            double[] norths = _points.North, easts = _points.East;
            double north = norths[_from], east = easts[_from];
            int back = _back < 0 ? _from : _back;
            if (!equation.Evaluate(kind, norths[_to] - north, easts[_to] - east, 0, norths[back] - north, easts[back] - east))
                throw Coincident();
            Misclosure = equation.Misclosure(kind, kind == ObservationKind.Distance ? _network.Values[i] * _network.GridScale(i)
                : _network.Values[i]);

            double variance = _network.Sds[i] * _network.Sds[i];
            if (kind == ObservationKind.Direction && Maybe.Has(_network.UnitSightMetres))
            {
                Variance = variance * _network.UnitSightMetres / Maths.Hypot(norths[_to] - north, easts[_to] - east);
                return;
            }

            // What is uncertain in a held point or in the centring loosens the observation, as if that were its own error.
            Variance = variance + Loosening(_to, equation.ToNorth, equation.ToEast, _network.CentringSd)
                + Loosening(_from, equation.FromNorth, equation.FromEast, 0)
                + (_back < 0 ? 0 : Loosening(_back, equation.BackNorth, equation.BackEast, _network.CentringSd));
        }

        private double Loosening(int point, double north, double east, double centring) =>
            centring * centring * (north * north + east * east)
                + (_columns[point] == 0 ? _points.Variance(point, north, east) : 0);

        private double HeldHeightVariance(int point)
        {
            double sd = _columns[point] == 0 ? Maybe.Or(_points.SdHeight[point], 0) : 0;
            return sd * sd;
        }

        private void Spread(double[] row, double factor)
        {
            ObservationEquation equation = _equation;
            Spread(row, _from, factor * (_ofHeights ? equation.FromHeight : equation.FromNorth), factor * equation.FromEast);
            Spread(row, _to, factor * (_ofHeights ? equation.ToHeight : equation.ToNorth), factor * equation.ToEast);
            if (_back >= 0)
                Spread(row, _back, factor * equation.BackNorth, factor * equation.BackEast);
        }

        private void Spread(double[] row, int point, double first, double second)
        {
            int column = _columns[point];
            if (column == 0)
                return;
            row[column - 1] += first;
            if (!_ofHeights)
                row[column] += second;
        }

        private RefusalException Coincident() => new(
            ErrorCode.NoSolution,
            _points.Id(_from) + " and " + _points.Id(_to) + (_back < 0 ? "" : " or " + _points.Id(_back))
            + " are coincident points, so the sight has no length. Check their coordinates.");
    }
}
