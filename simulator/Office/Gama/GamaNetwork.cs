using Alidade.Networks;

namespace Alidade.Simulator.Office.Gama;

/// <summary>
/// A gama-local input in our own conventions: north and east, clockwise angles, and degrees and metres for values and
/// deviations alike. <see cref="Axes"/> leads back to the file's x and y.
/// </summary>
public sealed class GamaNetwork
{
    public string Description { get; set; } = "";

    public GamaAxes Axes { get; set; } = new("ne");

    /// <summary>False for a network made from a field book, which has no x and y.</summary>
    public bool HasOwnAxes { get; set; } = true;

    /// <summary>What was assumed or left out in making it, for the user to see.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>How the file's angles ran. Those in <see cref="Clusters"/> always run clockwise.</summary>
    public bool WasClockwise { get; set; } = true;

    /// <summary>The standard deviation of unit weight before the adjustment. It scales no observation's deviation.</summary>
    public double SigmaApriori { get; set; } = 10;

    /// <summary>Whether the results' deviations are scaled by the unit weight that the adjustment finds.</summary>
    public bool UsesAposteriori { get; set; } = true;

    public double Confidence { get; set; } = 0.95;

    /// <summary>gama-local leaves out an observation that misses the starting coordinates by more than this.</summary>
    public double ToleranceMetres { get; set; } = 1;

    /// <summary>The <c>latitude</c> parameter in degrees, and the <c>ellipsoid</c>, where the file has them.</summary>
    public double? Latitude { get; set; }

    public string? Ellipsoid { get; set; }

    /// <summary>In order of first mention. A point that only observations name is here too, as unused.</summary>
    public OrderedDictionary<string, GamaPoint> Points { get; } = [];

    public List<GamaCluster> Clusters { get; } = [];

    public IEnumerable<GamaObservation> Observations => Clusters.SelectMany(cluster => cluster.Observations);
}

public enum GamaRole
{
    /// <summary>Neither fixed nor adjusted: gama-local leaves out the observations that need it.</summary>
    Unused,
    Fixed,
    Adjusted,

    /// <summary>Adjusted, and part of a free network's datum: capitals in <c>adj</c>.</summary>
    Constrained,
}

public sealed class GamaPoint(string id, int line)
{
    public string Id { get; } = id;

    public int Line { get; } = line;

    public double? North { get; set; }

    public double? East { get; set; }

    public double? Height { get; set; }

    /// <summary>The field code, which gama-local's format does not hold.</summary>
    public string? Code { get; set; }

    public GamaRole PlaneRole { get; set; }

    public GamaRole HeightRole { get; set; }
}

/// <summary>
/// One observed number. <paramref name="From"/> is empty for an observed coordinate; an angle runs from <see cref="Back"/> to
/// <paramref name="To"/>. A vector is three of these, in the file's order x, y, z.
/// </summary>
public sealed record GamaObservation(ObservationKind Kind, string From, string To, double Value, double Sd, int Line)
{
    public string? Back { get; init; }

    /// <summary>The instrument's height above its mark.</summary>
    public double FromHeight { get; init; }

    /// <summary>The target's height above its mark.</summary>
    public double ToHeight { get; init; }

    public bool NeedsPlane => Kind is not (ObservationKind.HeightDifference or ObservationKind.Height);

    public bool NeedsHeight => !NeedsPlane || Kind is ObservationKind.SlopeDistance or ObservationKind.Zenith;
}

/// <summary>Observations that may be correlated. Its directions share one orientation unknown.</summary>
/// <param name="Covariance">Null without a <c>cov-mat</c>. Row i has the upper band from the diagonal on: [i][k] is (i, i +
/// k).</param>
public sealed record GamaCluster(IReadOnlyList<GamaObservation> Observations, double[][]? Covariance, int Line);
