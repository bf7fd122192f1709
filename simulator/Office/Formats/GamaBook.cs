using Alidade.Networks;
using Alidade.Simulator.Office.Gama;

namespace Alidade.Simulator.Office.Formats;

/// <summary>A gama-local network as a field book, for the formats that know only set-ups and pointings.</summary>
internal static class GamaBook
{
    public static FieldBook From(GamaNetwork network)
    {
        // Its observations are reduced already, which a refraction of 1 says.
        var book = new FieldBook { Format = "gama-local", Network = network, Refraction = 1 };
        book.Points.AddRange(network.Points.Values.Where(point => (point.North ?? point.Height) is not null).Select(point =>
            new BookPoint(point.Id, point.North, point.East, point.Height) { Line = point.Line }));
        foreach (GamaCluster cluster in network.Clusters)
        {
            var setups = new Dictionary<(string, double), BookSetup>();
            foreach (GamaObservation observation in cluster.Observations)
            {
                if (observation.Kind is ObservationKind.Angle or ObservationKind.Azimuth)
                {
                    book.Setups.Add(OnItsOwnCircle(observation));
                }
                else if (observation.From.Length > 0 && With(new BookPointing(observation.To), observation) is not null)
                {
                    if (!setups.TryGetValue((observation.From, observation.FromHeight), out BookSetup? setup))
                        book.Setups.Add(setup = setups[(observation.From, observation.FromHeight)] = SetupOf(observation));
                    Add(setup.Pointings, observation);
                }
            }
        }

        return book;
    }

    /// <summary>What only gama-local XML can hold of this network.</summary>
    public static IEnumerable<string> Losses(GamaNetwork network)
    {
        yield return "Only gama-local XML holds the datum, the parameters and the covariances. "
            + "Angles are now clockwise from north.";
        if (network.Observations.Any(observation => observation.Kind == ObservationKind.Angle))
            yield return "Each angle became a set-up with two pointings, the first at zero.";
        if (network.Observations.Any(
            observation => observation.From.Length == 0 || observation.Kind == ObservationKind.NorthDifference))
            yield return "Observed coordinates, and the north and east of vectors, are not pointings and were left out.";
    }

    private static BookSetup SetupOf(GamaObservation observation) =>
        new(observation.From) { InstrumentHeight = observation.FromHeight, Line = observation.Line };

    private static BookSetup OnItsOwnCircle(GamaObservation observation)
    {
        BookSetup setup = SetupOf(observation);
        double sd = observation.Back is null ? observation.Sd : observation.Sd / Math.Sqrt(2);
        if (observation.Back is { } back)
            setup.Pointings.Add(new BookPointing(back) { Hz = 0, SdHz = sd, Line = observation.Line });
        else
            setup.Orientation = 0;
        setup.Pointings.Add(new BookPointing(observation.To) { Hz = observation.Value, SdHz = sd, Line = observation.Line });
        return setup;
    }

    // A direction, a distance and a zenith angle to one target are one pointing.
    private static void Add(List<BookPointing> pointings, GamaObservation observation)
    {
        int index = pointings.FindLastIndex(pointing => pointing.Target == observation.To);
        if (index >= 0 && With(pointings[index], observation) is { } joined)
            pointings[index] = joined;
        else
            pointings.Add(With(new BookPointing(observation.To) { Line = observation.Line }, observation)!);
    }

    private static BookPointing? With(BookPointing to, GamaObservation given)
    {
        bool fitsHeight = (to.TargetHeight ?? given.ToHeight) == given.ToHeight;
        return given.Kind switch
        {
            ObservationKind.Direction when to.Hz is null => to with { Hz = given.Value, SdHz = given.Sd },
            ObservationKind.Zenith when to.Zenith is null && fitsHeight =>
                to with { Zenith = given.Value, SdZenith = given.Sd, TargetHeight = given.ToHeight },
            ObservationKind.SlopeDistance when to.SlopeDistance is null && fitsHeight =>
                to with { SlopeDistance = given.Value, SdDistance = given.Sd, TargetHeight = given.ToHeight },
            ObservationKind.Distance when to.HorizontalDistance is null =>
                to with { HorizontalDistance = given.Value, SdDistance = given.Sd },
            ObservationKind.HeightDifference when to.HeightDifference is null =>
                to with { HeightDifference = given.Value, SdHeightDifference = given.Sd },
            _ => null,
        };
    }
}
