using System.Text;
using Alidade.Simulator.Files;
using Alidade.Simulator.Rig;
using Alidade.Tests.Support;

namespace Alidade.Tests.Rig;

public class WeatherTests
{
    private static readonly string Sample = File.ReadAllText(Repository.PathTo("tests/Samples/weather.csv"));

    [Fact]
    public void Dry_air_gives_the_standard_atmosphere()
    {
        // ICAO's table: 898.76 hPa at a geometric height of 1,000 m.
        Air air = Weather.Still(new Air(1013.25, 15, 0), referenceHeight: 0).At(TimeSpan.Zero, 1000);

        Assert.Equal(898.76, air.PressureHpa, 0.015);
        Assert.Equal(8.5, air.Celsius, 1e-9);
    }

    [Theory]
    [InlineData(10, 0.06)]
    [InlineData(30, 0.16)]
    [InlineData(60, 0.31)]
    public void The_drift_is_that_of_real_stations(int minutes, double rmsHpa)
    {
        var changes =
            from seed in Enumerable.Range(0, 200)
            let weather = Weather.Drifting(seed)
            from hour in Enumerable.Range(0, 10)
            select Pressure(weather, (60 * hour) + minutes) - Pressure(weather, 60 * hour);

        Assert.Equal(rmsHpa, Rms.Of(changes), rmsHpa / 10);
    }

    [Fact]
    public void A_recorded_day_gives_its_own_rows()
    {
        var weather = Weather.Load(Repository.SharedData("pressure/midc_raw_20181018.txt"));

        Assert.Equal(new Air(927.935, 16.1, 48.73), weather.At(TimeSpan.Zero, 500));
        Assert.Equal(927.136, Pressure(weather, 1439), 1e-9);
        Assert.Equal(927.152, Pressure(weather, 1440), 1e-9);
    }

    [Theory]
    [InlineData("clean")]
    [InlineData("utf-16")]
    [InlineData("code page")]
    [InlineData("semicolons")]
    [InlineData("title")]
    [InlineData("gap")]
    [InlineData("units row")]
    public void A_table_reads_the_same_however_it_was_saved(string how)
    {
        using var scratch = new Scratch();
        byte[] bytes = how switch
        {
            "utf-16" =>
                [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Sample.Replace(',', '\t').Replace("\n", "\r\n"))],
            "code page" => Encoding.Latin1.GetBytes(Sample.Replace('\n', '\r')),
            "semicolons" => Encoding.UTF8.GetBytes("\uFEFF" + Sample.Replace(',', ';').Replace('.', ',').ToUpperInvariant()),
            "title" => Encoding.UTF8.GetBytes("Pressure and time at the hut,,,\n\n" + Sample + ",,,\n"),
            "units row" => "time,pressure,temperature,humidity\n,kPa,F,%\n8:15,95.5,50,70\n8:45,95.567,54.05,76"u8.ToArray(),
            "gap" => Encoding.UTF8.GetBytes(Sample.Replace("00:00", "23:55,-7999,,NaN\n00:00")),
            _ => Encoding.UTF8.GetBytes(Sample),
        };
        Air air = Weather.Load(scratch.Write("day.csv", bytes)).At(TimeSpan.FromMinutes(15), 500);

        Assert.Equal(955.335, air.PressureHpa, 1e-9);
        Assert.Equal(11.125, air.Celsius, 1e-9);
        Assert.Equal(73, air.HumidityPercent, 1e-9);
    }

    [Theory]
    [InlineData("", "no header")]
    [InlineData("time,pressure\n8:00,950\n", "two or more")]
    [InlineData("time,pressure\n8:00,950\n7:00,951\n", "line 3: the time 7:00 is before")]
    [InlineData("time,pressure\n8:00,95000\n9:00,95100\n", "unit in the header")]
    [InlineData("time,pressure\n01/02/2024 8:00,950\n", "not a time")]
    [InlineData("\0\0\0\u0001", "not a text file")]
    public void A_bad_table_is_refused_with_the_cause(string text, string message)
    {
        using var scratch = new Scratch();
        Assert.Contains(message, Assert.Throws<InputException>(() => Weather.Load(scratch.Write("day.csv", text))).Message);
    }

    [Fact]
    public void Walking_uphill_takes_time_and_lowers_the_pressure()
    {
        var world = new World(RigSpec.Precision, 1, weather: Weather.Still(new Air(955, 15, 0)));
        double before = world.Air.PressureHpa;
        world.WalkTo(world.Station with { North = world.Station.North + 500, Height = world.Station.Height + 100 });

        Assert.Equal(16, world.Time.Elapsed.TotalMinutes, 1e-3);
        Assert.Equal(11.3, before - world.Air.PressureHpa, 0.1);
    }

    private static double Pressure(Weather weather, double minutes) => weather.At(TimeSpan.FromMinutes(minutes), 500).PressureHpa;
}
