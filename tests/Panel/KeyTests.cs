using Alidade.Commands;
using Alidade.Loop;
using Alidade.Panel;
using Alidade.Simulator.Demos;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Alidade.Tests.Support;

namespace Alidade.Tests.Panel;

public class KeyTests
{
    private readonly PanelBench _rig = new PanelBench().OnStation();

    /// <summary>The rows of the table in docs/panel.md: task, keys, their count, and the record that shows it was done.</summary>
    public static TheoryData<string, int, string> CommonTasks => [.. File.ReadLines(Repository.PathTo("docs/panel.md"))
        .Select(line => line.Split('|', StringSplitOptions.TrimEntries))
        .Where(cells => cells.Length == 6 && int.TryParse(cells[3], out _))
        .Select(cells => (cells[2].Replace("`", "").Replace(" ", ""), int.Parse(cells[3], null), cells[4].Trim('`')))];

    [Theory]
    [MemberData(nameof(CommonTasks))]
    public void A_common_task_takes_the_keys_that_the_manual_says(string keys, int count, string stores)
    {
        _rig.Bench.Must("shot distance=5");
        _rig.Bench.Must("baro start id=A temp=12");
        var wanted = SerialRecord.Parse(stores);

        SerialRecord[] heard = _rig.Press(keys);

        Assert.Equal(count, keys.Length);
        Assert.Contains(heard, record => record.Type == wanted.Type && wanted.Values.All(pair => record.Values.Contains(pair)));
    }

    [Fact]
    public void Names_count_up_the_code_repeats_and_one_key_undoes()
    {
        _rig.Press("#3" + Keystrokes.Name("OAK") + "D" + Keystrokes.Name("T08") + "D");

        SerialRecord[] shots = [.. _rig.Press("175015001250D 125015001750D 175015001250D * 160015001400D").Where(record => record.Type == "shot")];

        Assert.Equal(["T08", "T09", "T10", "T10"], shots.Select(shot => shot.Text("id")));
        Assert.All(shots, shot => Assert.Equal("OAK", shot.Text("code")));
        Assert.Equal([1.75, 1.75, 1.75, 1.6], shots.Select(shot => shot.Number("upper")));
    }

    [Theory]
    [InlineData("", "1#75015001250D", -1.25, -1.5, -1.75)]
    [InlineData("set length_unit=ft", "060005000400D", 1.8288, 1.524, 1.2192)]
    [InlineData("set middle=reset", "176212621500D", 1.762, 1.5, 1.262)]
    public void The_staff_is_typed_without_a_point(string setting, string keys, double upper, double middle, double lower)
    {
        if (setting != "")
            _rig.Bench.Must(setting);

        SerialRecord shot = Assert.Single(_rig.Press(keys));

        Assert.Equal((upper, middle, lower), (shot.Number("upper"), shot.Number("middle"), shot.Number("lower")));
    }

    [Fact]
    public void An_angle_is_typed_in_degrees_minutes_and_seconds_where_that_is_the_unit()
    {
        _rig.Bench.Must("set angle_unit=dms");

        Assert.Equal(-85.504306, Assert.Single(_rig.Press(Keystrokes.For("calc angle")[..^1] + "#85*30*15*5D")).Number("degrees"), 1e-6);
    }

    [Theory]
    [InlineData("175015001250D", 1)]
    [InlineData("175016001250D", 3)]
    public void A_beep_tells_stored_from_refused(string keys, int beeps)
    {
        _rig.Bench.Wait(TimeSpan.FromSeconds(2));
        TimeSpan start = _rig.World.Time.Elapsed;

        _rig.Press(keys);
        _rig.Bench.Wait(TimeSpan.FromSeconds(2));

        Assert.Equal(beeps, _rig.Bench.Board.Pins.BuzzerHistory.Count(change => change.On && change.At > start));
    }

    [Fact]
    public void A_refused_shot_must_be_acknowledged_and_keeps_its_digits()
    {
        Assert.DoesNotContain(_rig.Press("175015001350D 160015001400"), record => record.Type == "shot");

        Assert.Equal(1.25, Assert.Single(_rig.Press("D CCC250D")).Number("lower"));
    }

    [Fact]
    public void Deleting_asks_first_and_says_whether_the_job_was_downloaded()
    {
        string Warning() => _rig.Bench.Send("job delete name=default").Error.Text;
        Assert.Contains("NEVER downloaded", Warning());
        _rig.Bench.Must($"job downloaded records={_rig.Bench.Must("status")["status"].Text("records")}");
        Assert.StartsWith("This job was downloaded", Warning());
        _rig.Bench.Must("shot");
        Assert.Contains("CHANGED", Warning());

        _rig.Press("#63DDDD");
        Assert.True(_rig.Bench.Send("point show id=A").Ok);
        _rig.Press("1");
        Assert.False(_rig.Bench.Send("point show id=A").Ok);
    }

    [Fact]
    public void The_browser_steps_through_the_points_and_deletes_only_after_asking()
    {
        _rig.Bench.Must("shot id=1 distance=5");
        _rig.Bench.Must("shot id=2 distance=6");

        Assert.Empty(_rig.Press("#51 BBBBB A *"));

        Assert.Equal("B", _rig.Press("1").Single(record => record.Type == "point").Text("id"));
        Assert.False(_rig.Bench.Send("point show id=B").Ok);
    }

    [Fact]
    public void A_long_list_leaves_room_for_the_verdict_after_it()
    {
        var report = new PanelReport(new Alidade.Instrument.Report());
        report.Listen(showsLogged: true);
        for (int i = 0; i < 100; i++)
            report.Begin("adjusted").Text("id", $"P{i}").Length("north", i).Length("east", i).End();
        report.Begin("suspect").Text("to", "P77").Warnings(Alidade.Storage.Warning.Suspect).End();

        Readout heard = report.StopListening();

        Assert.True(heard.IsPartial);
        Assert.Equal(",suspect,", heard.Warnings);
        Assert.Equal("east", heard.Key(heard.Count - 3));
        Assert.Equal("P77", heard.Text(heard.Count - 1, new Alidade.Storage.Settings()));
    }

    [Fact]
    public void A_peg_is_staked_and_kept_by_keys()
    {
        _rig.Press(Keystrokes.For("run stake id=B") + Keystrokes.Home + "D");

        SerialRecord[] heard = _rig.Press("200015001000D #1");

        Assert.Equal("B.s", heard.Single(record => record.Type == "shot").Text("id"));
    }

    [Fact]
    public void Every_program_is_reached_from_the_menu()
    {
        Catalog catalog = Parts.Catalog();
        foreach (string name in catalog.Programs.Split(' '))
        {
            _rig.Press(Keystrokes.Home + Keystrokes.For("run " + name)[..^1]);

            FormScreen form = Assert.IsType<FormScreen>(_rig.Panel.Current);
            Assert.Equal("run " + name, form.Words);
        }
    }

    [Fact]
    public void No_press_is_lost_while_flash_writes_and_long_calculations_take_their_time()
    {
        for (int i = 0; i < 30; i++)
            _rig.Bench.Must("point add id=P" + i + " north=1 east=2");

        // Each busy turn takes as long as the longest that the budget allows, and the keys never wait for the display.
        _rig.BusyTurn = TimeSpan.FromMilliseconds(500);
        string keys = "175015001250D" + "160015001400D" + "190015001100D";
        foreach ((int index, char key) in keys.Index())
            _rig.Bench.Board.Panel.Keypad.Press(key, TimeSpan.FromMilliseconds(80), TimeSpan.FromMilliseconds(500 + (160 * index)));
        _rig.Bench.Must("point list");
        _rig.Bench.Wait(TimeSpan.FromMinutes(2));

        _rig.BusyTurn = default;
        Assert.Equal([1.75, 1.6, 1.9], _rig.Bench.Must("dump").All("shot").Select(shot => shot.Number("upper")));
    }

    [Fact]
    public void No_press_is_lost_when_typing_runs_on_through_each_shots_flash_write()
    {
        string keys = string.Concat(Enumerable.Repeat("175015001250D", 20));
        foreach ((int index, char key) in keys.Index())
            _rig.Bench.Board.Panel.Keypad.Press(key, TimeSpan.FromMilliseconds(80), TimeSpan.FromMilliseconds(160 * index));

        for (int i = 0; i < 60; i++)
            _rig.Bench.Wait(TimeSpan.FromSeconds(1));

        Assert.Equal(20, _rig.Bench.Must("dump").All("shot").Count());
    }

    [Fact]
    public void Presses_beyond_the_controllers_queue_are_reported_and_store_nothing()
    {
        foreach ((int index, char key) in "175015001250D".Index())
            _rig.Bench.Board.Panel.Keypad.Press(key, TimeSpan.FromMilliseconds(80), TimeSpan.FromMilliseconds(160 * index));
        _rig.World.Time.Spend(5_000_000);

        Assert.Empty(_rig.Bench.Wait(TimeSpan.FromSeconds(1)));
        Assert.IsType<MessageScreen>(_rig.Panel.Current);
    }

    [Fact]
    public void Only_what_changed_is_sent()
    {
        _rig.Bench.Wait(TimeSpan.FromSeconds(1));
        long before = _rig.Display.DataBytes;
        _rig.Bench.Wait(TimeSpan.FromSeconds(3));
        Assert.Equal(before, _rig.Display.DataBytes);

        _rig.World.TurnBy(0.0003);
        _rig.Bench.Wait(TimeSpan.FromSeconds(1));

        Assert.InRange(_rig.Display.DataBytes - before, 1, 200);
    }

    [Fact]
    public void It_dims_then_sleeps_and_wakes_on_its_station()
    {
        _rig.Bench.PowerCycle();
        _rig.Press("D");
        int bright = _rig.Display.Contrast;
        _rig.Bench.Wait(TimeSpan.FromMinutes(2));
        Assert.InRange(_rig.Display.Contrast, 1, bright / 4);

        _rig.Bench.Wait(TimeSpan.FromMinutes(20));
        Assert.False(_rig.Display.IsLit);
        Assert.True(_rig.Bench.Board.Dozed > TimeSpan.FromMinutes(4));

        Assert.Empty(_rig.Press("*"));
        Assert.True(_rig.Display.IsLit);
        Assert.Equal(1050, Assert.Single(_rig.Press("175015001250D")).Number("north"), 0.5);
    }

    [Fact]
    public void It_stays_awake_for_a_cable()
    {
        _rig.Bench.Wait(TimeSpan.FromMinutes(15));

        Assert.Equal(TimeSpan.Zero, _rig.Bench.Board.Dozed);
        Assert.True(_rig.Bench.Send("status").Ok);
    }

    [Fact]
    public void An_unplugged_panel_stops_nothing_and_comes_back()
    {
        _rig.Bench.Break("panel-unplugged");
        _rig.Bench.Wait(TimeSpan.FromSeconds(1));
        _rig.Bench.Must("shot");
        _rig.Bench.Mend("panel-unplugged");
        _rig.Bench.Wait(TimeSpan.FromSeconds(10));

        Assert.True(_rig.Display.IsLit);
        Assert.Equal("shot", Assert.Single(_rig.Press("D 175015001250D")).Type);
    }
}
