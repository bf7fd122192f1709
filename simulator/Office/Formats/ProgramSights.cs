using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Loop;
using Alidade.Numerics;
using Alidade.Simulator.Link;
using Alidade.Storage;

namespace Alidade.Simulator.Office.Formats;

/// <summary>
/// The pointings of one run of a guided program. A step stores a target's name only where it was typed, so the program is
/// played again for the names in its prompts.
/// </summary>
internal static class ProgramSights
{
    /// <summary>The programs whose station is sure: the one that was set up, or for a traverse the one that it stores.</summary>
    public static bool AreKnown(ProgramRecord run) => run.ProgramName is "traverse" or "sets" or "vertical" or "orient";

    /// <summary>The steps that were not undone, oldest first.</summary>
    public static List<StepRecord> Steps(Fieldwork field, ProgramRecord run)
    {
        var steps = new List<StepRecord>();
        int before = Journal.Newest;
        while (field.Journal.Find(1 << RecordKind.Step, RecordKey.OfOwner(run.Seq), null, before) is { } found)
        {
            before = found.Seq;
            if (found is StepRecord step)
                steps.Insert(0, step);
        }

        return steps;
    }

    /// <summary>The number of the set-up that a program opened just after this step, or null.</summary>
    public static int? OpenedBy(Fieldwork field, StepRecord step) =>
        Enumerable.Range(step.Seq + 1, field.Journal.LastSeq - step.Seq).Select(field.Journal.Read)
            .TakeWhile(next => next is not (StepRecord or ShotRecord or ProgramRecord))
            .FirstOrDefault(next => next is StationRecord { IsFix: false })?.Seq;

    /// <summary>It ends early where a step can no longer be played, as after its control point was deleted.</summary>
    public static List<PlayedStep> Play(Fieldwork field, ProgramRecord run, List<StepRecord> steps)
    {
        var played = new List<PlayedStep>();
        var typed = new HashSet<string>();
        try
        {
            FieldProgram program = Parts.Catalog().Program(run.ProgramName)!;
            program.BeginAgain(field, Replayable(run));
            foreach (StepRecord record in steps.TakeWhile(step => field.Calibrations.Named(step.Calibration) is not null))
            {
                string? prompted = program.Next().Target;
                Step step = program.PlayAgain(record, field.Calibrations.Named(record.Calibration)!);
                string? id = step.Values.Text("id");
                typed.Add(id ?? "");

                // A station that is begun anew sights back, whatever the prompt asked for.
                if (run.ProgramName == "traverse" && step.Values.Flag("again", false))
                    id = played.FindLast(earlier => earlier.Step.Values.Has("hi"))?.Target;

                // A prompt's own numbering must not pass for the job's points 1, 2 and 3.
                if (prompted is not null && (run.ProgramName is "traverse" or "intersection" || typed.Contains(prompted)))
                    id ??= prompted;
                var each = new PlayedStep(step, id ?? $"{run.ProgramName}{run.Seq}-{prompted ?? $"{record.Seq}"}", id != null);
                played.Add(run.ProgramName is "traverse" or "resection" or "intersection" or "network" && step.Sight != null
                    ? WithLength(each, field) : each);
            }
        }
        catch (RefusalException)
        {
            // The caller counts what is missing.
        }

        return played;
    }

    /// <summary>The pointings of the steps that can be played.</summary>
    public static List<(StepRecord Step, BookPointing Pointing)> Of(Fieldwork field, ProgramRecord run, List<StepRecord> steps) =>
        [.. Play(field, run, steps).Where(each => each.Step.Sight != null).Select(each => (each.Step.Record, Pointing(each)))];

    // Its new point exists by now, which the program would refuse.
    private static ProgramRecord Replayable(ProgramRecord run) => run.ProgramName is not ("resection" or "intersection") ? run
        : new ProgramRecord
        {
            ProgramName = run.ProgramName,
            Values = string.Join(' ', SerialRecord.Parse($"run {run.Values}").Values.Where(pair => pair.Key != "replace")
                .Select(pair => $"{pair.Key}={Request.Quoted(pair.Value)}").Append("replace=yes")),
        };

    private static PlayedStep WithLength(PlayedStep played, Fieldwork field)
    {
        Step step = played.Step;
        ShotRecord typed = ShotCommand.FromValues(step.Values, step.Record.MiddleReset);
        return played with
        {
            Typed = typed,
            Length = ShotReducer.Measure(typed, step.Sight!, step.Corrector.Calibration, field.Options.Refraction),
        };
    }

    private static BookPointing Pointing(PlayedStep played)
    {
        Observation sight = played.Step.Sight!;
        BookPointing pointing = JobBook.Pointing(played.Target, sight, played.Step.Record.Time);
        return played.Length is not { } length ? pointing
            : JobBook.WithLength(
                pointing, played.Typed!, length.Distance / Angle.Sin(sight.Zenith), length.Distance, length.SdDistance);
    }
}

/// <param name="Step">As the program took it.</param>
/// <param name="Target">The point sighted, or a made-up label.</param>
/// <param name="IsNamed">Whether the user gave that name.</param>
internal sealed record PlayedStep(Step Step, string Target, bool IsNamed)
{
    /// <summary>The hairs, length and target height, in a program whose sights take them.</summary>
    public ShotRecord? Typed { get; init; }

    public SightLength? Length { get; init; }

    public int Seq => Step.Record.Seq;

    /// <summary>The height above its mark of what was aimed at. Absent unless it was read or typed.</summary>
    public double TargetHeight => Typed is null ? Maybe.None : Maybe.Or(Typed.Middle, Typed.TargetHeight);
}
