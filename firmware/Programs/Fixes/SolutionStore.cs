using Alidade.Instrument;
using Alidade.Networks;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Programs.Fixes
{
    /// <summary>
    /// Stores a solution's points and orients its set-ups, inside one reduction of the job so that side shots follow.
    /// </summary>
    internal sealed class SolutionStore
    {
        private readonly Fieldwork _field;
        private readonly FixProgram _program;
        private readonly Solution _solution;
        private readonly Figure _figure;
        private readonly NetworkPoints _points;
        private readonly int _lastOldSeq;
        private bool _hasOriented;

        public SolutionStore(Fieldwork field, FixProgram program, Solution solution)
        {
            _field = field;
            _program = program;
            _solution = solution;
            _figure = program.Figure;
            _points = _figure.Network.Points;
            _lastOldSeq = field.Journal.LastSeq;
        }

        public Work Begin()
        {
            if (_program is OrientProgram)
                return Work.Later(OrientCurrent);
            return JobReduction.After(_field, () =>
                Work.Later(() => StorePoint(0)).Then(() => Orient(0)).Then(() => DoubtOrientations(0)))
                .Then(() => _program.HasOneStation && !_hasOriented ? SetUp() : null);
        }

        private Work? StorePoint(int point)
        {
            while (point < _points.Count && !_solution.IsResult(point))
                point++;
            if (point == _points.Count)
                return null;
            return _solution.WithDefinition(_points.Id(point), definition =>
            {
                KnownPoint? old = definition == null ? null : _field.Points.From(_points.Id(point), definition);
                return Work.Later(() => Store(point, old)).Then(() => StorePoint(point + 1));
            });
        }

        // What was not adjusted stays as it was, and a point that only gains a height keeps its source.
        private Work? Store(int point, KnownPoint? old)
        {
            bool moves = _points.Is(point, PointState.PlaneAdjusted);
            bool isAnew = old == null || (_points.Id(point) == _program.NewPoint && old.Place.HasPosition);
            Coordinates place = isAnew ? new Coordinates() : old!.Place;
            if (moves)
            {
                place.North = _points.North[point];
                place.East = _points.East[point];
                place.SdNorth = _points.SdNorth[point];
                place.SdEast = _points.SdEast[point];
                place.Correlation = _points.Correlation[point];
            }

            if (_points.Is(point, PointState.HeightAdjusted))
            {
                place.Height = _points.Height[point];
                place.SdHeight = _points.SdHeight[point];
            }

            bool keeps = !moves && place.HasPosition;
            string? source = !keeps || old!.Source == "shot" ? _program.Source : old.Source == "typed" ? null : old.Source;
            _field.Points.Store(
                _points.Id(point), place, old?.Code, source, _solution.WarningsOf(point) | (keeps ? old!.Warnings : 0));
            return null;
        }

        // The reduction that follows turns a set-up that has a backsight reading. Any other gets its orientation here.
        private Work? Orient(int set)
        {
            if (set == _figure.Network.SetCount)
                return null;
            int origin = _figure.SetOrigins[set];
            int number = origin == 0 || set >= _figure.OwnSets ? origin : origin + 1;
            bool isSetUp = number != 0 && _field.Journal.Next(1 << RecordKind.Station, number - 1) == number;
            Setup? setup = isSetUp ? _field.Setups.Get(number) : null;
            return Work.Later(() =>
            {
                if (setup?.Station != null && setup.Station.Id == StationOf(set))
                {
                    _hasOriented = true;
                    if (setup.Backsight == null || Improves(set, setup.Station.Id, setup.Backsight))
                        StoreOrientation(set, number);
                }

                return Work.Later(() => Orient(set + 1));
            });
        }

        // On a station that stays, an orientation found from other sights may be better than the network's.
        private bool Improves(int set, string station, BacksightRecord old) => old.Reading == null
            && (_points.Is(_points.IndexOf(station), PointState.PlaneAdjusted)
                || Maybe.Or(_solution.Plane.SdOrientation(set) - old.SdOrientation, 0) <= 0);

        // A set-up outside the figure, with no reading to solve again, keeps an orientation that suited its station's old place.
        private Work? DoubtOrientations(int seq)
        {
            seq = _field.Journal.Next(1 << RecordKind.Station, seq);
            if (seq == 0)
                return null;
            Setup setup = _field.Setups.Get(seq);
            return Work.Later(() =>
            {
                BacksightRecord? backsight = setup.Backsight;
                int point = setup.Station == null ? -1 : _points.IndexOf(setup.Station.Id);
                if (backsight != null && backsight.Reading == null && backsight.Seq <= _lastOldSeq && point >= 0
                    && _points.Is(point, PointState.PlaneAdjusted))
                {
                    backsight.Warnings |= Warning.Unchecked;
                    _field.Setups.Store(backsight);
                    _field.Report.Notice("orientation",
                        "Set-up " + NumberText.Integer(seq) + " has moved but keeps its old orientation. Check its shots.");
                }

                return Work.Later(() => DoubtOrientations(seq));
            });
        }

        private Work SetUp()
        {
            KnownPoint point = _field.Points.Require(_program.Station!);
            return Work.Later(() =>
            {
                _field.Setups.Open(point.Id, point.Place, _program.InstrumentHeight, point.Warnings);
                return Work.Later(OrientCurrent);
            });
        }

        // As with a second backsight, the shots so far were right for the orientation that they had.
        private Work? OrientCurrent()
        {
            if (_figure.OwnSets == 0 || !Maybe.Has(_solution.Plane.Orientation(0)))
                return null;
            Setup setup = _field.Setups.Require();
            StationRecord station = setup.Station!;
            if (setup.Backsight != null)
                _field.Setups.Open(station.Id, station.Place, station.InstrumentHeight, station.Warnings);
            return Work.Later(() =>
            {
                StoreOrientation(0, _field.Setups.CurrentNumber);
                return null;
            });
        }

        private string? StationOf(int set)
        {
            Network network = _figure.Network;
            for (int i = 0; i < network.Count; i++)
            {
                if (network.Set(i) == set)
                    return _points.Id(network.Station(i));
            }

            return null;
        }

        private void StoreOrientation(int set, int number)
        {
            Fit fit = _solution.Plane;
            if (!Maybe.Has(fit.Orientation(set)))
                return;
            _field.Setups.Store(new BacksightRecord
            {
                Setup = number,
                Orientation = fit.Orientation(set),
                SdOrientation = fit.SdOrientation(set),
                Warnings = _solution.PlaneWarnings,
                Time = _field.UtcSeconds,
            });
        }
    }
}
