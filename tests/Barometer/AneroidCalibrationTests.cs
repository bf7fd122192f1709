using Alidade.Simulator.Demos;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Alidade.Tests.Support;

namespace Alidade.Tests.Barometer;

public class AneroidCalibrationTests(ITestOutputHelper output)
{
    [Fact]
    public void The_temperature_term_is_found_in_drifting_weather_as_well_as_stated()
    {
        var errors = new ErrorTally();
        for (int seed = 1; seed <= 20; seed++)
        {
            Bench bench = Benches.Uncalibrated(RigSpec.Precision, seed);
            SerialRecord result = bench.CalibrateAneroid();
            errors.Add(result.Number("a") - bench.World.Aneroid.Constants().A, result.Number("sd_a"));
            Assert.Equal(bench.World.Air.PressureHpa, bench.Must("baro read")["pressure"].Number("pressure"), 0.1);
        }

        output.WriteLine($"a: rms {errors.Rms:F5} stated {errors.StatedRms:F5} hPa/K");
        Assert.InRange(errors.Rms, 0, 0.0015);
        Assert.InRange(errors.StatedRms / errors.Rms, 0.5, 2);
    }

    [Fact]
    public void A_reading_outside_the_calibrated_ranges_warns()
    {
        Bench bench = Benches.Uncalibrated(RigSpec.Precision);
        bench.CalibrateAneroid();
        Assert.Empty(bench.Must("baro read")["pressure"].Warnings());
        bench.World.Warm(-25);
        bench.Wait(TimeSpan.FromMinutes(20));
        Assert.Equal(["outside-range"], bench.Must("baro read")["pressure"].Warnings());
        bench.World.Warm(0);
        bench.World.WalkTo(bench.World.Station with { Height = 800 });
        Assert.Equal(["outside-range"], bench.Must("baro read")["pressure"].Warnings());
    }

    [Fact]
    public void A_run_must_come_back_to_its_first_temperature_and_survives_a_power_cut()
    {
        Bench bench = Typed("run aneroid-temp", "take pressure=950 die=25", "take pressure=948 die=5");
        Assert.Contains("back to the first", bench.Send("finish").Error.Text);
        bench.PowerCycle(keepClock: true);
        bench.Must("take pressure=950 die=25");
        Assert.Equal(-0.1, bench.Must("finish")["result"].Number("a"), 0.001);
    }

    [Fact]
    public void A_term_above_the_books_limit_is_unfit()
    {
        Bench bench = Typed("run aneroid-temp", "take pressure=950 die=25", "take pressure=946.4 die=5", "take pressure=950 die=25");
        Assert.Contains("unfit", bench.Send("finish").Error.Text);
        Assert.False(bench.Send("confirm").Ok);
    }

    [Fact]
    public void The_square_term_is_found_against_a_second_barometer()
    {
        Bench bench = Typed("run aneroid-temp square=yes");
        foreach (int t in new[] { 30, 20, 10, 0, -10 })
            bench.Must($"take die={t} reference={950 + t} pressure={Crew.Typed(952 + t + (0.05 * t) - (0.001 * t * t))}");
        SerialRecord result = bench.Must("finish")["result"];
        Assert.Equal(-0.05, result.Number("a"), 1e-6);
        Assert.Equal(0.001, result.Number("a2"), 1e-8);
    }

    [Fact]
    public void A_mercury_barometer_gives_the_index()
    {
        Bench bench = Typed(
            "cal set aneroid_a=0",
            "run aneroid-mercury latitude=48d40m height=660 tube_mm=10 cistern_mm=100 zero_mm=700 capillary_mm=0.38 index_mm=-0.2",
            "take mm=709.9 temp=14.5 pressure=706.604mmHg die=15");
        Assert.Equal(2 * 1.333224, bench.Must("finish")["result"].Number("c"), 0.001);
    }

    [Fact]
    public void Two_known_heights_give_the_scale()
    {
        RigSpec spec = RigSpec.Precision with { BarometerScale = 0.03, BarometerPaPerKelvin = 0 };
        Bench bench = Enumerable.Range(1, 20).Select(seed => Benches.Uncalibrated(spec, seed))
            .First(unit => Math.Abs(unit.World.Aneroid.Scale) > 0.02);
        bench.Must("cal set aneroid_a=0");
        bench.Must("run aneroid-heights");
        foreach (double height in new double[] { 500, 800, 500 })
        {
            bench.World.WalkTo(bench.World.Station with { Height = height }, TimeSpan.FromMinutes(20));
            bench.Must($"take height={height} {bench.AirTemp()} reference={Crew.Typed(bench.World.Air.PressureHpa)}");
        }

        SerialRecord result = bench.Must("finish")["result"];
        Assert.Equal(bench.World.Aneroid.Constants().B, result.Number("b"), 0.004);
        bench.Must("confirm");
        Assert.Equal(bench.World.Air.PressureHpa, bench.Must("baro read")["pressure"].Number("pressure"), 0.05);
    }

    private static Bench Typed(params string[] lines)
    {
        Bench bench = Benches.Uncalibrated();
        foreach (string line in lines)
            bench.Must(line);
        return bench;
    }
}
