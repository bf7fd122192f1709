using Alidade.Simulator.Demos;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Alidade.Tests.Support;

namespace Alidade.Tests.Instrument;

/// <summary>The whole chain against the rig's truth, with 60″ axis errors, 2′ of mislevel and no noise.</summary>
public class NoiselessAccuracyTests(ITestOutputHelper output)
{
    private static readonly Spot Grid = new(5_400_000, 500_000, 500);

    [Theory]
    [InlineData(false, 2, 0.005)]
    [InlineData(true, 15, 0.020)]
    public void Shots_land_on_the_truth(bool tiltInSteps, double seconds, double metres)
    {
        RigSpec spec = RigSpec.Precision.WithoutNoise().WithDitheredTilt(!tiltInSteps) with { FixedMislevelArcsec = 120 };
        ErrorTally direction = new(), position = new(), height = new();
        for (int seed = 1; seed <= 6; seed++)
        {
            Bench bench = Benches.OnStation(spec, seed, new Terrain(seed, Grid));
            var dice = new Dice(seed, "targets");
            foreach (double elevation in new double[] { -45, -20, 0, 10, 30, 45 })
            {
                foreach (double distance in new double[] { 5, 40, 150 })
                {
                    Spot foot = bench.MarkAt(dice.Between(0, 360), elevation, distance);
                    foot = foot with { Height = foot.Height - 1.5 };
                    for (int face = 1; face <= 2; face++)
                    {
                        SerialRecord shot = bench.Stadia($"{direction.Count}", foot, face);
                        Assert.Equal(face, shot.Number("face"));
                        Assert.Empty(shot.Warnings());
                        direction.Add(double.Ieee754Remainder(shot.Number("bearing") - World.TrueBearing(bench.World.Station, foot), 360) * 3600);
                        position.Add(double.Hypot(shot.Number("north") - foot.North, shot.Number("east") - foot.East));
                        height.Add(shot.Number("height") - foot.Height);
                    }
                }
            }
        }

        output.WriteLine($"{direction.Count} shots, worst: {direction.Largest:F2}″, {position.Largest * 1000:F2} mm, height {height.Largest * 1000:F2} mm");
        Assert.InRange(direction.Largest, 0, seconds);
        Assert.InRange(position.Largest, 0, metres);
        Assert.InRange(height.Largest, 0, metres);
    }

    [Theory]
    [InlineData(60, 60, 60)]
    [InlineData(-900, 1500, 137 * 3600)]
    [InlineData(300, -300, -179.5 * 3600)]
    public void The_two_face_test_finds_the_rigs_axis_errors(double collimation, double trunnion, double index)
    {
        RigSpec spec = Benches.Noiseless with { CollimationArcsec = collimation, TrunnionTiltArcsec = trunnion, VerticalIndexArcsec = index };
        Bench bench = Benches.Uncalibrated(spec);
        bench.Certificate().ToList().ForEach(line => bench.Must(line));

        SerialRecord found = bench.TwoFaceTest();

        Assert.Equal(collimation, found.Number("collimation") * 3600, 0.3);
        Assert.Equal(trunnion, found.Number("trunnion") * 3600, 0.3);
        Assert.Equal(index, found.Number("index") * 3600, 0.3);
        Assert.Equal(spec.TiltZeroXArcsec, found.Number("tilt_zero_x") * 3600, 1.0);
        Assert.Equal(spec.TiltZeroYArcsec, found.Number("tilt_zero_y") * 3600, 1.0);
    }

    [Theory]
    [InlineData(1, 1, true, false)]
    [InlineData(2, 2, false, true)]
    [InlineData(2, 1, true, true)]
    public void Heads_and_their_sense_of_turning_are_settings(int hzHeads, int vHeads, bool hzReversed, bool vReversed)
    {
        RigSpec spec = Benches.Noiseless with { HorizontalReversed = hzReversed, VerticalReversed = vReversed };
        Bench bench = Benches.OnStation(spec with { Chips = spec.Chips with { HorizontalHeads = hzHeads, VerticalHeads = vHeads } });
        Spot foot = bench.MarkAt(123, 12, 80);

        AssertAt(foot, bench.Stadia("P", foot), 0.002);
    }

    [Fact]
    public void A_reset_middle_hair_gives_only_the_target_height()
    {
        Bench bench = Benches.OnStation(Benches.Noiseless with { StadiaC = 0.3, StadiaK = 99.5 });
        bench.Must("cal set stadia_c=0.3 stadia_k=99.5");
        Spot foot = bench.MarkAt(200, 22, 20);
        string line = "shot " + Crew.Hairs(bench.World.ReadStaffAndReset(foot, aimHeight: 1.3, roundTo: 0.5));
        Assert.Equal("check-failed", bench.Send(line).Error?.Code);

        bench.Must("set middle=reset");

        AssertAt(foot, bench.Must(line)["shot"], 0.001);
    }

    [Fact]
    public void An_inverted_staff_keeps_its_sign()
    {
        Bench bench = Benches.OnStation();
        Spot roof = bench.MarkAt(10, 8, 25);

        SerialRecord shot = bench.Must("shot " + Crew.Hairs(bench.World.ReadStaff(roof, aimHeight: -1.2)))["shot"];

        Assert.True(shot.Number("middle") < 0);
        AssertAt(roof, shot, 0.001);
    }

    [Fact]
    public void Typed_distances_and_angles_alone_give_trigonometric_heights()
    {
        Bench bench = Benches.OnStation();
        Spot far = bench.MarkAt(300, 2, 2500), near = bench.MarkAt(40, 30, 60);
        bench.World.AimAt(near, 2);
        AssertAt(near, bench.Must($"shot slope={Crew.Typed(bench.World.LineTo(near, 2).Length)} target=2")["shot"], 0.001);
        bench.World.AimAt(far, 3, face: 2);
        AssertAt(far, bench.Must("shot distance=2.5km target=3")["shot"], 0.02);

        bench.Must($"point add id=PEAK north={Crew.Typed(far.North)} east={Crew.Typed(far.East)}");
        bench.Must("shot id=PEAK target=3");

        AssertAt(far, bench.Must("point show id=PEAK")["point"], 0.02);
        Assert.False(bench.Must("shot id=UNKNOWN")["shot"].Has("height"));
    }

    private static void AssertAt(Spot truth, SerialRecord record, double metres)
    {
        Assert.Equal(truth.North, record.Number("north"), metres);
        Assert.Equal(truth.East, record.Number("east"), metres);
        Assert.Equal(truth.Height, record.Number("height"), metres);
    }
}
