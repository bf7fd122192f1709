using Alidade.Numerics;
using Alidade.Survey;

namespace Alidade.Networks
{
    /// <summary>
    /// Finds a starting position for each new point that has none. It grows from the known points; where that stops it tries
    /// local frames, then both places of each point that has two. It refuses rather than guess between mirror images.
    /// </summary>
    internal sealed class StartingPlaces
    {
        private readonly Network _network;
        private readonly Sketch _grid;
        private readonly bool[] _wanted;
        private readonly bool[] _marked;
        private Stage _stage;
        private Growth? _growth;
        private LocalFrame? _frame;
        private PointSearch? _search;
        private int _next;
        private double _firstMiss;
        private string? _complaint;

        public StartingPlaces(Network network)
        {
            _network = network;
            _grid = new Sketch(network.Points);
            _wanted = new bool[network.Points.Count];
            _marked = new bool[_wanted.Length];
        }

        private enum Stage
        {
            Listing,
            OnGrid,
            FramesWithScale,
            FramesWithoutScale,
            Searching,
            TryingOne,
            TryingOther,
        }

        public bool Advance()
        {
            if (_growth != null)
            {
                _growth = _growth.Advance() ? _growth : Ended(_growth);
                return true;
            }

            if (_stage == Stage.Listing)
                List();
            else if (_stage == Stage.Searching)
                Search();
            else if (_stage != Stage.OnGrid)
                BeginFrame();
            else if (NextUnplaced(0) < 0)
                return false;
            else
                Enter(Stage.FramesWithScale);
            return true;
        }

        private void List()
        {
            for (int i = 0; i < _network.Count; i++)
            {
                if (_network.IsInPlane(i))
                    _wanted[_network.From[i]] = _wanted[_network.To[i]] =
                        _wanted[_network.Backsight(i) < 0 ? _network.To[i] : _network.Backsight(i)] = true;
            }

            _growth = GrowOnGrid();
        }

        private Growth GrowOnGrid()
        {
            Enter(Stage.OnGrid);
            _search = null;
            _complaint = null;
            return new Growth(_network, _grid, _wanted);
        }

        private void Enter(Stage stage)
        {
            _stage = stage;
            _next = 0;
            for (int point = 0; point < _marked.Length; point++)
                _marked[point] = false;
        }

        private int NextUnplaced(int point)
        {
            while (point < _wanted.Length && (!_wanted[point] || _grid.Has(point)))
                point++;
            return point < _wanted.Length ? point : -1;
        }

        // Marked points were in a frame that failed. A side between two of them would give the same frame again.
        private void BeginFrame()
        {
            for (; _next < _network.Count; _next++)
            {
                int from = _network.From[_next], to = _network.To[_next];
                if ((_network.Kind(_next) == ObservationKind.Distance) == (_stage == Stage.FramesWithScale)
                    && _network.IsInPlane(_next)
                    && !(_grid.Has(from) && _grid.Has(to)) && !(_marked[from] && _marked[to]))
                {
                    _frame = new LocalFrame(_network, _next++, _wanted);
                    _growth = _frame.Growth;
                    return;
                }
            }

            Enter(_stage + 1);
        }

        private Growth? Ended(Growth growth)
        {
            if (_stage == Stage.TryingOne || _stage == Stage.TryingOther)
                return EndTrial(growth.IsChecked ? growth.Miss : Maybe.None);
            LocalFrame? frame = _frame;
            _frame = null;
            if (frame == null)
                return null;
            if (frame.CopyTo(_grid))
                return GrowOnGrid();
            for (int point = 0; point < _marked.Length; point++)
                _marked[point] |= frame.Sketch.Has(point);
            return null;
        }

        private void Search()
        {
            if (_search == null)
            {
                _next = NextUnplaced(_next);
                if (_next < 0)
                    throw new RefusalException(ErrorCode.NoSolution, _complaint ?? TooFew());
                _search = new PointSearch(_network, _grid, _next);
            }

            if (_search.Advance())
                return;
            if (_search.Either == null)
            {
                GiveUp(_search.Why.Length == 0 ? null : " has no position: " + _search.Why + ".");
                return;
            }

            // During a trial, marked points are those that were placed before it.
            for (int point = 0; point < _marked.Length; point++)
                _marked[point] = _grid.Has(point);
            _growth = BeginTrial(Stage.TryingOne, _search.Either);
        }

        private Growth BeginTrial(Stage stage, Position place)
        {
            _stage = stage;
            _grid.Put(_next, place);
            return new Growth(_network, _grid, _wanted);
        }

        private Growth? EndTrial(double miss)
        {
            for (int point = 0; point < _marked.Length; point++)
            {
                if (!_marked[point])
                    _grid.North[point] = _grid.East[point] = Maybe.None;
            }

            Position either = _search!.Either!, or = _search.Or!;
            if (_stage == Stage.TryingOne)
            {
                _firstMiss = miss;
                return BeginTrial(Stage.TryingOther, or);
            }

            // Where no check follows from one place, the other must fit well on its own.
            double first = Maybe.Or(_firstMiss, 1e9), second = Maybe.Or(miss, 1e9);
            double apart = Plane.Distance(either, or);
            if (Maybe.Has(_firstMiss + miss) ? PointSearch.TellsApart(first, second, apart)
                : !PointSearch.TellsApart(Maths.Min(first, second), 0, apart))
            {
                _grid.Put(_next, first < second ? either : or);
                return GrowOnGrid();
            }

            _stage = Stage.Searching;
            GiveUp(" fits in two places, " + Shown(either) + " and " + Shown(or)
                + ". Add an observation, or say which it is near.");
            return null;
        }

        private static string Shown(Position place) =>
            "N " + NumberText.Fixed(place.North, 1) + " E " + NumberText.Fixed(place.East, 1);

        private void GiveUp(string? why)
        {
            if (why != null)
                _complaint ??= "Point " + _network.Points.Id(_next) + why;
            _search = null;
            _next++;
        }

        private string TooFew()
        {
            int point = NextUnplaced(0);
            string names = _network.Points.Id(point);
            for (int listed = 1; listed <= 4 && (point = NextUnplaced(point + 1)) >= 0; listed++)
                names += listed < 4 ? ", " + _network.Points.Id(point) : " and others";
            return "Too few observations tie " + names
                + " to known points. Check the names, enter a missing point, or add a direction or distance.";
        }
    }
}
