using System.Numerics;
using Alidade.Networks;
using Alidade.Numerics;
using Alidade.Simulator.Office.Gama;

namespace Alidade.Simulator.Office.Adjustment;

/// <summary>A point while it is being adjusted.</summary>
internal sealed class Mark(GamaPoint given, int index)
{
    public readonly GamaPoint Given = given;
    public readonly int Index = index;
    public double North = given.North ?? 0, East = given.East ?? 0, Height = given.Height ?? 0;
    public bool HasPlane = given.North.HasValue, HasHeight = given.Height.HasValue;
    public GamaRole PlaneRole = given.PlaneRole, HeightRole = given.HeightRole;

    /// <summary>The number of its unknown, or −1. East follows north.</summary>
    public int NorthUnknown = -1, HeightUnknown = -1;

    public string Id => Given.Id;

    /// <summary>North + i·east, so that the argument is a bearing.</summary>
    public Complex Place => new(North, East);

    public GamaRole Role(bool inPlane) => inPlane ? PlaneRole : HeightRole;
}

/// <summary>An observation while it is being adjusted. An observed coordinate has its point at both ends.</summary>
internal sealed class Sight(GamaObservation given, Mark from, Mark to, Mark? back, int cluster, int row)
{
    public readonly GamaObservation Given = given;
    public readonly ObservationKind Kind = given.Kind;
    public readonly Mark From = from, To = to;
    public readonly Mark? Back = back;
    public readonly int Cluster = cluster, Row = row;
    public readonly bool NeedsPlane = given.NeedsPlane, NeedsHeight = given.NeedsHeight;
    public double Value = given.Value;

    /// <summary>Below 1 while it is suspected of a gross error: the root of the factor on its weight.</summary>
    public double Trust = 1;

    /// <summary>Why it takes no part, or null.</summary>
    public string? LeftOut;

    /// <summary>
    /// How far the target is above the instrument, less the same for their marks. gama-local applies it to sights alone.
    /// </summary>
    public double Lift => NeedsPlane && NeedsHeight ? Given.ToHeight - Given.FromHeight : 0;

    public bool Needs(bool plane) => plane ? NeedsPlane : NeedsHeight;
}

/// <summary>The state of one adjustment. The network that it came from is never changed.</summary>
internal sealed class Model
{
    private readonly ObservationEquation _equation = new();

    public Model(GamaNetwork network)
    {
        Network = network;
        Marks = new Mark[network.Points.Count];
        for (int i = 0; i < Marks.Length; i++)
            Marks[i] = new Mark(network.Points.GetAt(i).Value, i);
        for (int cluster = 0; cluster < network.Clusters.Count; cluster++)
        {
            IReadOnlyList<GamaObservation> observations = network.Clusters[cluster].Observations;
            for (int row = 0; row < observations.Count; row++)
            {
                GamaObservation each = observations[row];
                Mark to = Named(each.To);
                All.Add(new Sight(each, each.From == "" ? to : Named(each.From), to, each.Back == null ? null : Named(each.Back),
                    cluster, row));
            }
        }

        Sights = [.. All];
        Orientations = new double[network.Clusters.Count];
    }

    public GamaNetwork Network { get; }

    public Mark[] Marks { get; }

    public List<Sight> All { get; } = [];

    /// <summary>Those that take part, in file order.</summary>
    public List<Sight> Sights { get; }

    /// <summary>By cluster: the bearing of its circle's zero.</summary>
    public double[] Orientations { get; }

    /// <summary>
    /// Leaves out what needs an unused point, and, as gama-local does, the directions of a set with one target.
    /// </summary>
    public void Revise()
    {
        var firstTargets = new Mark?[Orientations.Length];
        bool[] isSet = new bool[Orientations.Length];
        foreach (Sight sight in Sights)
        {
            if ((Lacking(sight, sight.From) ?? Lacking(sight, sight.To) ?? Lacking(sight, sight.Back)) is { } mark)
                sight.LeftOut ??= $"{mark.Id} is neither fixed nor adjusted";
            if (sight is { LeftOut: null, Kind: ObservationKind.Direction })
                isSet[sight.Cluster] |= (firstTargets[sight.Cluster] ??= sight.To) != sight.To;
        }

        foreach (Sight sight in Sights)
        {
            if (sight.Kind == ObservationKind.Direction && !isSet[sight.Cluster])
                sight.LeftOut ??= "its set has one target";
        }

        Sights.RemoveAll(sight => sight.LeftOut != null);
    }

    /// <summary>The marks that observations join, in the plane or in height.</summary>
    public Groups Parts(bool inPlane)
    {
        var parts = new Groups(Marks.Length);
        foreach (Sight sight in Sights)
        {
            if (!sight.Needs(inPlane))
                continue;
            parts.Join(sight.From.Index, sight.To.Index);
            parts.Join(sight.From.Index, (sight.Back ?? sight.To).Index);
        }

        return parts;
    }

    /// <summary>The equation at the present coordinates, valid until the next call. Null if the sight has no length.</summary>
    public ObservationEquation? Evaluate(Sight sight, bool betweenMarks = false)
    {
        (Mark from, Mark to, Mark back) = (sight.From, sight.To, sight.Back ?? sight.To);
        bool hasLength = from == to
            ? _equation.Evaluate(sight.Kind, to.North, to.East, to.Height, 0, 0)
            : _equation.Evaluate(
                sight.Kind, to.North - from.North, to.East - from.East, to.Height - from.Height + (betweenMarks ? 0 : sight.Lift),
                back.North - from.North, back.East - from.East);
        return hasLength ? _equation : null;
    }

    public double Misclosure(Sight sight, ObservationEquation equation) =>
        equation.Misclosure(
            sight.Kind, sight.Value + (sight.Kind == ObservationKind.Direction ? Orientations[sight.Cluster] : 0));

    /// <summary>How far one unit of the observation moves its target.</summary>
    public static double MetresPerUnit(Sight sight)
    {
        if (!ObservationEquation.IsAngular(sight.Kind))
            return 1;
        Mark from = sight.From, to = sight.Back ?? sight.To;
        double north = to.North - from.North, east = to.East - from.East, up = sight.NeedsHeight ? to.Height - from.Height : 0;
        return Math.Sqrt(north * north + east * east + up * up) * Angle.RadiansPerDegree;
    }

    /// <summary>Gives each set of directions the median of what its sights say.</summary>
    public void Orient()
    {
        var votes = new List<double>();
        for (int i = 0; i < Sights.Count; i++)
        {
            Sight sight = Sights[i];
            if (sight.Kind == ObservationKind.Direction && Evaluate(sight) is { } equation)
                votes.Add(equation.Value - sight.Value);
            if (votes.Count > 0 && (i + 1 == Sights.Count || Sights[i + 1].Cluster != sight.Cluster))
            {
                Orientations[sight.Cluster] = MedianDegrees(votes);
                votes.Clear();
            }
        }
    }

    /// <summary>The median of angles that mostly lie close together. It reorders them.</summary>
    public static double MedianDegrees(List<double> angles)
    {
        double sin = 0, cos = 0;
        foreach (double angle in angles)
            (sin, cos) = (sin + Math.Sin(angle * Angle.RadiansPerDegree), cos + Math.Cos(angle * Angle.RadiansPerDegree));
        double mean = Math.Atan2(sin, cos) / Angle.RadiansPerDegree;
        for (int i = 0; i < angles.Count; i++)
            angles[i] = Angle.Wrap180(angles[i] - mean);
        angles.Sort();
        return mean + (angles[angles.Count / 2] + angles[(angles.Count - 1) / 2]) / 2;
    }

    // A zenith angle may run to a point whose position is merely stated.
    private static Mark? Lacking(Sight sight, Mark? mark) => mark != null
        && ((sight.NeedsHeight && mark.HeightRole == GamaRole.Unused)
            || (sight.NeedsPlane && mark.PlaneRole == GamaRole.Unused
                && !(sight.Kind == ObservationKind.Zenith && mark.Given is { PlaneRole: GamaRole.Unused, North: not null })))
        ? mark
        : null;

    private Mark Named(string id) => Marks[Network.Points.IndexOf(id)];
}
