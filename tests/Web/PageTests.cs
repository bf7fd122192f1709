using System.Text.Json.Nodes;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Alidade.Tests.Web;

public class PageTests(Chromium chromium) : IClassFixture<Chromium>
{
    private const string PlanLabels = "#plan .textpoint text";

    [Fact]
    public async Task A_first_visit_levels_aims_reads_and_stores_a_point_and_a_reload_loses_nothing()
    {
        using var served = new Served();
        await using Visit visit = await chromium.Open(served);
        var eye = new Eye(visit);

        await Guide(visit, "Level the instrument");
        await TurnFootScrews(visit);
        await Guide(visit, "Say where you stand");
        foreach (char key in "#1*D1*5D")
            await visit[$"[data-key='{key}']"].ClickAsync();
        await Guide(visit, "Sight the church tower");
        await eye.Click(Eye.IsGold);
        await Guide(visit, "Store the backsight");
        await visit.Page.Keyboard.TypeAsync("c#2**d\n");
        await Guide(visit, "Aim at the staff");
        await visit.Button("Find the staff").ClickAsync();
        await eye.Click(Eye.IsWhite, keepsHeight: true);
        await Guide(visit, "Read the three hairs");

        // The rig stands in for reading the printed numbers. The millimetres come from the picture.
        JsonNode staff = (await served.Get("state"))["instrument"]["staff"];
        string digits = "";
        foreach (string hair in new[] { "upper", "middle", "lower" })
        {
            double truth = 1000 * (double)staff["hairs"][hair], misread = Math.IEEERemainder(await eye.Read(hair) - truth, 20);
            Assert.InRange(misread, -0.3, 0.3);
            digits += $"{truth + misread:0000}";
        }

        await visit.Page.Keyboard.TypeAsync(digits[..6]);
        await visit.Settle();
        await visit.Page.ReloadAsync();
        await Guide(visit, "Read the three hairs");
        await visit.Page.Keyboard.TypeAsync(digits[6..] + "\n");
        await Guide(visit, "Point 1 is on the plan");
        await Expect(Labelled(visit, "1")).ToBeInViewportAsync();

        JsonNode point = await served.Point("1");
        Assert.Equal((double)staff["place"]["north"], (double)point["north"], 0.16);
        Assert.Equal((double)staff["place"]["east"], (double)point["east"], 0.16);
        Assert.Equal((double)staff["place"]["height"], (double)point["height"], 0.02);

        await visit.Page.ReloadAsync();
        await Expect(Labelled(visit, "1")).ToBeInViewportAsync();
        await Expect(visit["#log"]).ToContainTextAsync("shot id=1 ");
        Assert.Empty(visit.Complaints);
    }

    [Fact]
    public async Task A_name_stays_text_everywhere()
    {
        (string Typed, string Name)[] names =
            [("<script>", "<script>"), ("\"\\\"a,b\\\"\"", "\"a,b\""), ("<a>&amp;</a><b>x", "<a>&amp;</a><b>x")];
        using var served = new Served();
        await using Visit visit = await chromium.Open(served);
        await visit["#line"].FillAsync("job new name=<i>j</i>");
        await visit["#line"].PressAsync("Enter");
        await Expect(visit["#job"]).ToContainTextAsync("Job <i>j</i>");
        foreach (string id in new[] { "A north=0 east=0 height=0", "TOWER north=100 east=0" })
            await served.Type("point add id=" + id);
        await served.SetUp();
        foreach ((string typed, string name) in names)
        {
            await served.Do("staff-on");
            await served.Shoot(typed);
            await Guide(visit, $"Point {name} is on the plan");
            await Expect(Labelled(visit, name)).ToHaveCountAsync(1);
            await Expect(visit["#log"]).ToContainTextAsync($"shot id={typed} time=");
        }

        await visit.Tab("Points");
        await Expect(visit["#point-rows th"]).ToHaveTextAsync([.. names.Reverse().Select(each => each.Name), "TOWER", "A"]);
        await Expect(visit["body script, #plan a, #point-rows b, #log b, #job i"]).ToHaveCountAsync(0);
        string csv = await served.Text("points.csv");
        Assert.Contains("\n<script>,", csv);
        Assert.Contains("\n\"\"\"a,b\"\"\",", csv);
        Assert.Empty(visit.Complaints);
    }

    [Fact]
    public async Task At_phone_width_touch_works_the_plan_the_plots_the_switches_and_a_demo()
    {
        using var served = new Served();
        await using Visit visit = await chromium.Open(served, width: 360, hasTouch: true);
        foreach (string step in new[] { "Level the", "Say where", "Sight the", "Store the", "Aim at", "Read the" })
        {
            await Guide(visit, step);
            await visit["#guide-do"].TapAsync();
        }

        await Guide(visit, "Point 1 is on the plan");
        await Expect(Labelled(visit, "1")).ToHaveCountAsync(1);
        await visit["#plan"].TapAsync(new() { Position = new() { X = 60, Y = 280 } });
        JsonNode station = (await served.Get("state"))["instrument"]["station"];
        await served.Until("state", state => state["instrument"]["staff"]["place"] is var staff
            && (double)staff["east"] < (double)station["east"] && (double)staff["north"] < (double)station["north"]);

        await visit.Tab("Pressure");
        await visit.Button("Read the barometer").TapAsync();
        await Expect(visit["#pressure-plot .scatterlayer .point"]).ToHaveCountAsync(1);
        await visit.Tab("Calibration");
        await Expect(visit["#circle-plot .scatterlayer .js-line"]).ToHaveCountAsync(3);
        await visit.Tab("Rig");
        await visit["input[value='battery-flat']"].TapAsync();
        await visit["#trigger"].TapAsync();
        await Expect(visit["#log"]).ToContainTextAsync("notice code=battery");
        Assert.Equal(360, await visit.Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));

        await visit.Tab("Demos");
        await visit.Button("Play field-day").TapAsync();
        await Expect(visit["#log"]).ToContainTextAsync("run hz-circle");
        await visit.Button("Pause").TapAsync();
        await Expect(visit["#demo-title"]).ToContainTextAsync("Paused");
        string paused = (await served.Get("state"))["log"].ToJsonString();
        await visit.Page.ReloadAsync();
        await Expect(visit["#demo-title"]).ToContainTextAsync("Paused");
        Assert.Equal(paused, (await served.Get("state"))["log"].ToJsonString());
        await visit.Button("Play").TapAsync();
        await served.Until("state", state => state["log"].ToJsonString() != paused);
        await visit.Button("Back to my survey").TapAsync();
        await Guide(visit, "Point 1 is on the plan");
        Assert.Empty(visit.Complaints);
    }

    private static Task Guide(Visit visit, string text) => Expect(visit["#guide-text"]).ToContainTextAsync(text);

    private static ILocator Labelled(Visit visit, string name) =>
        visit[PlanLabels].And(visit.Page.GetByText(name, new() { Exact = true }));

    private static async Task TurnFootScrews(Visit visit)
    {
        for (int turn = 0; turn < 40; turn++)
        {
            await visit.Settle();
            string level = await visit["#level-state"].TextContentAsync();
            if (level == "level")
                return;

            // By keyboard, because a slow click would count as a button held down.
            await visit.Button(level.Split(' ')[0] switch
            {
                "near" => "Raise the far screw",
                string side => $"Lower the {side} screw",
            }).PressAsync("Enter");
        }

        Assert.Fail("The foot screws did not bring the bubble in.");
    }
}
