using Alidade.Instrument;
using Alidade.Networks;
using Alidade.Numerics;
using Alidade.Simulator.Office.Adjustment.Runs;
using Alidade.Simulator.Office.Gama;
using Alidade.Simulator.Office.Jobs;
using Alidade.Storage;

namespace Alidade.Simulator.Office.Adjustment;

/// <summary>
/// The network that one of our jobs observes, corrected and weighted by the instrument's own code. Typed points are fixed.
/// An observation's line is its record's seq.
/// </summary>
public sealed class JobNetwork
{
    private const int Doubts = Warning.Knocked | Warning.Damaged | Warning.MiddleHair | Warning.Drift | Warning.ClockLost;

    private readonly NetworkBuilder _builder = new();
    private readonly Fieldwork _field;
    private readonly Record[] _records;
    private readonly JobRuns _runs;
    private readonly List<string> _lost = [], _doubted = [], _computed = [];

    private JobNetwork(Fieldwork field)
    {
        _field = field;
        _records = [.. Enumerable.Range(1, field.Journal.LastSeq).Select(field.Journal.Read)];
        _runs = new JobRuns(field, _records);
    }

    public static GamaNetwork From(StoredJob job) => new JobNetwork(job.Open()).Convert(job);

    private static double? Stated(double value) => Maybe.Has(value) ? value : null;

    private GamaNetwork Convert(StoredJob job)
    {
        ILookup<string, ShotRecord> shotsTo = _records.OfType<ShotRecord>().Where(Counts).ToLookup(shot => shot.Id);
        foreach (string id in _records.Where(record => record is PointRecord or ShotRecord).Select(record => record.Name!)
            .Distinct())
            AddPoint(id, shotsTo[id]);
        ILookup<int, ShotRecord> shotsFrom = _records.OfType<ShotRecord>().Where(Counts).ToLookup(shot => shot.Setup);
        ILookup<int, RunSetup> runSetups = _runs.Setups.ToLookup(setup => setup.Number);
        foreach (IGrouping<int, ShotRecord> shots in shotsFrom)
            AddSetup(_field.Setups.Get(shots.Key), [.. shots], runSetups[shots.Key].FirstOrDefault());
        foreach (RunSetup setup in _runs.Setups.Where(setup => !shotsFrom.Contains(setup.Number)))
        {
            BeginSetup(setup.Station);
            AddDirections(setup.Station.Id, AddRun(setup));
        }

        for (Work? walk = new BaroWalk(_field, 0, AddBarometric); walk != null;)
            walk = walk.Advance();

        _builder.Network.Description = $"Job {job.Name}";
        List<string> notes = _builder.Network.Notes;
        notes.AddRange(job.Gaps());
        notes.AddRange(_runs.Notes());
        if (_computed.Count > 0)
            notes.Add(
                $"A field program computed {Wording.List(_computed)}. Its results count as observed; its readings are not adjusted again.");
        if (_lost.Count > 0)
            notes.Add(
                $"Readings to {Wording.List(_lost)} are left out, because their station or calibration is lost or they have no answer.");
        if (_doubted.Count > 0)
            notes.Add($"The instrument warned of readings to {Wording.List(_doubted)}. They are used; see their records.");
        return _builder.Build();
    }

    // A point that was deleted or shot anew takes its earlier shots with it.
    private bool Counts(ShotRecord shot) => _field.Journal.Stands(shot) && (shot.Role == ShotRole.Angles
        || _field.Points.Definition(shot.Id) is { } definition && (definition is PointRecord || definition.Seq <= shot.Seq));

    private void AddPoint(string id, IEnumerable<ShotRecord> shots)
    {
        if (_field.Points.Definition(id) is not PointRecord { Place: var place } record)
            return;
        GamaPoint point = _builder.Point(id, record.Seq);
        (point.Code, point.North, point.East, point.Height) =
            (record.Code, Stated(place.North), Stated(place.East), Stated(place.Height));
        bool weighsPlane = record.Source != null && place is { HasPosition: true, SdNorth: > 0, SdEast: > 0 };
        bool weighsHeight = record.Source != null && point.Height.HasValue && place.SdHeight > 0;

        // What came from a run whose sights are observations is only a starting value.
        (bool isPlaneRedone, bool isHeightRedone) = _runs.Computed(record);
        _builder.Fix(id, weighsPlane || isPlaneRedone ? null : point.North, point.East,
            weighsHeight || isHeightRedone ? null : point.Height);
        weighsPlane &= !isPlaneRedone;
        weighsHeight &= !isHeightRedone;

        // What a stored point only copies from a shot or a barometer loop is observed already, and must not count twice.
        Coordinates[] copied = [.. shots.Where(shot => shot.Seq < record.Seq).Select(shot => _field.Points.Reduce(shot).Place)];
        weighsPlane &= !copied.Any(shot => Math.Abs(shot.North - place.North) + Math.Abs(shot.East - place.East) < 3e-4);
        weighsHeight &= record.Source != "baro" && !copied.Any(shot => Math.Abs(shot.Height - place.Height) < 2e-4);
        GamaObservation Observed(ObservationKind kind, double value, double sd) => new(kind, "", id, value, sd, record.Seq);
        if (weighsPlane)
        {
            double covariance = Math.Clamp(Maybe.Or(place.Correlation, 0), -0.999, 0.999) * place.SdNorth * place.SdEast;
            _builder.Observe(new GamaCluster(
                [Observed(ObservationKind.North, place.North, place.SdNorth),
                    Observed(ObservationKind.East, place.East, place.SdEast)],
                [[place.SdNorth * place.SdNorth, covariance], [place.SdEast * place.SdEast]],
                record.Seq));
        }

        if (weighsHeight)
            _builder.Observe(new GamaCluster([Observed(ObservationKind.Height, place.Height, place.SdHeight)], null, record.Seq));
        if (weighsPlane || weighsHeight)
            _computed.Add(id);
    }

    private void AddSetup(Setup setup, ShotRecord[] shots, RunSetup? run)
    {
        if (setup.Station is not { } station)
        {
            _lost.AddRange(shots.Select(shot => shot.Id));
            return;
        }

        // A run's sights orient its set-up. The backsight record only repeats them.
        BeginSetup(station);
        List<CircleDirection> directions = run is null ? [] : AddRun(run);
        if (run is null && setup.Backsight is { Reading: { } reading, Id: { } mark } back && !Maybe.Has(back.TypedBearing)
            && mark != station.Id && _field.Calibrations.Named(back.Calibration) is { } corrector)
        {
            directions.Add(CircleDirection.Of(mark, corrector.Correct(reading), back.Seq));
        }

        bool sightsBack = directions.Count > 0;
        foreach (ShotRecord shot in shots)
        {
            ShotResult result = _field.Points.Reduce(shot);
            if (result.Sight is not { } sight || shot.Id == station.Id)
            {
                _lost.Add(shot.Id);
                continue;
            }

            _builder.Point(shot.Id, shot.Seq).Code ??= shot.Code;
            if ((result.Warnings & Doubts) != 0)
                _doubted.Add(shot.Id);
            _builder.Allow(Maybe.Or(result.Distance, 0) * sight.SdDirection * Angle.RadiansPerDegree);
            directions.Add(CircleDirection.Of(shot.Id, sight, shot.Seq));
            AddLength(station, shot, sight);
        }

        AddDirections(station.Id, directions);
        if (!sightsBack && setup.Backsight is { } typed)
            _builder.Orient(typed.Orientation, Maybe.Or(typed.SdOrientation, 0));
    }

    private void BeginSetup(StationRecord station)
    {
        if (_field.Points.Definition(station.Id) == null)
            _builder.Fix(station.Id, Stated(station.Place.North), Stated(station.Place.East), Stated(station.Place.Height));
        _builder.BeginSetup();
    }

    /// <summary>Adds all but the directions, which it returns for the set-up's shots to join.</summary>
    private List<CircleDirection> AddRun(RunSetup run)
    {
        foreach (GamaObservation each in run.Others)
            _builder.Add(each.Kind, each.From, each.To, each.Value, each.Sd, each.Line);
        _builder.Zeniths.AddRange(run.Zeniths);
        _doubted.AddRange(run.Warnings.Where(each => (each.Bits & Doubts) != 0).Select(each => each.To));
        return [.. run.Directions];
    }

    private void AddDirections(string station, List<CircleDirection> directions)
    {
        // Within one face the orientation takes up what is left of the collimation error.
        bool mixesFaces = directions.DistinctBy(each => each.Face).Count() > 1;
        foreach (CircleDirection each in directions)
            _builder.Add(ObservationKind.Direction, station, each.To, each.Degrees,
                double.Hypot(each.Sd, mixesFaces ? each.SdCollimation : 0), each.Seq);
    }

    private void AddLength(StationRecord station, ShotRecord shot, Observation sight)
    {
        double scale = ShotReducer.GridScale(_field.Options, station.Place.Height), refraction = _field.Options.Refraction;
        if (ShotReducer.Measure(shot, sight, _field.Calibrations.Named(shot.Calibration)!.Calibration, refraction) is { } length)
        {
            _builder.Add(station.Id, shot.Id, length, station.InstrumentHeight, scale, shot.Seq);
        }
        else if (shot.Role != ShotRole.Check || Maybe.Has(shot.TargetHeight))
        {
            // A check of the bearing alone may have been aimed anywhere on the pole.
            _builder.Zeniths.Add(
                new BareZenith(station.Id, shot.Id, sight, station.InstrumentHeight, Maybe.Or(shot.TargetHeight, 0), shot.Seq)
                {
                    Refraction = refraction,
                    Scale = scale,
                });
        }
    }

    private void AddBarometric(string id, BaroRecord reading, BaroResult result)
    {
        if (_field.Journal.Read(reading.Loop) is not BaroRecord start || !Maybe.Has(result.Rise + result.SdHeight))
        {
            _lost.Add(id);
            return;
        }

        string from = start.Id == "" ? $"loop-{start.Seq}" : start.Id;
        if (from == id)
            return;
        if (_builder.Point(from, start.Seq).HeightRole == GamaRole.Unused)
            _builder.Fix(from, null, null, Stated(start.KnownHeight));
        if ((result.Warnings & Doubts) != 0)
            _doubted.Add(id);
        _builder.Add(ObservationKind.HeightDifference, from, id, result.Rise, Math.Abs(result.SdHeight), reading.Seq);
    }
}
