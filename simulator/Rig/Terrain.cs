namespace Alidade.Simulator.Rig;

/// <summary>Smooth hills: a few long waves that cross, drawn from the seed.</summary>
public sealed class Terrain
{
    private readonly (Direction Along, double Wavelength, double Phase, double Amplitude)[] _waves;

    /// <param name="origin">The middle of the site and its mean height. The default is north 5,000, east 2,000, 500 m up.</param>
    /// <param name="relief">The most that the ground can lie above or below the mean, in metres.</param>
    public Terrain(int seed, Spot? origin = null, double relief = 35)
    {
        Origin = origin ?? new Spot(5000, 2000, 500);
        var dice = new Dice(seed, "terrain");
        double[] wavelengths = [1500, 950, 600, 380, 240, 150];
        _waves =
        [
            .. wavelengths.Select(length => (
                Direction.Level(dice.Between(0, 360)),
                length * dice.Between(0.85, 1.15),
                dice.Between(0, Math.Tau),
                relief * length / wavelengths.Sum())),
        ];
    }

    public Spot Origin { get; }

    public double HeightAt(double north, double east)
    {
        var from = new Direction(east - Origin.East, north - Origin.North, 0);
        return Origin.Height + _waves.Sum(w => w.Amplitude * Math.Sin((Math.Tau * from.Dot(w.Along) / w.Wavelength) + w.Phase));
    }

    /// <summary>The ground at these coordinates.</summary>
    public Spot At(double north, double east) => new(north, east, HeightAt(north, east));

    /// <summary>The ground at a bearing and a plan distance from a spot.</summary>
    public Spot From(Spot start, double bearingDegrees, double distance)
    {
        Direction step = distance * Direction.Level(bearingDegrees);
        return At(start.North + step.North, start.East + step.East);
    }
}
