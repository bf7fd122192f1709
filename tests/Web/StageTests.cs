using System.Text.Json.Nodes;
using Alidade.Simulator.Demos;
using Alidade.Simulator.Rig;
using Alidade.Tests.Support;

namespace Alidade.Tests.Web;

/// <summary>What the server holds, asked as the page asks it.</summary>
public class StageTests
{
    [Fact]
    public async Task A_job_outlives_another_rig_a_demo_and_with_a_flash_folder_the_server()
    {
        using var scratch = new Scratch();
        using (var served = Served.With("--flash", scratch.Folder))
        {
            await served.SetUp();
            await served.Shoot("MINE");

            await served.Do("rig", "magnetic");
            Assert.DoesNotContain("MINE", await served.PointNames());
            await served.Do("rig", "precision");
            Assert.Contains("MINE", await served.PointNames());

            await PlayToTheEnd(served, "keypad");
            Assert.Contains("Go back to your survey", (string)(await served.Try("keys", "*"))["refusal"]);
            Assert.True((bool)(await served.Do("leave"))["details"]["progress"]["oriented"]);
            Assert.Contains("shot id=MINE", await served.Text("job.log"));
        }

        using var again = Served.With("--flash", scratch.Folder);
        Assert.Contains("MINE", await again.PointNames());

        // The tripod was put down anew, so the stored orientation no longer holds.
        Assert.False((bool)(await again.Get("state"))["details"]["progress"]["stationed"]);
    }

    [Fact]
    public async Task A_second_set_up_agrees_with_the_truth_and_a_wrong_backsight_is_noticed()
    {
        using var served = new Served();
        await served.SetUp();
        await served.Shoot("B");
        JsonNode b = await served.Point("B");

        // Stadia errs along the sight and hardly across it.
        Assert.Equal((double)(await served.Get("state"))["instrument"]["bearing"] % 180, (double)b["ellipse"]["bearing"], 0.5);

        JsonNode moved = await served.Do("move", "B");
        Assert.Equal((double)b["truth"]["north"], (double)moved["instrument"]["station"]["north"]);
        Assert.False((bool)moved["details"]["progress"]["levelled"]);
        await served.Do("level");
        await served.Type("station id=B hi=1.5");
        await served.Do("aim", "MAST");
        Assert.False((bool)(await served.Do("line", "backsight id=A"))["details"]["progress"]["oriented"]);
        await served.Do("face");
        await served.Do("aim");
        Assert.True((bool)(await served.Do("line", "backsight id=A"))["details"]["progress"]["oriented"]);

        await served.Do("staff-on");
        await served.Shoot("C");

        // Rounding two hairs to a millimetre costs at most 0.1 m a shot.
        Assert.InRange((double)(await served.Point("C"))["off"], 0, 0.21);
    }

    [Fact]
    public async Task No_line_is_lost_to_sleep_and_no_fault_stops_the_server()
    {
        using var served = new Served();
        foreach (string before in new[] { "@help", "@power" })
        {
            await served.Type(before);
            Assert.Equal(0, (int)(await served.Do("line", "@wait minutes=11"))["instrument"]["contrast"]);
            Assert.Equal("ok", await served.Type($"note text={before}"));
        }

        foreach (string fault in Faults.Names)
        {
            JsonNode broken = (await served.Do("line", "@break " + fault))["details"]["broken"];
            Assert.Equal(fault is "flash-flip" or "flash-reformat" ? [] : [fault], broken.AsArray().GetValues<string>());
            await served.Do("trigger");
            await served.Do("keys", "*");
            Assert.Empty((await served.Do("line", "@mend " + fault))["details"]["broken"].AsArray());
        }

        Assert.Equal("ok", await served.Type("status"));
    }

    [Fact]
    public async Task A_front_lowers_the_pressure_and_still_weather_holds_it()
    {
        using var served = new Served();
        await served.Do("weather", "still");
        double before = await PressureAfter(1);
        Assert.Equal(before, await PressureAfter(60), 0.01);
        await served.Do("weather", "front");
        Assert.InRange(before - await PressureAfter(60), 2, 4);

        await served.Type("baro read");
        JsonNode plot = await served.Get("pressure");
        Assert.Equal((double)plot["air"].AsArray()[^1]["hpa"], (double)plot["readings"].AsArray().Single()["hpa"], 0.1);

        async Task<double> PressureAfter(int minutes)
        {
            await served.Type($"@wait minutes={minutes}");
            return (double)(await served.Get("pressure"))["air"].AsArray()[^1]["hpa"];
        }
    }

    [Fact(Explicit = true)]
    public async Task Every_demo_plays_to_its_end()
    {
        using var served = new Served();
        foreach (Demo demo in DemoCatalog.All)
            await PlayToTheEnd(served, demo.Name);
    }

    [Fact]
    public async Task It_follows_an_instrument_on_a_port_from_job_to_job()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no pseudo-terminals.");
        using var sim = new ToolProcess("sim", "--pty");
        string path = sim.ReadLine();
        sim.Type("point add id=BEFORE north=1 east=2\n");
        while (sim.ReadLine() != "ok")
        {
        }

        using var served = Served.With("--port", path);
        await Holds("BEFORE");
        sim.Type("point add id=THERE north=3 east=4\n");
        await Holds("BEFORE", "THERE");
        await served.Do("line", "point add id=HERE north=5 east=6");
        await Holds("BEFORE", "THERE", "HERE");
        await served.Do("line", "undo");
        await Holds("BEFORE", "THERE");
        await served.Do("line", "job new name=second");
        await served.Do("line", "point add id=NEW north=7 east=8");
        await Holds("NEW");
        await served.Do("line", "job open name=default");
        await Holds("BEFORE", "THERE");

        sim.Kill();
        await served.Until("state", state => (string)state["details"]["status"] == "gone");
        Assert.Equal(["BEFORE", "THERE"], await served.PointNames());

        Task Holds(params string[] names) =>
            served.Until("job", job => job["points"].AsArray().Select(point => (string)point["id"]).SequenceEqual(names));
    }

    private static async Task PlayToTheEnd(Served served, string demo)
    {
        await served.Do("demo", demo);
        await served.Do("speed", x: 10_000);
        JsonNode ended =
            await served.Until($"state?after={long.MaxValue}", state => (string)state["details"]["status"] == "ended");
        string report = (string)ended["details"]["report"];
        Assert.False(report.Length == 0 || report.Contains("The demo stopped"), $"{demo}: {report}");
    }
}
