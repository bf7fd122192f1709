using System.Globalization;
using Alidade.Simulator.Link;

namespace Alidade.Simulator.Rig;

/// <summary>An @ line cannot be carried out. The code is one of the serial line's.</summary>
internal sealed class WorldLineException(string code, string message) : Exception(message)
{
    public string Code { get; } = code;
}

/// <summary>The values on one @ line.</summary>
internal sealed class WorldLine(SerialRecord line, World world)
{
    private const double FarthestGrid = 1e8;

    /// <summary>The one word without a key, or the same given as id=.</summary>
    public string? Word => line.Words.Count > 0 ? line.Words[0] : line.Values.GetValueOrDefault("id");

    public bool HasCoordinates => line.Values.Keys.Any(key => !key.Equals("id", StringComparison.OrdinalIgnoreCase));

    public bool HasPlace =>
        Word is not null || line.Has("north") || line.Has("east") || line.Has("bearing") || line.Has("distance");

    public int Face => line.Values.GetValueOrDefault("face")?.ToUpperInvariant() switch
    {
        null or "1" or "I" => 1,
        "2" or "II" => 2,
        _ => throw new WorldLineException("bad-value", "face is 1 or 2."),
    };

    public double? Number(string key, double low, double high) => line.Has(key) ? Parse(key, line.Text(key), low, high) : null;

    /// <summary>A number that may also stand without its key.</summary>
    public double? Bare(string key, double low, double high) =>
        Number(key, low, high) ?? (Word is null ? null : Parse(key, Word, low, high));

    public double Required(string key, double low, double high) =>
        Number(key, low, high) ?? throw new WorldLineException("missing-value", $"Add {key}=.");

    /// <summary>A mark by its name, or <see cref="Coordinates"/>.</summary>
    public Spot Place()
    {
        if (Word is null)
            return Coordinates();
        return world.Marks.TryGetValue(Word, out Spot mark)
            ? mark
            : throw new WorldLineException("not-found", $"There is no mark {Word}. @mark lists the marks and adds one.");
    }

    /// <summary>
    /// By north and east, or by bearing and distance from the instrument. It is on the ground unless a height is given.
    /// </summary>
    public Spot Coordinates()
    {
        bool polar = line.Has("bearing") || line.Has("distance"), grid = line.Has("north") || line.Has("east");
        if (polar == grid)
            throw new WorldLineException("missing-value", "Say where: either north= and east=, or bearing= and distance=.");
        Spot ground = polar
            ? world.Terrain.From(world.Station, Required("bearing", -360, 360), Required("distance", 0, 100_000))
            : world.Terrain.At(Required("north", -FarthestGrid, FarthestGrid), Required("east", -FarthestGrid, FarthestGrid));
        return ground with { Height = Number("height", -500, 9000) ?? ground.Height };
    }

    private static double Parse(string key, string text, double low, double high) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && value >= low && value <= high
            ? value
            : throw new WorldLineException("bad-value", $"{key} must be a plain number from {low} to {high}.");
}
