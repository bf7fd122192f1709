using Alidade.Simulator.Demos;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Alidade.Tests.Support;

namespace Alidade.Tests.Calibrations;

public class VerticalTests
{
    [Theory]
    [InlineData(137.2)]
    [InlineData(-90)]
    [InlineData(180)]
    public void The_encoder_may_be_mounted_at_any_angle(double degrees)
    {
        Bench bench = Benches.Uncalibrated(RigSpec.Magnetic with { VerticalIndexArcsec = degrees * 3600 });
        bench.CalibrateItself(1);
        var errors = new CircleErrors(bench);
        Assert.InRange(errors.VerticalRms, 0, 80);
        Assert.InRange(errors.HorizontalRms, 0, 60);
    }

    [Fact]
    public void A_sight_outside_the_range_warns_and_its_deviation_covers_the_error()
    {
        var steep = new ErrorTally();
        for (int seed = 1; seed <= 5; seed++)
        {
            Bench bench = Benches.Uncalibrated(RigSpec.Magnetic, seed);
            bench.CalibrateItself(seed);
            foreach (double zenith in new double[] { 20, 45, 62, 90, 118, 135, 150, 225, 270, 320 })
            {
                bench.World.TurnTo(0, zenith);
                SerialRecord reading = bench.Measure("read").Records[0];
                bool isOutside = Math.Abs((zenith % 180) - 90) > 35;
                Assert.Equal(isOutside, reading.Warnings().Contains("outside-range"));
                if (isOutside)
                    steep.Add(reading.Number("zenith") - bench.World.Sight.ZenithDegrees, reading.Number("sd_zenith"));
                else
                    Assert.InRange(reading.Number("sd_zenith") * 3600, 20, 120);
            }
        }

        Assert.InRange(steep.StatedRms / steep.Rms, 1, 2.5);
    }

    [Fact]
    public void The_two_face_test_keeps_the_better_index_unless_it_has_moved()
    {
        Bench bench = Benches.Uncalibrated(RigSpec.Magnetic);
        bench.SightStaff(1);
        double index = bench.FinishAndConfirm().Number("index");
        Assert.Equal(index, bench.TwoFaceTest().Number("index"), 1e-6);

        bench.Must($"cal set index={Crew.Typed(index + 0.1)} sd=0.002");
        Assert.Equal(index, bench.TwoFaceTest().Number("index"), 0.02);
    }

    [Fact]
    public void A_loaded_curve_holds_all_round_again()
    {
        Bench bench = Benches.Uncalibrated(RigSpec.Precision);
        bench.SightStaff(1);
        bench.FinishAndConfirm();
        bench.CalibrateFromCertificate();
        bench.World.TurnTo(0, 30);
        Assert.Empty(bench.Measure("read").Records[0].Warnings());
    }

    [Theory]
    [InlineData("precision", 0.03)]
    [InlineData("budget", 0.1)]
    public void A_mistaped_distance_is_named_and_can_be_corrected(string preset, double metres)
    {
        Bench bench = Benches.Uncalibrated(RigSpec.Load(preset));
        double[] taped = bench.SightStaff(1);
        bench.Must($"take setup=3 distance={Crew.Typed(taped[2] + metres)}");
        bench.Refuses("finish", "check-failed", "Set-ups 1 and 3", "Correct a distance");

        bench.Must($"take setup=3 distance={Crew.Typed(taped[2])}");
        double stated = bench.FinishAndConfirm().Number("sd_after") * 3600;
        Assert.InRange(new CircleErrors(bench).VerticalRms, 0, 2 * stated);
    }

    [Theory]
    [InlineData("precision")]
    [InlineData("budget")]
    public void A_graduation_missed_by_a_centimetre_is_named_and_left_out(string preset)
    {
        Bench bench = Benches.Uncalibrated(RigSpec.Load(preset));
        bench.SightStaff(1, (setUp, asked) => setUp == 1 && asked == 0.92 ? 0.01 : 0);
        SerialRecord named = Assert.Single(bench.Must("finish").All("left-out"));
        Assert.Equal((1, 0.92), (named.Number("setup"), named.Number("middle")));
    }

    [Fact]
    public void A_circle_that_counts_backwards_is_found_at_the_second_pointing()
    {
        Bench bench = Benches.Uncalibrated(RigSpec.Precision);
        bench.Must("set v_reverse=yes");
        Assert.Contains("v_reverse", Assert.Throws<InvalidOperationException>(() => bench.SightStaff(1)).Message);
        bench.Refuses("finish", "not-ready", "Too few pointings", "set the middle hair on 0.34 m");
        Assert.Equal(3, bench.StepAfterRestart());
    }

    [Fact]
    public void The_result_is_the_same_after_a_restart()
    {
        Bench bench = Benches.Uncalibrated(RigSpec.Budget);
        bench.SightStaff(1);
        string result = bench.Must("finish")["result"].Line;
        bench.PowerCycle();
        Assert.Equal(result, bench.Must("finish")["result"].Line);
    }
}
