using Alidade.Instrument;
using Alidade.Networks;
using Alidade.Numerics;
using Alidade.Simulator.Office.Adjustment.Start;
using Alidade.Simulator.Office.Gama;
using Alidade.Survey;

namespace Alidade.Simulator.Office.Adjustment;

/// <summary>
/// Makes a network of reduced sights. A sight becomes a direction, a grid distance and a height difference between the marks,
/// because the adjustment, like gama-local's, knows a flat earth with no air.
/// </summary>
internal sealed class NetworkBuilder
{
    // Only a mistaken name or number misses by this much. Anything less is for the tests to find.
    private const double LeastToleranceMetres = 10;
    private const double LeastSdMetres = 1e-4, LeastSdDegrees = 0.1 * Angle.ArcSecond;

    private readonly List<List<GamaObservation>> _setups = [];
    private readonly List<GamaObservation> _rises = [];
    private readonly List<GamaCluster> _weighted = [];

    public GamaNetwork Network { get; } = new()
    {
        HasOwnAxes = false,
        UsesAposteriori = false,
        ToleranceMetres = LeastToleranceMetres,
    };

    public GamaPoint Point(string id, int line = 0)
    {
        if (!Network.Points.TryGetValue(id, out GamaPoint? point))
            Network.Points.Add(id, point = new GamaPoint(id, line));
        return point;
    }

    public void Fix(string id, double? north, double? east, double? height)
    {
        GamaPoint point = Point(id);
        if (north.HasValue && east.HasValue)
            (point.North, point.East, point.PlaneRole) = (north, east, GamaRole.Fixed);
        if (height.HasValue)
            (point.Height, point.HeightRole) = (height, GamaRole.Fixed);
    }

    /// <summary>Coordinates that are known only as well as their covariance says.</summary>
    public void Observe(GamaCluster coordinates)
    {
        _weighted.Add(coordinates);
        foreach (GamaObservation each in coordinates.Observations)
            Use(each);
    }

    /// <summary>The directions that follow share a new orientation.</summary>
    public void BeginSetup() => _setups.Add([]);

    public void Add(ObservationKind kind, string from, string to, double value, double sd, int line)
    {
        bool isAngle = ObservationEquation.IsAngular(kind);
        var observation =
            new GamaObservation(kind, from, to, value, Math.Max(sd, isAngle ? LeastSdDegrees : LeastSdMetres), line);
        (observation.NeedsPlane ? _setups[^1] : _rises).Add(Use(observation));
        if (!isAngle)
            Allow(sd);
    }

    /// <summary>Keeps an observation with this deviation in metres from counting as a gross error.</summary>
    public void Allow(double sdMetres) =>
        Network.ToleranceMetres = Math.Max(Network.ToleranceMetres, Math.Ceiling(10 * sdMetres));

    /// <summary>The horizontal distance and the rise of a measured sight.</summary>
    public void Add(string from, string to, SightLength length, double instrumentHeight, double scale, int line)
    {
        Add(ObservationKind.Distance, from, to, length.Distance * scale, length.SdDistance, line);
        AddRise(from, to, length, instrumentHeight, line);
    }

    /// <summary>A zenith angle with no distance. It gives a rise once both points have a position.</summary>
    public List<BareZenith> Zeniths { get; } = [];

    /// <summary>Turns the set-up's first direction to a measured point into a bearing, which orients the set-up.</summary>
    public void Orient(double orientation, double sd) => Orient(_setups[^1], orientation, sd);

    public GamaNetwork Build()
    {
        HoldPlane();
        Assemble();
        AddBareZeniths();
        HoldHeights();
        Assemble();
        return Network;
    }

    private static void Orient(List<GamaObservation> setup, double orientation, double sd)
    {
        GamaObservation[] directions = [.. setup.Where(each => each.Kind == ObservationKind.Direction)];
        HashSet<string> measured = [.. setup.Where(each => each.Kind == ObservationKind.Distance).Select(each => each.To)];
        if ((directions.FirstOrDefault(each => measured.Contains(each.To)) ?? directions.FirstOrDefault()) is not { } first)
            return;
        setup.Add(first with
        {
            Kind = ObservationKind.Azimuth,
            Value = Angle.Wrap360(first.Value + orientation),
            Sd = double.Hypot(first.Sd, sd),
        });
    }

    private void AddRise(string from, string to, SightLength length, double instrumentHeight, int line) =>
        Add(ObservationKind.HeightDifference, from, to, instrumentHeight + length.Rise - length.TargetHeight, length.SdRise,
            line);

    private GamaObservation Use(GamaObservation observation)
    {
        foreach (string id in observation.From == "" ? [observation.To] : (string[])[observation.From, observation.To])
        {
            GamaPoint point = Point(id, observation.Line);
            if (observation.NeedsPlane && point.PlaneRole == GamaRole.Unused)
                point.PlaneRole = GamaRole.Adjusted;
            if (observation.NeedsHeight && point.HeightRole == GamaRole.Unused)
                point.HeightRole = GamaRole.Adjusted;
        }

        return observation;
    }

    private void Assemble()
    {
        Network.Clusters.Clear();
        Network.Clusters.AddRange(_weighted);
        Network.Clusters.AddRange(
            _setups.Append(_rises).Where(list => list.Count > 0).Select(list => new GamaCluster(list, null, list[0].Line)));
    }

    private bool IsKnown(string id, bool inPlane) =>
        (inPlane ? Network.Points[id].PlaneRole : Network.Points[id].HeightRole) == GamaRole.Fixed
        || _weighted.Exists(
        cluster => cluster.Observations[0].To == id && cluster.Observations.Any(each => each.NeedsPlane == inPlane));

    // A book with no control is a local survey: its first station is the origin, and that circle's zero is north.
    private void HoldPlane()
    {
        GamaObservation[] sights = [.. _setups.SelectMany(setup => setup)];
        string[] known = [.. sights.SelectMany(each => (string[])[each.From, each.To]).Distinct().Where(id => IsKnown(id, true))];
        if (sights.Length > 0 && known.Length == 0)
        {
            GamaPoint origin = Network.Points[sights[0].From];
            Fix(origin.Id, origin.North ?? 0, origin.East ?? 0, null);
            known = [origin.Id];
            Network.Notes.Add(
                $"No control point is observed, so {origin.Id} is held at north {origin.North:F3}, east {origin.East:F3}.");
        }

        var parts = new Groups(Network.Points.Count);
        foreach (GamaObservation sight in sights)
            parts.Join(Network.Points.IndexOf(sight.From), Network.Points.IndexOf(sight.To));
        int Part(string id) => parts.Of(Network.Points.IndexOf(id));
        HashSet<int> free = [.. known.CountBy(Part).Where(part => part.Value == 1).Select(part => part.Key)];
        free.ExceptWith(sights.Where(each => each.Kind == ObservationKind.Azimuth).Select(each => Part(each.From)));
        foreach (List<GamaObservation> setup in _setups)
        {
            if (setup.Exists(each => each.Kind == ObservationKind.Direction) && free.Remove(Part(setup[0].From)))
            {
                Orient(setup, 0, 0);
                Network.Notes.Add($"Nothing orients the set-up on {setup[0].From}, so its circle's zero is taken as north.");
            }
        }
    }

    private void HoldHeights()
    {
        if (_rises.Count == 0 || _rises.Exists(each => IsKnown(each.From, false) || IsKnown(each.To, false)))
            return;
        GamaPoint origin = Network.Points[_rises[0].From];
        Fix(origin.Id, null, null, origin.Height ?? 0);
        Network.Notes.Add($"No known height is observed, so {origin.Id} is held at {origin.Height:F3}.");
    }

    private void AddBareZeniths()
    {
        if (Zeniths.Count == 0)
            return;
        Zeniths.ForEach(zenith => Point(zenith.From));
        var rough = new Model(Network);
        rough.Revise();
        StartingCoordinates.Find(rough);
        foreach (BareZenith zenith in Zeniths)
        {
            (Mark from, Mark to) =
                (rough.Marks[Network.Points.IndexOf(zenith.From)], rough.Marks[Network.Points.IndexOf(zenith.To)]);
            double distance = from.HasPlane && to.HasPlane ? (to.Place - from.Place).Magnitude / zenith.Scale : 0;
            if (distance < 0.01 || Math.Abs(zenith.Sight.Zenith - 90) > 89)
                continue;

            // The distance is as good as the direction that helped to fix it.
            double sd = distance * zenith.Sight.SdDirection * Angle.RadiansPerDegree;
            SightLength length = SightLength.FromDistance(zenith.Sight, distance, sd, zenith.TargetHeight, zenith.Refraction);
            AddRise(from.Id, to.Id, length, zenith.InstrumentHeight, zenith.Line);
        }
    }
}

internal sealed record BareZenith(
    string From, string To, Observation Sight, double InstrumentHeight, double TargetHeight, int Line)
{
    public double Refraction { get; init; } = TrigHeight.StandardRefraction;

    public double Scale { get; init; } = 1;
}
