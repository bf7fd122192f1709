using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Simulator.Files;
using Alidade.Simulator.Link;
using Alidade.Simulator.Office.Jobs;
using Alidade.Simulator.Rig;
using Alidade.Storage;

namespace Alidade.Simulator.Office.Formats;

/// <summary>
/// One of our own jobs as a field book. The core reduces it: angles have the calibration applied and stay in their face.
/// </summary>
public sealed class JobBook
{
    private const int FlashBytes = SimulatedFlash.UsableBlocks * SimulatedFlash.BlockBytes;

    private readonly FieldBook _book = new() { Format = "job", IsReduced = true };
    private readonly Dictionary<int, BookSetup> _setups = [];
    private readonly Dictionary<(int Setup, string Id, bool IsFaceTwo), BookPointing> _defining = [];
    private readonly List<string> _replaced = [], _unusable = [], _programs = [];
    private readonly Dictionary<int, (Func<BookSetup> Setup, BookPointing Pointing)> _steps = [];
    private readonly Fieldwork _field;

    private JobBook(StoredJob job) => _field = job.Open();

    public static FieldBook From(StoredJob job)
    {
        var reader = new JobBook(job);
        reader._book.Job = job;
        reader._book.Notes.AddRange(job.Gaps());
        return reader.Read();
    }

    /// <summary>The journal in these bytes, or null if they hold no record whose crc is right.</summary>
    internal static JobFile? AsJournal(byte[] bytes) =>
        bytes.Length <= FlashBytes && bytes.Contains((byte)0) && bytes is not ([0xFF, 0xFE, ..] or [0xFE, 0xFF, ..])
        && JobFile.FromJournal(bytes) is var file && file.Jobs[0].Records.Any(record => record is not LostRecord) ? file : null;

    internal static FieldBook FromFlash(string folder, ReadOptions options)
    {
        string[] paths =
            [.. Directory.EnumerateFiles(folder).Where(JobFile.IsJournal).OrderBy(path => path.Length).ThenBy(path => path)];
        return paths.Length == 0
            ? throw new InputException($"{folder} is a folder, and holds no journal (.alj). Name a file in it.")
            : From(
                new JobFile([.. paths.SelectMany(path => JobFile.FromJournal(TextFile.ReadBytes(path, FlashBytes)).Jobs)], []),
                folder, options);
    }

    internal static FieldBook From(JobFile file, string name, ReadOptions options)
    {
        if (!file.Jobs.Any(job => job.Records.Any(record => record is not LostRecord)))
            throw new InputException($"{name} holds no record that can be read. {file.Problems.FirstOrDefault("")}".TrimEnd());
        StoredJob chosen = file.Choose(options.Job);
        FieldBook book = From(chosen);
        book.Notes.InsertRange(0, file.Problems);
        if (options.Job is null && file.Jobs.Count > 1)
            book.Note($"This is the last job, {chosen.Name}. Choose another with --job: "
                + $"{Words.List(file.Jobs.Select(job => job.Name))}.");
        return book;
    }

    internal static double? Known(double value) => Maybe.Has(value) ? value : null;

    internal static string? WarningWords(int bits) =>
        bits == 0 ? null : string.Join(',', Warning.Words.Split(' ').Where((_, bit) => (bits & (1 << bit)) != 0));

    internal static BookPointing Pointing(string target, Observation sight, long utcSeconds) => new(target)
    {
        Hz = Angle.Wrap360(sight.Direction + (sight.IsFaceTwo ? 180 : 0)),
        Zenith = sight.IsFaceTwo ? 360 - sight.Zenith : sight.Zenith,
        SdHz = Known(sight.SdDirection),
        SdZenith = Known(sight.SdZenith),
        Warnings = WarningWords(sight.Warnings),
        Time = utcSeconds == 0 ? null : DateTime.UnixEpoch.AddSeconds(utcSeconds),
    };

    /// <summary>Adds what was typed for a sight, and the length that this gives.</summary>
    internal static BookPointing WithLength(BookPointing pointing, ShotRecord shot, double slope, double distance, double sd) =>
        pointing with
        {
            SlopeDistance = Known(Maybe.Has(shot.Upper) ? slope : shot.TypedSlope),
            HorizontalDistance = Known(Maybe.Has(shot.Upper) ? distance : shot.TypedDistance),
            SdDistance = shot.HasDistance ? Known(sd) : null,
            TargetHeight = Known(Maybe.Or(shot.Middle, shot.TargetHeight)),
            Upper = Known(shot.Upper),
            Middle = Known(shot.Middle),
            Lower = Known(shot.Lower),
            Code = shot.Code,
        };

    private static void Finish(Work? work)
    {
        while (work is not null)
            work = work.Advance();
    }

    private FieldBook Read()
    {
        _book.Refraction = _field.Options.Refraction;
        Record[] records = [.. Enumerable.Range(1, _field.Journal.LastSeq).Select(_field.Journal.Read)];
        int station = 0;
        foreach (Record record in records)
        {
            if (record is StationRecord { IsFix: false })
                station = record.Seq;
            else if (record is ShotRecord shot && _field.Journal.Stands(shot))
                TakeShot(shot);
            else if (record is BacksightRecord backsight)
                TakeBacksight(backsight);
            else if (record is ProgramRecord { State: ProgramState.Begun } run)
                TakeRun(run, station, records[run.Seq..]);
            else if (_steps.TryGetValue(record.Seq, out var step))
                step.Setup().Pointings.Add(step.Pointing);
        }

        Finish(new PointReader(_field, _book));
        Finish(new BaroWalk(_field, 0, TakeBaro));
        double height = _book.Points.Average(point => point.Height) ?? 0;
        _book.GridScale = ShotReducer.GridScale(_field.Options, height);
        if (_replaced.Count > 0)
            _book.Note($"Shots that a later one from the same set-up corrected were left out: {Words.List(_replaced)}.");
        if (_programs.Count > 0)
            _book.Note($"The points that these programs stored are here, but not all their pointings: {Words.List(_programs)}.");
        if (_unusable.Count > 0)
            _book.Note($"These shots have no result, because their calibration is lost or does not fit: "
                + $"{Words.List(_unusable)}.");
        return _book;
    }

    private BookSetup SetupOf(int number)
    {
        if (_setups.TryGetValue(number, out BookSetup? known))
            return known;
        Setup setup = _field.Setups.Get(number);
        _book.Setups.Add(_setups[number] = new BookSetup(setup.Station?.Id ?? $"lost-{number}")
        {
            InstrumentHeight = setup.Station?.InstrumentHeight,
            Backsight = setup.Backsight?.Id,
            Orientation = setup.Backsight?.Orientation,
        });
        return _setups[number];
    }

    private void TakeRun(ProgramRecord run, int station, Record[] later)
    {
        List<StepRecord> steps = ProgramSights.Steps(_field, run);
        if (later.OfType<ProgramRecord>().FirstOrDefault()?.State == ProgramState.Cancelled)
            return;
        var sights = ProgramSights.AreKnown(run) ? ProgramSights.Of(_field, run, steps) : [];
        if (sights.Count < steps.Count(step => step.Reading is not null))
            _programs.Add(run.ProgramName);
        foreach ((StepRecord step, BookPointing pointing) in sights)
        {
            // A traverse stores each station just after the step that sights back from it.
            if (run.ProgramName == "traverse" && SerialRecord.Parse($"step {step.Values}").Has("hi"))
                station = ProgramSights.OpenedBy(_field, step) ?? station;

            int number = station;
            _steps[step.Seq] =
                (() => run.ProgramName is "traverse" or "orient" ? SetupOf(number) : OwnSetup(run, number), pointing);
        }
    }

    // The base may be turned in such a program, so the station's orientation does not hold for it.
    private BookSetup OwnSetup(ProgramRecord run, int station)
    {
        StationRecord? at = station == 0 ? null : _field.Setups.Get(station).Station;
        if (_setups.TryAdd(run.Seq, new BookSetup(at?.Id ?? "") { InstrumentHeight = at?.InstrumentHeight }))
            _book.Setups.Add(_setups[run.Seq]);
        return _setups[run.Seq];
    }

    private void TakeBacksight(BacksightRecord backsight)
    {
        if (_field.Setups.Get(backsight.Setup).Backsight is not { Id: { } id, Reading: { } reading } last
            || backsight.Reading?.Hz != reading.Hz || backsight.Id != id
            || _field.Calibrations.Named(last.Calibration) is not { } corrector)
            return;

        // Each new reduction stores the same pointing again, and so does a program for its step.
        BookPointing pointing = Pointing(id, corrector.Correct(reading), last.Time);
        if (SetupOf(last.Setup).Pointings is var pointings
            && !pointings.Any(other => (other.Target, other.Hz) == (id, pointing.Hz)))
            pointings.Add(pointing);
    }

    private void TakeShot(ShotRecord shot)
    {
        ShotResult result = _field.Points.Reduce(shot);
        if (result.Sight is not { } sight)
        {
            _unusable.Add(shot.Id);
            return;
        }

        BookPointing pointing =
            WithLength(Pointing(shot.Id, sight, shot.Time), shot, result.Slope, result.Distance, result.SdDistance)
            with
            { Warnings = WarningWords(result.Warnings) };
        List<BookPointing> pointings = SetupOf(shot.Setup).Pointings;
        pointings.Add(pointing);
        if (shot.Role != ShotRole.New)
            return;
        if (_defining.TryGetValue((shot.Setup, shot.Id, sight.IsFaceTwo), out BookPointing? corrected)
            && pointings.Remove(corrected))
            _replaced.Add(shot.Id);
        _defining[(shot.Setup, shot.Id, sight.IsFaceTwo)] = pointing;
    }

    private void TakeBaro(string id, BaroRecord reading, BaroResult result)
    {
        if (_field.Journal.Read(reading.Loop) is not BaroRecord start || !Maybe.Has(result.Rise))
        {
            _book.Note($"The barometer's reading at {id} gives no height.");
            return;
        }

        if (!_setups.TryGetValue(reading.Loop, out BookSetup? loop))
        {
            _book.Setups.Add(loop = _setups[reading.Loop] = new BookSetup(start.Id) { IsBarometric = true });
            if (Maybe.Has(start.KnownHeight) && !_book.Points.Any(point => point.Id == start.Id && point.Height is not null))
                _book.Points.Add(new BookPoint(start.Id, null, null, start.KnownHeight) { Source = "typed" });
        }

        loop.Pointings.Add(new BookPointing(id)
        {
            HeightDifference = result.Rise,
            SdHeightDifference = Known(result.SdHeight),
            Warnings = WarningWords(result.Warnings),
        });
    }

    private sealed class PointReader(Fieldwork field, FieldBook book) : PointWalk(field)
    {
        protected override void Visit(KnownPoint point) => book.Points.Add(
            new BookPoint(point.Id, Known(point.Place.North), Known(point.Place.East), Known(point.Place.Height))
            {
                Code = point.Code,
                IsMeasured = point.Shot is not null,
                SdNorth = Known(point.Place.SdNorth),
                SdEast = Known(point.Place.SdEast),
                SdHeight = Known(point.Place.SdHeight),
                Source = point.Source,
                Warnings = WarningWords(point.Warnings),
            });
    }
}
