using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Simulator.Office.Formats;
using Alidade.Storage;

namespace Alidade.Simulator.Office.Adjustment.Runs;

/// <summary>The observations of sets of directions: for each set, the mean of both faces to each named target.</summary>
internal static class SetsRun
{
    /// <summary>Returns why the run cannot be used, or null.</summary>
    public static string? Read(Fieldwork field, Arguments begun, List<PlayedStep> steps, List<RunSetup> setups)
    {
        if (steps.Exists(each => each.Step.Values.Has("reading")))
            return "it has typed readings";
        int targets = begun.Integer("targets", 0), length = 2 * (targets + (begun.Flag("close", true) ? 1 : 0));
        var set = new List<PlayedStep>();
        foreach (PlayedStep step in steps)
        {
            if (step.Step.Values.Flag("again", false))
                set.Clear();
            else
                set.Add(step);
            if (set.Count < length)
                continue;
            if (StationAt(field, set[0]) is not { } station || StationAt(field, step)?.Id != station.Id)
                return "its station is not known";
            PlayedStep[][] marks = [.. set.GroupBy(each => each.Target).Select(mark => mark.ToArray())];
            if (marks.Length != targets || Array.Exists(marks, mark => mark[0].Target == station.Id))
                return "it gives two points one name";
            var setup = new RunSetup(field, station, 0);
            setup.Directions.AddRange(marks.Where(mark => mark[0].IsNamed).Select(setup.Mean));
            if (setup.Directions.Count < 2)
                return "fewer than two of its targets are named";
            setups.Add(setup);
            set.Clear();
        }

        return null;
    }

    private static StationRecord? StationAt(Fieldwork field, PlayedStep step) =>
        field.Journal.Find(1 << RecordKind.Station, RecordKey.Any, null, step.Seq) is StationRecord { InDoubt: false } opened
            ? field.Setups.Get(opened.Seq).Station : null;
}
