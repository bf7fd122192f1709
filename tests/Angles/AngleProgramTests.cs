using Alidade.Simulator.Demos;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Alidade.Tests.Support;

namespace Alidade.Tests.Angles;

public class AngleProgramTests
{
    private readonly Bench _bench = Benches.Uncalibrated();

    [Fact]
    public void Typed_circles_stand_in_for_the_encoders_in_backsight_and_shot()
    {
        _bench.Enter("point add id=A north=0 east=0 height=10", "point add id=B north=100 east=0", "station id=A hi=1.5");
        _bench.World.Spin(5);
        Assert.False(_bench.Send("backsight id=B").Ok);
        _bench.Must("backsight id=B hz=30 zenith=90");
        foreach (string circles in new[] { "hz=120 zenith=45", "hz=300 zenith=315" })
        {
            SerialRecord shot = _bench.Must($"shot id=P distance=20 target=1.5 {circles}")["shot"];
            Assert.Equal((0, 20, 30), (shot.Number("north"), shot.Number("east"), shot.Number("height")));
            Assert.Empty(shot.Warnings());
        }

        _bench.Refuses("shot hz=10", "both hz= and zenith=");
    }

    [Fact]
    public void An_angle_in_one_face_is_marked_unchecked_and_a_wrong_face_is_refused()
    {
        _bench.Must("run angle");
        _bench.Refuses("finish", "left mark");
        _bench.Refuses("take hz=10 zenith=270", "That is face II");
        _bench.Refuses("take reading=10 hz=10 zenith=90", "either");
        SerialRecord result = _bench.Enter("take hz=350 zenith=90", "take reading=20", "finish")["result"];
        Assert.Equal(30, result.Number("angle"));
        Assert.Equal(["unchecked"], result.Warnings());
    }

    [Fact]
    public void Each_check_of_a_set_stops_a_blunder_on_the_station()
    {
        _bench.Must("run sets targets=3 sets=2");
        _bench.Readings("0 100 200");
        _bench.Refuses("take reading=0:05", "round miscloses by 300.0");
        _bench.Readings("0 20:01");
        _bench.Refuses("take reading=280:10", "faces disagree by 540.0");
        _bench.Readings("280:01 180:01 20:01");
        _bench.Refuses("take reading=181", "Turn the base");
        _bench.Readings("90");
        _bench.Refuses("take reading=290", "misses 2");
        _bench.Refuses("finish", "not complete");
        _bench.Readings("190:05 290 90 110:01 10:06");
        _bench.Refuses("take reading=270:01", "At 2 this set differs from the earlier ones by 200.0");

        _bench.Must("take again=yes");
        _bench.Readings("90 190:00:10 290");
        _bench.PowerCycle();
        _bench.Readings("90 110:01 10:01:10 270:01 110:01");
        Reply reply = _bench.Must("finish");
        Assert.Equal([0, 100.0013889, 200], reply.All("direction").Select(direction => direction.Number("direction")));
        Assert.Empty(reply["result"].Warnings());
    }

    [Fact]
    public void A_forced_pointing_leaves_its_warning_and_undo_takes_it_away()
    {
        _bench.Must("run sets targets=2 sets=1 close=no");
        _bench.Readings("0 100 280");
        Assert.Equal(["over-limit"], _bench.Must("take reading=180:30 force=yes")["set"].Warnings());
        Assert.Empty(_bench.Enter("undo", "take reading=180", "finish")["result"].Warnings());
    }

    [Fact]
    public void Sizes_that_cannot_be_finished_are_refused_at_the_start()
    {
        _bench.Refuses("run sets targets=12 sets=11", "at most 10 sets");
        _bench.Refuses("run sets targets=1", "between 2 and 12");
        _bench.Refuses("run repetition count=5", "even");
        _bench.Refuses("run iso-hz sigma=5", "with its unit");
    }

    [Fact]
    public void A_miscounted_repetition_is_refused()
    {
        _bench.Must("run repetition count=6");
        _bench.Readings("0 187:57");
        _bench.Refuses("take reading=219:46:15", "Check the count");
    }

    [Fact]
    public void A_vertical_pair_must_show_the_same_index_as_those_before()
    {
        _bench.Must("run vertical circle=elevation");
        _bench.Refuses("take hz=0 zenith=10", "reading=");
        _bench.Readings("10:01 170:01 355:01");
        _bench.Refuses("take reading=185:11", "faces disagree");
        Assert.Equal(-5, _bench.Readings("185:01")["vertical"].Number("elevation"));
    }

    [Theory]
    [InlineData("sigma=3\" other=3\"", "yes", "yes")]
    [InlineData("sigma=1\" other=9\"", "no", "no")]
    public void The_vertical_field_test_follows_the_formulas(string values, string meets, string same)
    {
        // Each target's means are 0, 3 and 6″ off, so s = 3″. The index errors are 10, 13 and 16″.
        _bench.Must("run iso-v " + values);
        foreach (int s in new[] { 20, 26, 32 })
            _bench.Readings($"70:00:{s} 80:00:{s} 90:00:{s} 100:00:{s} 260 270 280 290");
        SerialRecord result = _bench.Must("finish")["result"];
        Assert.Equal((3, 8, 13, 0.87),
            (result.Number("s_sec"), result.Number("freedom"), result.Number("index_sec"), result.Number("sd_index_sec")));
        Assert.Equal(
            (meets, same, "no"), (result.Text("meets_sigma"), result.Text("same_as_other"), result.Text("index_is_zero")));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_full_field_test_finds_the_observers_scatter(bool vertical)
    {
        // 10″ a pointing is 7.07″ in two faces. With 32 degrees of freedom, 99 % of tests lie within 0.69 to 1.33 of that.
        var crew = new AngleCrew(Benches.Calibrated(Benches.Noiseless with { PointingArcsec = 10 }));
        SerialRecord result = crew.FieldTest(vertical, full: true, "sigma=10\"");
        Assert.InRange(result.Number("s_sec") / 7.07, 0.69, 1.33);
        Assert.Equal((32, 12.01), (result.Number("freedom"), result.Number("s_limit_sec")));
        Assert.Equal((vertical ? 96 : 120, 0), (crew.Pointings, crew.FalseAlarms));
    }
}
