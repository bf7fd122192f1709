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

    /// <summary>It ends early where a step can no longer be played, as after its control point was deleted.</summary>
    public static List<(StepRecord Step, BookPointing Pointing)> Of(Fieldwork field, ProgramRecord run, List<StepRecord> steps)
    {
        var sights = new List<(StepRecord, BookPointing)>();
        var typed = new HashSet<string>();
        try
        {
            FieldProgram program = Parts.Catalog().Program(run.ProgramName)!;
            program.BeginAgain(field, run);
            foreach (StepRecord step in steps.TakeWhile(step => field.Calibrations.Named(step.Calibration) is not null))
            {
                string? prompted = program.Next().Target;
                Step played = program.PlayAgain(step, field.Calibrations.Named(step.Calibration)!);
                string? id = SerialRecord.Parse($"step {step.Values}").Values.GetValueOrDefault("id");
                typed.Add(id ?? "");

                // A prompt's own numbering must not pass for the job's points 1, 2 and 3.
                id ??= prompted is not null && (run.ProgramName == "traverse" || typed.Contains(prompted)) ? prompted
                    : $"{run.ProgramName}{run.Seq}-{prompted ?? $"{step.Seq}"}";
                if (played.Sight is { } sight)
                    sights.Add((step, WithLength(JobBook.Pointing(id, sight, step.Time), played, sight, field, run)));
            }
        }
        catch (RefusalException)
        {
            // The caller counts what is missing.
        }

        return sights;
    }

    private static BookPointing WithLength(
        BookPointing pointing, Step step, Observation sight, Fieldwork field, ProgramRecord run)
    {
        if (run.ProgramName != "traverse")
            return pointing;
        ShotRecord shot = ShotCommand.FromValues(step.Values, field.Settings.MiddleReset);
        SightLength? length = ShotReducer.Measure(shot, sight, step.Corrector.Calibration, field.Options.Refraction);
        return length is null ? pointing
            : JobBook.WithLength(pointing, shot, length.Distance / Angle.Sin(sight.Zenith), length.Distance, length.SdDistance);
    }
}
