using Alidade.Calibrations;
using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Loop;
using Alidade.Numerics;
using Alidade.Simulator.Office.Formats;
using Alidade.Storage;

namespace Alidade.Simulator.Office.Adjustment.Runs;

/// <summary>
/// The runs of guided programs in a job. A run is taken whole or not at all: either its sights count or its results do.
/// </summary>
internal sealed class JobRuns
{
    private readonly Fieldwork _field;
    private readonly Record[] _records;
    private readonly ILookup<string, int> _deletions;
    private readonly List<(string Run, string Why)> _left = [];
    private readonly List<string> _sets = [];
    private readonly HashSet<int> _stored = [];
    private readonly HashSet<(string Id, double North, double East)> _positions = [];
    private readonly HashSet<(string Id, double Height)> _heights = [];

    /// <summary><paramref name="records"/> are the job's, from seq 1.</summary>
    public JobRuns(Fieldwork field, Record[] records)
    {
        (_field, _records) = (field, records);
        _deletions = records.OfType<PointRecord>()
            .Where(point => !point.Place.HasPosition && !Maybe.Has(point.Place.Height) && field.Journal.Stands(point))
            .ToLookup(point => point.Id, point => point.Seq);
        ProgramRecord[] marks = [.. records.OfType<ProgramRecord>()];
        for (int i = 0; i < marks.Length; i++)
        {
            if (marks[i].State == ProgramState.Begun)
                Consider(marks[i], marks.ElementAtOrDefault(i + 1));
        }
    }

    public List<RunSetup> Setups { get; } = [];

    /// <summary>Whether a point's position and height came from a run that was taken, or are copies of such.</summary>
    public (bool Plane, bool Height) Computed(PointRecord point) => (
        point.Source != null && _positions.Contains((point.Id, point.Place.North, point.Place.East)),
        (point.Source != null || _stored.Contains(point.Seq)) && _heights.Contains((point.Id, point.Place.Height)));

    public IEnumerable<string> Notes() => _left.GroupBy(each => each.Why, each => each.Run)
        .Select(runs => $"The readings of {Wording.List(runs)} are not adjusted again: {runs.Key}.")
        .Concat(_sets.Count == 0 ? [] : [$"Sets count as measured on the job's current station: {Wording.List(_sets)}."]);

    private void Consider(ProgramRecord run, ProgramRecord? next)
    {
        Record[] within = _records[run.Seq..(next == null ? _records.Length : next.Seq - 1)];
        PointRecord[] results = [.. within.OfType<PointRecord>().Where(_field.Journal.Stands)];
        List<StepRecord> steps = ProgramSights.Steps(_field, run);
        FieldProgram? program = Parts.Catalog().Program(run.ProgramName);
        bool hasSights = next?.State != ProgramState.Cancelled && steps.Exists(step => step.Reading != null);
        bool isRead = run.ProgramName is "traverse" or "sets" or "resection" or "intersection" or "network";
        if (program is CalibrationProgram || !(hasSights || (isRead && next?.State == ProgramState.Done)
            || Array.Exists(results, point => point.Source is not (null or "baro"))))
            return;

        var setups = new List<RunSetup>();
        string? why = !isRead ? "adjust does not read that program"
            : Array.Exists(within, record => record is LostRecord) ? "a record of it is damaged"
            : next?.State != ProgramState.Done ? "it was cancelled or is not complete"
            : Read(run, Arguments.FromStored(run.Values, program!.Usage), steps, next.Seq, setups);
        if (why != null)
        {
            _left.Add(($"run {run.ProgramName} (line {run.Seq})", why));
            return;
        }

        Setups.AddRange(setups);
        if (run.ProgramName == "sets")
            _sets.AddRange(setups.Select(setup => $"{setup.Station.Id} (line {run.Seq})"));

        // Confirming stores the results after the last step. A point may be typed or computed otherwise meanwhile.
        foreach (PointRecord point in results.Where(point => point.Seq > (steps.LastOrDefault()?.Seq ?? 0)))
            Keep(run, point);
    }

    private string? Read(ProgramRecord run, Arguments begun, List<StepRecord> steps, int end, List<RunSetup> setups)
    {
        List<PlayedStep> played = ProgramSights.Play(_field, run, steps);
        if (played.Count < steps.Count)
            return "a point or a calibration that it needs is gone, or a step no longer passes its checks";
        string? why = run.ProgramName switch
        {
            "traverse" => TraverseRun.Read(_field, begun, played, setups),
            "sets" => SetsRun.Read(_field, begun, played, setups),
            _ => FixRun.Read(_field, begun, played, end, setups),
        };
        return why ?? setups.SelectMany(setup => setup.Directions.Select(each => each.To).Append(setup.Station.Id)).Distinct()
            .Where(id => IsAnotherPoint(id, end)).Select(id => $"{id} was since deleted or measured anew").FirstOrDefault();
    }

    private void Keep(ProgramRecord run, PointRecord point)
    {
        // A network may give a point only its position or only its height, and copy the rest.
        Coordinates place = point.Place, old = (Before(point.Id, run.Seq) as PointRecord)?.Place ?? new Coordinates();
        bool isNetwork = run.ProgramName == "network";
        bool isOwn = point.Source == run.ProgramName || (isNetwork && point.Source == "job-network");
        bool keepsPlane = place.North == old.North && place.East == old.East;
        if (!isOwn && !(isNetwork && keepsPlane && place.SdHeight > 0 && point.Source != "baro"))
            return;
        _stored.Add(point.Seq);
        if (place.HasPosition && !(isNetwork && keepsPlane))
            _positions.Add((point.Id, place.North, place.East));
        if (Maybe.Has(place.Height) && !(isNetwork && place.Height == old.Height))
            _heights.Add((point.Id, place.Height));
    }

    // As with shots, a name that was deleted or measured anew may now stand for another mark.
    private bool IsAnotherPoint(string id, int end)
    {
        if (_deletions[id].Any(seq => seq > end))
            return true;
        Record? then = Before(id, end), now = _field.Points.Definition(id);
        if (then is null or PointRecord { Place.HasPosition: false } || now == null || now.Seq < end)
            return false;
        return now is ShotRecord || (now is PointRecord { Source: "resection" or "intersection" } anew
            && anew.Place.North != (then as PointRecord)?.Place.North);
    }

    private Record? Before(string id, int seq) => _field.Journal.Find(Points.DefiningKinds, RecordKey.OfPoint(id), id, seq);
}
