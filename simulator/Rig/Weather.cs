namespace Alidade.Simulator.Rig;

public readonly record struct Air(double PressureHpa, double Celsius, double HumidityPercent);

/// <summary>The air at any time and height. It has no clock of its own, so several instruments can share it.</summary>
public abstract class Weather(double referenceHeight, TimeSpan startOfDay)
{
    // At 45° of latitude.
    private const double GravityAtSeaLevel = 9.80620;
    private const double DryAirJoulesPerKgKelvin = 287.05;
    private const double LapseKelvinPerMetre = 0.0065;

    /// <summary>The height of the weather station, whose values the air above and below follows.</summary>
    public double ReferenceHeight { get; } = referenceHeight;

    /// <summary>The time of day at which the rig's time begins.</summary>
    public TimeSpan StartOfDay { get; } = startOfDay;

    /// <summary>A day from 08:00 whose pressure changes by 0.06, 0.16 and 0.31 hPa rms in 10, 30 and 60 minutes.</summary>
    public static Weather Drifting(int seed, double referenceHeight = 500) => new DriftingWeather(seed, referenceHeight);

    /// <summary>Air that never changes.</summary>
    public static Weather Still(Air air, double referenceHeight = 500) => new StillWeather(air, referenceHeight);

    /// <summary>
    /// A recorded day from its first row on. Past its last row it runs backwards, so it has no jump and no calm.
    /// </summary>
    public static Weather Load(string path, double referenceHeight = 500) => RecordedWeather.Read(path, referenceHeight);

    /// <summary>Integrates dp/dh = -density · g from the station, through moist air that cools by 6.5 K a kilometre.</summary>
    public Air At(TimeSpan time, double height)
    {
        Air station = AtStation(time.TotalMinutes);
        int steps = (int)Math.Ceiling(Math.Abs(height - ReferenceHeight) / 10);
        double pressure = station.PressureHpa, step = (height - ReferenceHeight) / Math.Max(steps, 1);
        for (int i = 0; i < steps; i++)
        {
            double from = ReferenceHeight + (i * step);
            pressure += step * Gradient(pressure + (step / 2 * Gradient(pressure, from)), from + (step / 2));
        }

        return new Air(pressure, Celsius(height), station.HumidityPercent);

        double Celsius(double at) => station.Celsius - (LapseKelvinPerMetre * (at - ReferenceHeight));

        double Gradient(double hpa, double at)
        {
            double celsius = Celsius(at);
            double vapourHpa = station.HumidityPercent / 100 * 6.112 * Math.Exp(17.62 * celsius / (243.12 + celsius));
            double gravity = GravityAtSeaLevel / Math.Pow(1 + (at / World.EarthRadius), 2);
            return -gravity * (hpa - (0.378 * vapourHpa)) / (DryAirJoulesPerKgKelvin * (celsius + 273.15));
        }
    }

    protected abstract Air AtStation(double minutes);

    private sealed class StillWeather(Air air, double referenceHeight) : Weather(referenceHeight, TimeSpan.FromHours(8))
    {
        protected override Air AtStation(double minutes) => air;
    }
}
