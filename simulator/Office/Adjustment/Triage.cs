using Alidade.Networks;
using Alidade.Simulator.Files;
using Alidade.Simulator.Office.Adjustment.Solver;
using Alidade.Simulator.Office.Gama;

namespace Alidade.Simulator.Office.Adjustment;

/// <summary>
/// Deals with points that cannot be determined. One on its own is left out with a note, as in gama-local. Several that hang
/// together are a fault in the network's design, and stop the adjustment unless the user allows it to go on.
/// </summary>
internal sealed class Triage(Model model, bool allowsPartial, List<string> notes)
{
    private const string OrPartial = " To adjust the rest without them, add --partial.";

    /// <summary>How many positions and heights were given up.</summary>
    public int Losses { get; private set; }

    /// <summary>Revises the observations, until every unknown point has some.</summary>
    public void DropUnobserved()
    {
        for (int before = -1; before != Losses;)
        {
            before = Losses;
            model.Revise();
            DropUnobserved(inPlane: true);
            DropUnobserved(inPlane: false);
        }

        if (!Array.Exists(model.Marks, mark => mark.PlaneRole >= GamaRole.Adjusted || mark.HeightRole >= GamaRole.Adjusted)
            && (Losses > 0 || model.Sights.Count == 0))
        {
            throw new InputException(Losses > 0
                ? $"No point can be adjusted. {string.Join(' ', notes)}"
                : "There is nothing to adjust: no observation joins points that are fixed or to be adjusted.");
        }
    }

    /// <summary>Every part of the network needs a fixed, constrained or observed point of its own.</summary>
    public void RequireDatum(bool inPlane)
    {
        Groups parts = model.Parts(inPlane);
        bool[] isHeld = new bool[model.Marks.Length];
        foreach (Mark mark in model.Marks)
            isHeld[parts.Of(mark.Index)] |= mark.Role(inPlane) is GamaRole.Fixed or GamaRole.Constrained
                || IsStated(mark, inPlane);
        foreach (Sight sight in model.Sights)
            isHeld[parts.Of(sight.To.Index)] |= sight.Kind >= ObservationKind.North && sight.Needs(inPlane);
        Mark[] unknown = Unknown(inPlane), adrift = Array.FindAll(unknown, mark => !isHeld[parts.Of(mark.Index)]);
        if (adrift.Length == 0)
        {
            NoteSeparateParts(unknown, parts, inPlane);
            return;
        }

        string known = inPlane ? "position" : "height";
        if (adrift.Length == unknown.Length && !Array.Exists(model.Marks, mark => mark.Role(inPlane) == GamaRole.Fixed))
            Lose(adrift, inPlane, true,
                $"The network has no datum: nothing fixes the {known} of {Names(adrift)}. {DatumAdvice(inPlane)}");
        else
            Lose(adrift, inPlane, true,
                $"The network is disconnected: no observation joins {Names(adrift)} to a point of fixed {known}, so they have no datum. Add one, or fix one of them.");
    }

    public void DropUnplaced(bool inPlane)
    {
        Mark[] marks = Array.FindAll(Unknown(inPlane), mark => !(inPlane ? mark.HasPlane : mark.HasHeight));
        if (marks.Length > 0)
        {
            Lose(
                marks, inPlane, HangTogether(marks, null),
                $"The observations give no {(inPlane ? "position" : "height")}, or more than one, for {Names(marks)}. "
                + "Observe more, or give rough coordinates.");
        }

        model.Revise();
    }

    public void DropLoose(bool[] loose, Equations equations)
    {
        Mark[] plane = Array.FindAll(Unknown(true), mark => loose[mark.NorthUnknown] || loose[mark.NorthUnknown + 1]);
        bool inPlane = plane.Length > 0;
        Mark[] marks = inPlane ? plane : Array.FindAll(Unknown(false), mark => loose[mark.HeightUnknown]);
        bool[] turns = new bool[model.Orientations.Length];
        for (int row = 0; row < equations.Sights.Length; row++)
        {
            if (equations.Sights[row].Kind == ObservationKind.Direction)
                turns[equations.Sights[row].Cluster] = loose[equations.Unknowns[row * Equations.Width + 4]];
        }

        bool isPart = HangTogether(marks, turns);
        string motion =
            $"{Names(marks)} can {(inPlane ? "shift, turn or change scale" : "rise or fall")} without changing any observation.";
        Lose(marks, inPlane, isPart, isPart || marks.Length == Unknown(inPlane).Length
            ? $"The datum is not complete: {motion} {(inPlane ? "Fix another point, add an azimuth or a distance, or mark more datum points with adj=\"XY\"." : DatumAdvice(false))}"
            : $"Too few observations: {motion} Observe more.");
    }

    private static string Names(IEnumerable<Mark> marks) => Wording.List(marks.Select(mark => mark.Id));

    private static string DatumAdvice(bool inPlane) => inPlane
        ? "Fix two points with fix=\"xy\", or mark a free network's datum points with adj=\"XY\"."
        : "Fix a height with fix=\"z\", or mark a free network's datum points with adj=\"Z\".";

    private static bool IsStated(Mark mark, bool inPlane) =>
        inPlane && mark.Given is { PlaneRole: GamaRole.Unused, North: not null };

    private Mark[] Unknown(bool inPlane) => Array.FindAll(model.Marks, mark => mark.Role(inPlane) >= GamaRole.Adjusted);

    // Parts that each have a datum are sound, unless they are free: then they do not belong in one list of coordinates.
    private void NoteSeparateParts(Mark[] unknown, Groups parts, bool inPlane)
    {
        if (Array.TrueForAll(unknown, mark => parts.Of(mark.Index) == parts.Of(unknown[0].Index)))
            return;
        Mark[][] all = [.. unknown.GroupBy(mark => parts.Of(mark.Index)).Select(part => part.ToArray())
            .OrderByDescending(part => part.Length)];
        notes.Add(
            $"The network{(inPlane ? "" : " of heights")} is disconnected, in {all.Length} parts with a datum each. "
            + $"No observation joins {Names(all.Skip(1).SelectMany(part => part))} to the largest.");
    }

    private void DropUnobserved(bool inPlane)
    {
        bool[] isObserved = new bool[model.Marks.Length];
        foreach (Sight sight in model.Sights)
        {
            if (sight.Needs(inPlane))
                isObserved[sight.From.Index] = isObserved[sight.To.Index] = isObserved[(sight.Back ?? sight.To).Index] = true;
        }

        if (Array.FindAll(Unknown(inPlane), mark => !isObserved[mark.Index]) is { Length: > 0 } marks)
            Lose(marks, inPlane, false,
                $"No usable observation gives the {(inPlane ? "position" : "height")} of {Names(marks)}.");
    }

    private bool HangTogether(Mark[] marks, bool[]? turningSets)
    {
        HashSet<Mark> lost = [.. marks];
        var targets = new Mark?[model.Orientations.Length];
        return model.Sights.Exists(sight => sight.From != sight.To && lost.Contains(sight.To)
            && (lost.Contains(sight.From) || (turningSets != null && sight.Back != null && lost.Contains(sight.Back))
                || (turningSets?[sight.Cluster] == true && (targets[sight.Cluster] ??= sight.To) != sight.To)));
    }

    private void Lose(Mark[] marks, bool inPlane, bool isPart, string cause)
    {
        if (isPart && !allowsPartial)
            throw new InputException(cause + (marks.Length < Unknown(true).Union(Unknown(false)).Count() ? OrPartial : ""));
        notes.Add($"{cause} Left out.");
        Losses += marks.Length;
        HashSet<Mark> lost = [.. marks];
        foreach (Sight sight in model.Sights)
        {
            if (sight.Needs(inPlane)
                && (lost.Contains(sight.From) || lost.Contains(sight.To) || lost.Contains(sight.Back ?? sight.To)))
                sight.LeftOut ??= "a point of it is not determined";
        }

        foreach (Mark mark in marks)
            (inPlane ? ref mark.PlaneRole : ref mark.HeightRole) = GamaRole.Unused;
    }
}
