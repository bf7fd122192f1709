using Alidade.Simulator.Demos;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Alidade.Tests.Support;

namespace Alidade.Tests.Barometer;

/// <summary>A base and a rover in weather that swings by 1 hPa, so that clocks out of line cost metres.</summary>
public class TwoUnitTests
{
    private readonly Bench _base, _rover;
    private int _minutes;

    public TwoUnitTests()
    {
        var context = new DemoContext(RigSpec.Precision with { DieWarmingKelvin = 0 }, 1) { Weather = new Swinging() };
        _rover = context.NewBench(new Terrain(1));
        _base = context.NewBench(new Terrain(1), clockOffset: TimeSpan.FromMinutes(5), unit: 1);
    }

    [Theory]
    [InlineData(false, "")]
    [InlineData(true, "")]
    [InlineData(true, "base")]
    [InlineData(true, "rover")]
    public void Marks_line_up_the_clocks_even_unset_or_across_a_power_cut(bool unset, string cut)
    {
        if (unset)
        {
            _base.PowerCycle();
            Pass(17);
            _rover.PowerCycle();
        }

        Reply matched = Survey(marks: true, cut).Must("baro match");
        AssertHeights(matched);
        Assert.Equal(cut != "", matched["baro-match"].Warnings().Contains("unchecked"));
        if (!unset)
            Assert.Equal(300, matched["baro-match"].Number("ahead"), 2.0);
    }

    [Fact]
    public void Without_marks_the_clocks_difference_is_asked_for()
    {
        Survey(marks: false, "");
        Assert.Contains("ahead=", _rover.Send("baro match").Error.Text);
        Assert.Contains(_rover.Must("baro match ahead=0").All("baro-height"), height => Math.Abs(height.Number("rise") - 50) > 1);
        AssertHeights(_rover.Must("baro match ahead=300"));
    }

    [Fact]
    public void A_changed_line_is_refused_and_sending_again_mends_the_record()
    {
        Survey(marks: true, "");
        string[] lines = [.. _base.Must("baro send").All("baro").Select(record => record.Line)];
        Assert.Contains("crc", _rover.Send(lines[3].Replace(" pressure=9", " pressure=8")).Error.Text);
        Assert.Contains("out of order", _rover.Send(lines[3]).Error.Text);
        _rover.TakeRecordOf(_base);
        AssertHeights(_rover.Must("baro match"));
    }

    [Fact]
    public void A_stopped_base_stays_stopped_after_a_restart()
    {
        _base.Must("baro base minutes=2");
        Assert.Equal(3, _base.Wait(TimeSpan.FromMinutes(7)).Count);
        _base.Must("baro stop");
        _base.PowerCycle();
        Assert.Empty(_base.Wait(TimeSpan.FromMinutes(7)));
    }

    [Fact]
    public void A_new_calibration_in_mid_log_is_not_taken_for_weather()
    {
        _base.Must("baro base");
        double before = _base.Must("baro mark")["baro"].Number("pressure");
        _base.Must("cal set aneroid_c=3");
        Assert.Equal(before, _base.Must("baro mark")["baro"].Number("pressure"), 0.1);
    }

    [Fact]
    public void A_height_goes_on_a_stored_point()
    {
        Survey(marks: true, "").Must("baro match");
        _rover.Must("point add id=P2 north=10 east=20");
        _rover.Must("baro keep id=P2");
        SerialRecord point = _rover.Must("point show id=P2")["point"];
        Assert.Equal(10, point.Number("north"));
        Assert.Equal(550, point.Number("height"), 0.5);
        Assert.Equal("exists", _rover.Send("baro keep id=P2").Error.Code);
    }

    [Fact]
    public void One_rover_may_follow_the_other_as_in_the_book_and_the_deviation_grows()
    {
        Spot foot = _rover.World.Station;
        Pass(1);
        _rover.Must("baro start id=P0 height=500 temp=15");
        _base.Must("baro start id=P0 height=500 temp=15");
        for (int step = 1; step <= 5; step++)
        {
            Pass(10);
            foreach ((Bench unit, int point) in new[] { (_base, Math.Min(step, 4)), (_rover, step - 1) })
            {
                unit.World.SetUp(foot with { Height = foot.Height + (10 * point) }, 1.5);
                unit.Must($"baro point id=P{point} temp=15");
            }
        }

        _rover.TakeRecordOf(_base);
        SerialRecord[] heights = [.. _rover.Must("baro match").All("baro-height")];
        Assert.Equal(["P1", "P2", "P3", "P4"], heights.Select(height => height.Text("id")));
        Assert.All(heights, (height, i) => Assert.Equal(10 * (i + 1), height.Number("rise"), 0.5));
        Assert.Equal(heights.OrderBy(height => height.Number("sd_height")), heights);
    }

    [Fact]
    public void Two_rovers_may_close_on_a_known_height()
    {
        Spot foot = _rover.World.Station;
        Both("baro start id=A height=500", 0, "baro start id=A height=500", 0);
        Both("baro point id=P", 30, "baro point id=A", 0);
        Both("baro point id=P", 30, "baro point id=E", 60);
        Both("baro close id=E height=563 fit=time", 60, "baro close id=E height=563 fit=time", 60);
        _rover.TakeRecordOf(_base);

        // The known height is 3 m too high, and P was read a third of the way through.
        Assert.Equal(531, _rover.Must("baro match")["baro-height"].Number("height"), 0.3);

        void Both(string roverLine, double roverRise, string otherLine, double otherRise)
        {
            Pass(10);
            _rover.World.SetUp(foot with { Height = foot.Height + roverRise }, 1.5);
            _base.World.SetUp(foot with { Height = foot.Height + otherRise }, 1.5);
            _rover.Must(roverLine + " temp=15");
            _base.Must(otherLine + " temp=15");
        }
    }

    private static void AssertHeights(Reply matched)
    {
        Assert.Equal(4, matched.All("baro-height").Count(height => height.Text("method") == "base"));
        Assert.All(matched.All("baro-height"), height => Assert.Equal(50, height.Number("rise"), 0.5));
    }

    private Bench Survey(bool marks, string cut)
    {
        Spot foot = _rover.World.Station;
        _base.Must("baro base minutes=5");
        Pass(13);
        if (marks)
            _base.Must("baro mark");
        _rover.Must("baro start id=A height=500 temp=15");
        _rover.World.SetUp(foot with { Height = foot.Height + 50 }, 1.5);
        for (int i = 1; i <= 4; i++)
        {
            Pass(11);
            if (i == 2 && cut != "")
                (cut == "base" ? _base : _rover).PowerCycle();
            _rover.Must($"baro point id=P{i} {_rover.AirTemp()}");
        }

        _rover.World.SetUp(foot, 1.5);
        Pass(11);
        if (marks)
            _base.Must("baro mark");
        _rover.Must("baro close temp=15");
        _base.Must("baro stop");
        _rover.TakeRecordOf(_base);
        return _rover;
    }

    private void Pass(int minutes)
    {
        _minutes += minutes;
        _base.WaitUntil(TimeSpan.FromMinutes(_minutes));
        _rover.WaitUntil(TimeSpan.FromMinutes(_minutes));
    }

    private sealed class Swinging() : Weather(500, TimeSpan.FromHours(8))
    {
        protected override Air AtStation(double minutes) => new(950 + Math.Sin(minutes / 15), 15, 55);
    }
}
