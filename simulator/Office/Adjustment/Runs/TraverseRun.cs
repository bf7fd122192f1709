using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Networks;
using Alidade.Numerics;
using Alidade.Simulator.Office.Formats;

namespace Alidade.Simulator.Office.Adjustment.Runs;

/// <summary>The observations of a measured traverse. Each station is back, forward, and in face II forward, back.</summary>
internal static class TraverseRun
{
    // The instrument's own figures for a traverse, in metres: centring each end, and the taped heights of a sight.
    private const double UsualCentring = 0.002, SdHeights = 0.003;

    /// <summary>Returns why the run cannot be used, or null.</summary>
    public static string? Read(Fieldwork field, Arguments begun, List<PlayedStep> steps, List<RunSetup> setups)
    {
        if (steps.Exists(each => each.Step.Values.Has("at")))
            return "it was corrected by hand";
        double centring = Math.Sqrt(2) * begun.Number("centring", UsualCentring);
        Arguments branch = begun;
        string at = branch.Name("from");
        bool isStart = true;
        for (int first = 0, end; first < steps.Count; first = end)
        {
            end = steps.FindIndex(first + 1, each => each.Step.Values.Has("hi") || each.Step.Sight == null);
            end = end < 0 ? steps.Count : end;
            PlayedStep[] sights = [.. steps[first..end]];
            if (sights[0].Step.Sight == null)
            {
                branch = sights[0].Step.Values;
                (at, isStart) = (branch.Name("from"), true);
                continue;
            }

            if (end < steps.Count && steps[end].Step.Values.Flag("again", false))
                continue;
            if (ProgramSights.OpenedBy(field, sights[0].Step.Record) is not { } number
                || field.Setups.Get(number) is not { Station: { } station } stored || station.Id != at)
                return $"its set-up on {at} is lost or was changed";

            // After a new backsight the circle may have stood otherwise for the shots.
            bool isShared = stored.Backsight?.Reading?.Hz == sights[0].Step.Record.Reading!.Hz;
            setups.Add(new RunSetup(field, station, isShared ? number : 0));
            AddStation(field, setups[^1], sights, branch, isStart, centring);
            (at, isStart) = (sights[Math.Min(1, sights.Length - 1)].Target, false);
        }

        return null;
    }

    private static void AddStation(
        Fieldwork field, RunSetup setup, PlayedStep[] sights, Arguments branch, bool isStart, double centring)
    {
        double typed = branch.Number("bearing");
        if (sights.Length == 1)
        {
            CircleDirection side = AddSide(field, setup, sights, centring);
            setup.Add(ObservationKind.Azimuth, side.To, Angle.Wrap360(typed), side.Sd, side.Seq);
            return;
        }

        PlayedStep[] back = [sights[0], .. sights.Skip(3)], fore = [.. sights.Skip(1).Take(2)];
        bool closesOnBacksight = !isStart && setup.Station.Id == branch.Name("from")
            && fore[0].Target == branch.Text("backsight");
        double bearing = isStart ? typed : fore[0].Step.Values.Number("bearing", closesOnBacksight ? typed : Maybe.None);
        if (!Maybe.Has(bearing))
        {
            AddSide(field, setup, back, centring);
            AddSide(field, setup, fore, centring);
            return;
        }

        // A mark with a typed bearing is no point of the network. The angle from it gives the side's bearing.
        CircleDirection mark = setup.Mean(isStart ? back : fore), to = AddSide(field, setup, isStart ? fore : back, centring);
        setup.Add(ObservationKind.Azimuth, to.To, Angle.Wrap360(bearing + to.Degrees - mark.Degrees),
            double.Hypot(to.Sd, mark.Sd), to.Seq);
    }

    private static CircleDirection AddSide(Fieldwork field, RunSetup setup, PlayedStep[] faces, double centring)
    {
        CircleDirection direction = setup.Centred(setup.Mean(faces), centring);
        setup.Directions.Add(direction);
        var rises = new List<SightLength>();
        foreach (PlayedStep face in faces)
        {
            if (face.Length is { } length)
            {
                setup.AddDistance(direction.To, length, 0, face.Seq);
                if (Maybe.Has(face.TargetHeight))
                    rises.Add(length);
            }
            else if (faces[0].Length is { } taped && Maybe.Has(faces[0].Typed!.TargetHeight))
            {
                // A taped length is not typed twice, but face II gives its rise again.
                rises.Add(SightLength.FromDistance(face.Step.Sight!, taped.Distance, taped.SdDistance,
                    Maybe.Or(face.TargetHeight, faces[0].TargetHeight), field.Options.Refraction));
            }
        }

        setup.AddRise(direction.To, rises, SdHeights, direction.Seq);
        return direction;
    }
}
