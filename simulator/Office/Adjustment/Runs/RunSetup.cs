using Alidade.Instrument;
using Alidade.Networks;
using Alidade.Numerics;
using Alidade.Simulator.Office.Formats;
using Alidade.Simulator.Office.Gama;
using Alidade.Storage;

namespace Alidade.Simulator.Office.Adjustment.Runs;

/// <summary>What a guided program observed with one orientation of the circle: at one station, or in one set.</summary>
internal sealed class RunSetup(Fieldwork field, StationRecord station, int number)
{
    private Observation? _first;

    public StationRecord Station => station;

    /// <summary>The job's set-up whose shots share this orientation, or zero.</summary>
    public int Number => number;

    public List<CircleDirection> Directions { get; } = [];

    /// <summary>Grid distances, rises and bearings.</summary>
    public List<GamaObservation> Others { get; } = [];

    public List<BareZenith> Zeniths { get; } = [];

    public List<(string To, int Bits)> Warnings { get; } = [];

    private double Scale => ShotReducer.GridScale(@field.Options, station.Place.Height);

    /// <summary>The mean of these pointings at one mark. It is not added, but their warnings are kept.</summary>
    public CircleDirection Mean(params PlayedStep[] pointings)
    {
        foreach (PlayedStep each in pointings)
        {
            Observation sight = each.Step.Sight!;
            bool wasKnocked = new Setup(0, null, null, _first ??= sight, 0).WasKnockedBefore(sight);
            Warnings.Add((pointings[0].Target, sight.Warnings | (wasKnocked ? Warning.Knocked : 0)
                | (each.Length is { MiddleHairOff: not 0 } ? Warning.MiddleHair : 0)));
        }

        return CircleDirection.Mean(
            pointings.Select(each => CircleDirection.Of(pointings[0].Target, each.Step.Sight!, each.Seq)));
    }

    /// <summary>Widens a direction's deviation for a target that is this uncertain across the line, in metres.</summary>
    public CircleDirection Centred(CircleDirection direction, double sdMetres)
    {
        Coordinates to = Place(direction.To);
        double length = double.Hypot(to.North - station.Place.North, to.East - station.Place.East);
        return length > 0.01 ? direction with { Sd = double.Hypot(direction.Sd, sdMetres / length / Angle.RadiansPerDegree) }
            : direction;
    }

    public void Add(ObservationKind kind, string to, double value, double sd, int seq) =>
        Others.Add(new GamaObservation(kind, station.Id, to, value, sd, seq));

    public void AddDistance(string to, SightLength length, double sdCentring, int seq) =>
        Add(ObservationKind.Distance, to, length.Distance * Scale, double.Hypot(length.SdDistance, sdCentring), seq);

    /// <summary>The mean rise between the marks. Both faces share the error of the taped heights, so it is added once.</summary>
    public void AddRise(string to, IReadOnlyList<SightLength> faces, double sdHeights, int seq)
    {
        if (faces.Count == 0 || !CarriesHeight(to))
            return;
        double sd = Math.Sqrt(faces.Sum(face => face.SdRise * face.SdRise)) / faces.Count;
        Add(ObservationKind.HeightDifference, to, station.InstrumentHeight + faces.Average(face => face.Rise - face.TargetHeight),
            double.Hypot(sd, sdHeights), seq);
    }

    public void AddZenith(PlayedStep sight, double targetHeight)
    {
        if (!CarriesHeight(sight.Target))
            return;
        Zeniths.Add(new BareZenith(station.Id, sight.Target, sight.Step.Sight!, station.InstrumentHeight, targetHeight, sight.Seq)
        {
            Refraction = field.Options.Refraction,
            Scale = Scale,
        });
    }

    // A rise between two points with no height would be a network with no datum, and stop the whole adjustment.
    private bool CarriesHeight(string to) => Maybe.Has(Place(station.Id).Height) || Maybe.Has(Place(to).Height);

    private Coordinates Place(string id) => field.Points.Find(id)?.Place ?? new Coordinates();
}
