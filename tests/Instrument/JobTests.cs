using Alidade.Simulator.Demos;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Alidade.Tests.Support;

namespace Alidade.Tests.Instrument;

public class JobTests
{
    private readonly Bench _bench = Benches.OnStation();

    private Spot A => _bench.World.Marks["A"];

    [Fact]
    public void A_corrected_height_or_control_point_carries_through_later_stations()
    {
        Spot c = Ground(80, 70), d = Ground(120, 130);
        _bench.Stadia("C", c);
        double first = _bench.Must("station show")["station"].Number("setup");
        _bench.Occupy("C", c);
        _bench.Backsight("A", A);
        _bench.Stadia("D", d);

        _bench.Must($"station fix setup={first} hi=1.7");
        Assert.Equal(d.Height + 0.2, Point("D").Number("height"), 0.002);

        // B moves from due north to due east of A, which turns everything a quarter round.
        _bench.Must($"point add id=B north={Crew.Typed(A.North)} east={Crew.Typed(A.East + 100)} replace=yes");
        Assert.Equal(A.North - (d.East - A.East), Point("D").Number("north"), 0.003);
        Assert.Equal(A.East + (d.North - A.North), Point("D").Number("east"), 0.003);
    }

    [Fact]
    public void A_shot_to_a_known_point_checks_it_and_never_moves_it()
    {
        Spot b = _bench.World.Marks["B"];

        SerialRecord right = _bench.Stadia("B", b), wrong = _bench.Stadia("B", b with { East = b.East + 1 });

        Assert.Empty(right.Warnings());
        Assert.Equal(["differs"], wrong.Warnings());
        Assert.Equal(1, wrong.Number("d_east"), 0.002);
        Assert.Equal(b.East, Point("B").Number("east"), 0.0001);
    }

    [Fact]
    public void A_second_shot_from_the_same_set_up_replaces_the_first_and_undo_brings_it_back()
    {
        Spot first = Ground(10, 30), second = Ground(50, 60);
        _bench.Stadia("P", first);

        Assert.Contains("differs", _bench.Stadia("P", second).Warnings());
        Assert.Equal(second.East, Point("P").Number("east"), 0.002);
        _bench.Must("undo");
        Assert.Equal(first.East, Point("P").Number("east"), 0.002);
        _bench.Must("undo");
        Assert.Equal("not-found", _bench.Send("point show id=P").Error?.Code);
        Assert.Equal("not-ready", _bench.Send("undo").Error?.Code);
    }

    [Fact]
    public void Names_count_up_past_those_in_use_and_across_a_restart()
    {
        _bench.AddPoint("T10", Ground(0, 10));
        _bench.Must("shot id=T09 distance=5");
        Assert.Equal("T11", _bench.Must("shot distance=5")["shot"].Text("id"));

        _bench.PowerCycle();

        Assert.Equal("T12", _bench.Must("shot distance=5")["shot"].Text("id"));
    }

    [Fact]
    public void Shots_before_the_backsight_get_their_position_from_it()
    {
        Spot p = Ground(200, 45);
        _bench.Occupy("A", A);
        SerialRecord early = _bench.Stadia("P", p);
        Assert.Equal(["unoriented"], early.Warnings());
        Assert.False(early.Has("north"));

        _bench.World.AimAt(Ground(300, 500));
        _bench.Must("backsight bearing=300");

        Assert.Equal(p.North, Point("P").Number("north"), 0.002);
    }

    [Fact]
    public void A_second_backsight_reports_the_shift_and_leaves_earlier_shots_alone()
    {
        Spot p = Ground(200, 45), q = Ground(100, 45);
        _bench.Stadia("P", p);
        _bench.World.TurnBase(0.5);

        SerialRecord shift = _bench.Backsight("B", _bench.World.Marks["B"])["reoriented"];
        _bench.Stadia("Q", q);

        Assert.Equal(0.5, shift.Number("shift"), 0.001);
        Assert.Equal(["differs"], shift.Warnings());
        Assert.Equal(p.East, Point("P").Number("east"), 0.002);
        Assert.Equal(q.North, Point("Q").Number("north"), 0.002);
    }

    [Fact]
    public void Jobs_keep_their_own_points_and_the_last_is_open_after_a_restart()
    {
        _bench.Must("job new name=\"Höhle Süd\"");
        Assert.Empty(_bench.Must("point list").All("point"));
        Assert.Equal("not-ready", _bench.Send("shot").Error?.Code);
        _bench.Must("job open name=default");

        _bench.PowerCycle();

        Assert.Equal(["A", "B"], _bench.Must("point list").All("point").Select(point => point.Text("id")));
        Assert.Equal("A", _bench.Must("shot")["shot"].Text("station"));
        Assert.Equal("missing-value", _bench.Send("job delete name=default").Error?.Code);
        _bench.Must("job delete name=default confirm=yes");
        Assert.Equal("Höhle Süd", Assert.Single(_bench.Must("job list").All("job-info")).Text("name"));
    }

    [Fact]
    public void A_dump_repeats_the_logged_lines()
    {
        _bench.Stadia("1", Ground(10, 30), face: 2, code: "TREE");
        _bench.Must("note text=\"wind from the \\\"west\\\"\"");
        string[] logged = [.. _bench.Transcript.Where(line => line.Contains(" crc="))];

        _bench.PowerCycle();

        Assert.Equal(logged, _bench.Must("dump").Lines.Where(line => line.Contains(" crc=")));
    }

    private Spot Ground(double bearing, double distance) => _bench.World.Terrain.From(A, bearing, distance);

    private SerialRecord Point(string id) => _bench.Must($"point show id={id}")["point"];
}
