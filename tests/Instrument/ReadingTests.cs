using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Alidade.Tests.Support;

namespace Alidade.Tests.Instrument;

public class ReadingTests
{
    [Fact]
    public void A_burst_is_averaged_across_zero()
    {
        Bench bench = Benches.Uncalibrated(RigSpec.Budget with { CurveArcsec = 0, FineCurveArcsec = 0 });
        bench.World.TurnTo(0, 90);

        for (int i = 0; i < 10; i++)
            Assert.InRange(double.Ieee754Remainder(bench.Must("read")["reading"].Number("hz_raw"), 360) * 3600, -120, 120);
    }

    [Theory]
    [InlineData("precision", 0.01, 0)]
    [InlineData("precision", 0, 0.01)]
    [InlineData("magnetic", 0.15, 0)]
    [InlineData("budget", 1, 0)]
    public void A_moving_telescope_is_refused(string preset, double hzDegreesPerSecond, double zenithDegreesPerSecond)
    {
        Bench bench = Benches.OnStation(RigSpec.Load(preset));
        bench.World.Spin(hzDegreesPerSecond, zenithDegreesPerSecond);
        Assert.Equal("moving", bench.Send("shot").Error?.Code);

        bench.World.Spin(0);

        Assert.True(bench.Send("shot").Ok);
    }

    [Fact]
    public void The_stream_sends_live_readings_until_it_is_stopped()
    {
        Bench bench = Benches.OnStation();
        bench.World.AimAt(bench.World.Terrain.From(bench.World.Station, 77, 50));
        bench.Must("stream on interval=0.5");

        SerialRecord[] live = [.. bench.Wait(TimeSpan.FromSeconds(3)).Select(SerialRecord.Parse)];
        bench.Must("stream off");

        Assert.InRange(live.Length, 5, 7);
        Assert.All(live, record => Assert.Equal(77, record.Number("bearing"), 0.002));
        Assert.Empty(bench.Wait(TimeSpan.FromSeconds(3)));
    }

    [Fact]
    public void A_live_zenith_angle_is_steadier_than_one_sample_of_the_tilt()
    {
        Bench bench = Benches.OnStation(RigSpec.Precision);
        bench.Must("stream on interval=0.25");
        bench.Wait(TimeSpan.FromSeconds(3));

        double[] errors = [.. bench.Wait(TimeSpan.FromSeconds(20))
            .Select(line => (SerialRecord.Parse(line).Number("zenith") - bench.World.Sight.ZenithDegrees) * 3600)];

        Assert.InRange(Math.Sqrt(errors.Average(error => error * error)), 0, bench.World.Spec.TiltNoiseArcsec / 2);
    }

    [Fact]
    public void The_trigger_stores_a_shot_and_answers_no_line()
    {
        Bench bench = Benches.OnStation();

        string line = Assert.Single(bench.PressTrigger());

        Assert.Equal("angles", SerialRecord.Parse(line).Text("role"));
        Assert.Contains(line, bench.Must("dump").Lines);
    }

    [Fact]
    public void Typed_values_follow_the_units_and_records_do_not()
    {
        Bench bench = Benches.OnStation();
        bench.Must("set angle_unit=gon length_unit=ft pressure_unit=mmhg");

        SerialRecord shot = bench.Must("shot distance=100")["shot"];

        Assert.Equal(30.48, shot.Number("distance"));
        Assert.Contains("D 100.00", shot.Text("show"));
        Assert.Contains("gon", shot.Text("show"));
        Assert.Equal(90, bench.Must("calc angle value=100")["result"].Number("degrees"));
        Assert.Equal(
            bench.Must("calc baro p1=950.3221hPa p2=945.9224hPa temp=15")["result"].Number("rise"),
            bench.Must("calc baro p1=712.8 p2=709.5 temp=15")["result"].Number("rise"),
            0.002);
    }

    [Fact]
    public void Other_encoders_start_uncalibrated_and_the_old_calibration_can_come_back()
    {
        Bench bench = Benches.Calibrated();
        string before = bench.Must("cal show").Lines[0];

        bench.Must("set hz_reverse=yes");
        Assert.Contains("uncalibrated", bench.Must("read")["reading"].Warnings());
        Assert.Equal("not-ready", bench.Send("cal restore").Error?.Code);
        bench.Must("set hz_reverse=no");
        bench.Must("cal restore");

        Assert.Equal(before, bench.Must("cal show").Lines[0]);
    }
}
