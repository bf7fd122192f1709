using Alidade.Networks;
using Alidade.Numerics;

namespace Alidade.Simulator.Office.Gama;

/// <summary>Reads one <c>points-observations</c> element into a network.</summary>
internal sealed class GamaObservationReader(GamaCursor at, GamaNetwork network)
{
    private const double Millimetre = 0.001;

    private readonly Dictionary<string, double?> _defaultSds = [];
    private readonly double[] _distanceSd = [0, 0, 1];
    private GamaClusterBuilder _cluster = new(at);

    private int Turn => network.WasClockwise ? 1 : -1;

    public void Read()
    {
        at.Allow("distance-stdev", "direction-stdev", "angle-stdev", "zenith-angle-stdev", "azimuth-stdev");
        foreach (string name in (string[])["direction", "angle", "azimuth"])
            _defaultSds[name] = at.Number(name + "-stdev");
        _defaultSds["z-angle"] = at.Number("zenith-angle-stdev");
        string[] terms = (at.Id("distance-stdev") ?? "0").Split(' ');
        if (terms.Length > 3)
            throw at.Error("distance-stdev takes up to three numbers, a b c, for a + b·D^c mm with D in km.");
        for (int i = 0; i < terms.Length; i++)
            _distanceSd[i] = at.Parse(terms[i], "distance-stdev");

        foreach (string child in at.Children())
        {
            if (child == "point")
                ReadPoint(observed: false);
            else if (child is "obs" or "height-differences" or "coordinates" or "vectors")
                ReadCluster(child);
            else
                throw at.Misplaced("points-observations");
        }
    }

    private void ReadCluster(string name)
    {
        at.Allow(name == "obs" ? ["from", "orientation", "from_dh"] : ["extern"]);
        string? station = at.Id("from");
        double instrumentHeight = at.Number("from_dh") ?? 0;
        _cluster = new GamaClusterBuilder(at);
        foreach (string child in at.Children())
        {
            if (_cluster.HasCovariance)
                throw at.Error($"<cov-mat> must come last in <{name}>.");
            switch (name, child)
            {
                case (_, "cov-mat"):
                    _cluster.ReadCovariance();
                    break;
                case ("obs", "direction" or "angle" or "azimuth" or "z-angle" or "distance" or "s-distance"):
                    ReadSight(station, instrumentHeight);
                    break;
                case ("obs" or "height-differences", "dh"):
                    ReadHeightDifference(station);
                    break;
                case ("coordinates", "point"):
                    ReadPoint(observed: true);
                    break;
                case ("vectors", "vec"):
                    ReadVector();
                    break;
                default:
                    throw at.Misplaced(name);
            }
        }

        if (_cluster.Build() is { Observations.Count: > 0 } cluster)
            network.Clusters.Add(cluster);
    }

    // A later element for the same point adds to the earlier ones, and fix wins over adj within one element.
    private void ReadPoint(bool observed)
    {
        at.Allow("id", "x", "y", "z", "fix", "adj");
        GamaPoint point = Mention(at.Id("id") ?? throw at.Missing("id"));
        (double? x, double? y, double? z) = (at.Number("x"), at.Number("y"), at.Number("z"));
        if (x.HasValue != y.HasValue)
            throw at.Missing(x.HasValue ? "y" : "x");
        if (x.HasValue && y.HasValue)
            (point.North, point.East) = network.Axes.ToGrid(x.Value, y.Value);
        point.Height = z ?? point.Height;
        foreach (string key in (string[])["adj", "fix"])
        {
            string axes = at.Text(key) ?? "";
            if (axes is not ("" or "xy" or "XY" or "z" or "Z" or "xyz" or "XYZ" or "xyZ" or "XYz"))
                throw at.Error($"{key}=\"{axes}\" must be xy, z or xyz, with capitals for a free network's datum.");
            GamaRole Role(char letter) =>
                key == "fix" ? GamaRole.Fixed : char.IsUpper(letter) ? GamaRole.Constrained : GamaRole.Adjusted;
            point.PlaneRole = axes.Length >= 2 ? Role(axes[0]) : point.PlaneRole;
            point.HeightRole = axes.Length % 2 == 1 ? Role(axes[^1]) : point.HeightRole;
        }

        if (observed && x == null && z == null)
            throw at.Error("a point in <coordinates> needs x and y, or z.");
        if (observed)
            AddAxes(new GamaObservation(ObservationKind.Height, "", point.Id, 0, 0, at.Line), x, y, z);
        at.EndLeaf();
    }

    private void ReadVector()
    {
        at.Allow("from", "to", "dx", "dy", "dz", "from_dh", "to_dh", "extern");
        double Part(string key) => at.Number(key) ?? throw at.Missing(key);
        AddAxes(Between(ObservationKind.HeightDifference, null, 0, "to"), Part("dx"), Part("dy"), Part("dz"));
        at.EndLeaf();
    }

    private void AddAxes(GamaObservation vertical, double? x, double? y, double? z)
    {
        (ObservationKind north, ObservationKind east) = vertical.Kind == ObservationKind.Height
            ? (ObservationKind.North, ObservationKind.East)
            : (ObservationKind.NorthDifference, ObservationKind.EastDifference);
        GamaAxes axes = network.Axes;
        if (x.HasValue && y.HasValue)
        {
            _cluster.Add(
                vertical with { Kind = axes.XIsNorthing ? north : east }, axes.XSign * x.Value, null, axes.XSign * Millimetre);
            _cluster.Add(
                vertical with { Kind = axes.XIsNorthing ? east : north }, axes.YSign * y.Value, null, axes.YSign * Millimetre);
        }

        if (z.HasValue)
            _cluster.Add(vertical, z.Value, null, Millimetre);
    }

    private void ReadHeightDifference(string? station)
    {
        at.Allow("from", "to", "val", "stdev", "dist", "extern");
        double? sd = at.Number("stdev") ?? (at.Positive("dist") is { } km ? network.SigmaApriori * Math.Sqrt(km) : null);
        double rise = at.Number("val") ?? throw at.Missing("val");
        _cluster.Add(Between(ObservationKind.HeightDifference, station, 0, "to"), rise, sd, Millimetre);
        at.EndLeaf();
    }

    private void ReadSight(string? station, double instrumentHeight)
    {
        ObservationKind kind = at.Name switch
        {
            "direction" => ObservationKind.Direction,
            "angle" => ObservationKind.Angle,
            "azimuth" => ObservationKind.Azimuth,
            "z-angle" => ObservationKind.Zenith,
            "distance" => ObservationKind.Distance,
            _ => ObservationKind.SlopeDistance,
        };
        if (kind == ObservationKind.Direction && (station == null || (at.Id("from") ?? station) != station))
            throw at.Error("a direction takes its station from <obs from=\"…\">. Give each station its own <obs>.");
        GamaObservation sight = kind == ObservationKind.Angle ? ReadCorner(station, instrumentHeight) : ReadLine();
        if (ObservationEquation.IsAngular(kind))
        {
            (double degrees, double unit) = at.Degrees("val") ?? throw at.Missing("val");
            degrees = Angle.Wrap360(degrees);
            int sign = kind != ObservationKind.Zenith ? Turn : degrees > 180 ? -1 : 1;
            _cluster.Add(sight, Angle.Wrap360(sign * degrees), at.Number("stdev") ?? _defaultSds[at.Name], sign * unit);
        }
        else
        {
            double metres = at.Positive("val") ?? throw at.Missing("val");
            double sd = at.Number("stdev") ?? _distanceSd[0] + _distanceSd[1] * Math.Pow(metres / 1000, _distanceSd[2]);
            _cluster.Add(sight, metres, sd, Millimetre);
        }

        at.EndLeaf();

        GamaObservation ReadLine()
        {
            at.Allow("from", "to", "val", "stdev", "from_dh", "to_dh", "extern");
            return Between(kind, station, instrumentHeight, "to");
        }
    }

    // Old files say to and rs for bs and fs.
    private GamaObservation ReadCorner(string? station, double instrumentHeight)
    {
        at.Allow("from", "bs", "fs", "val", "stdev", "from_dh", "bs_dh", "fs_dh", "extern", "to", "rs");
        string back = Mention(at.Id("bs") ?? at.Id("to") ?? throw at.Missing("bs")).Id;
        GamaObservation angle = Between(ObservationKind.Angle, station, instrumentHeight, at.Text("rs") == null ? "fs" : "rs");
        return back != angle.From ? angle with { Back = back } : throw at.Error($"{back} is its own backsight. Check the names.");
    }

    private GamaObservation Between(ObservationKind kind, string? station, double instrumentHeight, string targetKey)
    {
        string from = Mention(at.Id("from") ?? station ?? throw at.Missing("from")).Id;
        string to = Mention(at.Id(targetKey) ?? throw at.Missing(targetKey)).Id;
        if (from == to)
            throw at.Error($"<{at.Name}> runs from {from} to itself. Check the names.");
        return new GamaObservation(kind, from, to, 0, 0, at.Line)
        {
            FromHeight = at.Number("from_dh") ?? instrumentHeight,
            ToHeight = at.Number("to_dh") ?? 0,
        };
    }

    private GamaPoint Mention(string id)
    {
        if (!network.Points.TryGetValue(id, out GamaPoint? point))
            network.Points.Add(id, point = new GamaPoint(id, at.Line));
        return point;
    }
}
