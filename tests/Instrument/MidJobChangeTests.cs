using Alidade.Simulator.Demos;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Alidade.Tests.Support;

namespace Alidade.Tests.Instrument;

public class MidJobChangeTests
{
    private readonly Bench _bench = Benches.OnStation();

    private Spot East => _bench.World.Terrain.From(_bench.World.Marks["A"], 90, 50);

    [Theory]
    [InlineData("set hz_reverse=yes")]
    [InlineData("set v_reverse=yes")]
    [InlineData("cal set collimation=0.5")]
    [InlineData("cal curve circle=hz terms=1000,1000 sd=1")]
    public void A_change_that_turns_the_directions_ends_the_orientation(string change)
    {
        _bench.Stadia("P", East);

        Assert.Contains(_bench.Must(change).All("notice"), notice => notice.Text("code") == "unoriented");

        SerialRecord shot = _bench.Stadia("Q", East);
        Assert.Contains("unoriented", shot.Warnings());
        Assert.False(shot.Has("north"));
        Assert.Equal(East.East, _bench.Must("point show id=P")["point"].Number("east"), 0.005);
    }

    [Theory]
    [InlineData("hz-circle")]
    [InlineData("repetition")]
    [InlineData("iso-hz")]
    public void A_program_that_turns_the_base_ends_the_orientation(string program)
    {
        Bench bench = Benches.OnStation();

        Assert.Equal("unoriented", bench.Must("run " + program)["notice"].Text("code"));
        bench.Backsight("B", bench.World.Marks["B"]);
        bench.Must("cancel");

        Assert.False(bench.Must("shot distance=10 target=0")["shot"].Has("north"));
    }

    [Fact]
    public void A_step_keeps_its_meaning_when_the_middle_hairs_setting_changes()
    {
        Bench bench = Benches.OnStation();
        bench.Must("set middle=reset");
        bench.Must("run stake id=B");
        bench.Must("take upper=2 middle=1.2 lower=1");
        bench.Must("set middle=check");

        bench.PowerCycle();

        Assert.Equal("yes", bench.Must("take do=keep")["shot"].Text("middle_reset"));
    }

    [Fact]
    public void A_job_is_not_taken_in_while_a_program_runs()
    {
        Bench bench = Benches.OnStation();
        bench.Must("run two-face");

        Assert.Contains("Finish or cancel", bench.Send("import seq=1 kind=1 size=0 sum=0 name=other").Error.Text);
    }

    [Fact]
    public void A_likely_slip_in_a_height_is_pointed_out()
    {
        Bench bench = Benches.OnStation();

        Assert.Equal(["no-target"], bench.Must("shot distance=10")["shot"].Warnings());
        Assert.Empty(bench.Must("shot distance=10 target=0")["shot"].Warnings());
        Assert.Equal("tall", bench.Must("station id=A hi=15.2")["notice"].Text("code"));
    }

    [Fact]
    public void A_running_program_takes_a_corrected_point()
    {
        _bench.Must("point add id=PEG north=0 east=0");
        _bench.Must("run stake id=PEG");
        _bench.World.AimAt(East, 1.5);

        _bench.Must($"point add id=PEG north={Crew.Typed(East.North)} east={Crew.Typed(East.East + 2)} replace=yes");

        Assert.Equal(2, _bench.Must("take distance=50 target=1.5")["stake"].Number("farther"), 0.005);
    }

    [Fact]
    public void A_backsight_to_the_station_itself_asks_whether_it_has_moved() =>
        Assert.StartsWith("The station is still A.", _bench.Send("backsight id=A").Error.Text, StringComparison.Ordinal);

    [Fact]
    public void Starting_a_loop_within_a_loop_says_so_and_undo_goes_back()
    {
        Assert.Empty(_bench.Must("baro start id=A temp=12").All("notice"));
        _bench.Must("baro point id=HUT temp=12");

        Assert.Equal("loop-open", _bench.Must("baro start id=B temp=12")["notice"].Text("code"));

        _bench.Must("undo");
        Assert.Equal("HUT", _bench.Must("baro close temp=12")["baro-height"].Text("id"));
    }

    [Fact]
    public void A_new_backsight_then_places_the_shots_taken_since()
    {
        _bench.Must("cal set collimation=0.5");
        _bench.Stadia("Q", East);

        _bench.Backsight("B", _bench.World.Marks["B"]);

        Assert.Equal(East.North, _bench.Must("point show id=Q")["point"].Number("north"), 0.02);
    }

    [Theory]
    [InlineData("set angle_unit=gon", true)]
    [InlineData("cal set stadia_c=0.01 aneroid_a=0", true)]
    [InlineData("cal set collimation=0.5", false)]
    public void An_orientation_lasts_while_the_directions_do(string change, bool lasts)
    {
        foreach (bool isTyped in new[] { false, true })
        {
            Bench bench = Benches.OnStation();
            if (isTyped)
                bench.Must("station fix orientation=10");

            bench.Must(change);

            Assert.Equal(lasts, bench.Must("station show").All("backsight").Any());
        }
    }
}
