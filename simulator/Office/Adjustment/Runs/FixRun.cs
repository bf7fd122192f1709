using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Simulator.Office.Formats;
using Alidade.Storage;

namespace Alidade.Simulator.Office.Adjustment.Runs;

/// <summary>The observations of a resection, an intersection or a network whose steps are all stations and sights.</summary>
internal static class FixRun
{
    // The instrument's own figure for these programs: a target against the instrument, in metres.
    private const double UsualCentring = 0.001;

    /// <summary>Returns why the run cannot be used, or null. <paramref name="end"/> is the seq of its last record.</summary>
    public static string? Read(Fieldwork field, Arguments begun, List<PlayedStep> steps, int end, List<RunSetup> setups)
    {
        // Choosing what comes next, and rough coordinates, observe nothing.
        steps = steps.FindAll(each => !each.Step.Values.Has("next") && !each.Step.Values.Has("north"));
        if (steps.Exists(each => each.Step.Sight == null && !each.Step.Values.Has("hi")))
            return "it has typed observations, or drops, holds or frees something";
        double centring = begun.Number("centring", UsualCentring);
        Arguments station = begun;
        RunSetup? setup = null;
        foreach (PlayedStep step in steps)
        {
            if (step.Step.Sight == null)
            {
                (station, setup) = (step.Step.Values, null);
                continue;
            }

            if (setup == null)
            {
                int until = steps.Find(each => each.Seq > step.Seq && each.Step.Sight == null)?.Seq ?? end;
                setups.Add(setup = Open(field, station, step.Seq, until));
            }

            // What an intersection aims at is the new point itself.
            double targetHeight = Maybe.Or(step.TargetHeight, step.Target == begun.Text("id") ? 0 : Maybe.None);
            setup.Directions.Add(setup.Centred(setup.Mean(step), centring));
            if (step.Length is { } length)
            {
                setup.AddDistance(step.Target, length, centring, step.Seq);
                setup.AddRise(step.Target, Maybe.Has(targetHeight) ? [length] : [], 0, step.Seq);
            }
            else if (Maybe.Has(targetHeight))
            {
                setup.AddZenith(step, targetHeight);
            }
        }

        return null;
    }

    // The set-up that the run opened and oriented shares its circle. One with a backsight of its own does not.
    private static RunSetup Open(Fieldwork field, Arguments typed, int after, int until)
    {
        string id = typed.Name("id");
        int number = field.Journal.Next(1 << RecordKind.Station, after);
        if (number > 0 && number < until && field.Setups.Get(number) is { Station: { } opened, Backsight: { Reading: null } back }
            && opened.Id == id && !Maybe.Has(back.TypedBearing))
            return new RunSetup(field, opened, number);
        Coordinates place = field.Points.Find(id)?.Place ?? new Coordinates();
        return new RunSetup(field, new StationRecord { Id = id, InstrumentHeight = typed.Number("hi"), Place = place }, 0);
    }
}
