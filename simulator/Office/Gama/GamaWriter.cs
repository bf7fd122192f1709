using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using Alidade.Networks;
using Alidade.Numerics;
using Alidade.Simulator.Files;

namespace Alidade.Simulator.Office.Gama;

/// <summary>Writes the XML input of GNU Gama's gama-local, in the network's own axes, with angles in gon.</summary>
public static class GamaWriter
{
    private const double Millimetre = 0.001, Cc = Angle.DegreesPerGon / 10_000;
    private static readonly XNamespace Gama = "http://www.gnu.org/software/gama/gama-local";

    public static string Write(GamaNetwork network)
    {
        if (network.Points.Keys.FirstOrDefault(
            id => id.Any(letter => !XmlConvert.IsXmlChar(letter) && !char.IsSurrogate(letter))) is { } bad)
            throw new InputException(
                $"The name of point {bad} has a control character, which XML cannot hold. Rename the point.");
        XElement parameters = Element(
            "parameters",
            ("sigma-apr", Figure(network.SigmaApriori)),
            ("conf-pr", Figure(network.Confidence)),
            ("tol-abs", Figure(network.ToleranceMetres / Millimetre)),
            ("sigma-act", network.UsesAposteriori ? "aposteriori" : "apriori"),
            ("latitude", Fixed(network.Latitude / Angle.DegreesPerGon)),
            ("ellipsoid", network.Ellipsoid));
        XElement body = Element(
            "network", ("axes-xy", network.Axes.Name), ("angles", network.WasClockwise ? "left-handed" : "right-handed"));
        body.Add(
            new XElement(Gama + "description",
                string.Concat(network.Description.Where(letter => letter >= ' ' || letter is '\n' or '\t'))),
            parameters,
            new XElement(
                Gama + "points-observations",
                network.Points.Values.Select(point => Point(point, network.Axes)),
                network.Clusters.Select(cluster => Cluster(cluster, network))));
        return $"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{new XElement(Gama + "gama-local", body).ToString().ReplaceLineEndings("\n")}\n";
    }

    private static XElement Point(GamaPoint point, GamaAxes axes)
    {
        (double X, double Y)? place = point is { North: { } north, East: { } east } ? axes.FromGrid(north, east) : null;
        static string Fix(GamaRole role, string letters) => role == GamaRole.Fixed ? letters : "";
        static string Adj(GamaRole role, string letters) =>
            role == GamaRole.Adjusted ? letters : role == GamaRole.Constrained ? letters.ToUpperInvariant() : "";
        return Element(
            "point", ("id", point.Id), ("x", Fixed(place?.X)), ("y", Fixed(place?.Y)), ("z", Fixed(point.Height)),
            ("fix", Fix(point.PlaneRole, "xy") + Fix(point.HeightRole, "z")),
            ("adj", Adj(point.PlaneRole, "xy") + Adj(point.HeightRole, "z")));
    }

    private static XElement Cluster(GamaCluster cluster, GamaNetwork network)
    {
        IReadOnlyList<GamaObservation> all = cluster.Observations;
        bool isCoordinates = all[0].Kind >= ObservationKind.North;
        bool isVectors = all[0].Kind is ObservationKind.NorthDifference or ObservationKind.EastDifference;
        string? station = all.FirstOrDefault(observation => observation.Kind == ObservationKind.Direction)?.From;
        XElement element = Element(
            isCoordinates ? "coordinates" : isVectors ? "vectors" : all.Any(each => each.NeedsPlane) ? "obs"
                : "height-differences",
            ("from", station));
        for (int i = 0; i < all.Count; i++)
        {
            GamaObservation first = all[i];
            if (!isCoordinates && !isVectors)
            {
                element.Add(Single(first, station, network));
                continue;
            }

            string Next() => Fixed(all[i].Value * Math.Sign(Unit(all[i++], network)))!;
            (string? x, string? y) = first.NeedsPlane ? (Next(), Next()) : (null, null);
            string? z = i < all.Count && !all[i].NeedsPlane && all[i].To == first.To ? Next() : null;
            i--;
            element.Add(isCoordinates
                ? Element("point", ("id", first.To), ("x", x), ("y", y), ("z", z))
                : Element("vec", [("from", first.From), ("to", first.To), ("dx", x), ("dy", y), ("dz", z), .. Heights(first)]));
        }

        if (cluster.Covariance != null || isCoordinates || isVectors)
            element.Add(Covariance(cluster, network));
        return element;
    }

    private static XElement Single(GamaObservation sight, string? station, GamaNetwork network)
    {
        string name = sight.Kind switch
        {
            ObservationKind.Direction => "direction",
            ObservationKind.Angle => "angle",
            ObservationKind.Azimuth => "azimuth",
            ObservationKind.Zenith => "z-angle",
            ObservationKind.Distance => "distance",
            ObservationKind.SlopeDistance => "s-distance",
            _ => "dh",
        };
        double unit = Unit(sight, network);
        double value = ObservationEquation.IsAngular(sight.Kind)
            ? Angle.Wrap360(Math.Sign(unit) * sight.Value) / Angle.DegreesPerGon
            : sight.Value;
        return Element(
            name,
            [
                ("from", sight.From == station && sight.NeedsPlane ? null : sight.From), ("bs", sight.Back),
                (sight.Back == null ? "to" : "fs", sight.To), ("val", Fixed(value)), ("stdev", Figure(sight.Sd / Math.Abs(unit))),
                .. sight.NeedsPlane && sight.NeedsHeight ? Heights(sight) : [],
            ]);
    }

    private static (string, string?)[] Heights(GamaObservation sight) =>
        [("from_dh", sight.FromHeight == 0 ? null : Fixed(sight.FromHeight)),
            ("to_dh", sight.ToHeight == 0 ? null : Fixed(sight.ToHeight))];

    private static XElement Covariance(GamaCluster cluster, GamaNetwork network)
    {
        double[][] rows = cluster.Covariance ?? [.. cluster.Observations.Select(each => new[] { each.Sd * each.Sd })];
        double[] units = [.. cluster.Observations.Select(each => Unit(each, network))];
        XElement element = Element("cov-mat", ("dim", Fixed(rows.Length)), ("band", Fixed(rows[0].Length - 1)));
        element.Value = string.Join(
            '\n', rows.Select((row, i) => string.Join(' ', row.Select((value, k) => Figure(value / units[i] / units[i + k])))));
        return element;
    }

    // One unit of the file's deviation in ours, negative where the file's value runs the other way.
    private static double Unit(GamaObservation observation, GamaNetwork network) => observation.Kind switch
    {
        ObservationKind.Zenith => Cc,
        < ObservationKind.Zenith => network.WasClockwise ? Cc : -Cc,
        ObservationKind.North or ObservationKind.NorthDifference when network.Axes.Name.Contains('s') => -Millimetre,
        ObservationKind.East or ObservationKind.EastDifference when network.Axes.Name.Contains('w') => -Millimetre,
        _ => Millimetre,
    };

    private static XElement Element(string name, params (string Key, string? Value)[] attributes) =>
        new(Gama + name,
            attributes.Where(pair => !string.IsNullOrEmpty(pair.Value)).Select(pair => new XAttribute(pair.Key, pair.Value!)));

    private static string? Fixed(double? value) =>
        value is { } number ? (Math.Round(number, 9) + 0.0).ToString("0.#########", CultureInfo.InvariantCulture) : null;

    private static string Figure(double value) => (value + 0.0).ToString("G10", CultureInfo.InvariantCulture);
}
