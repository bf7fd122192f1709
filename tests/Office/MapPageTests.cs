using System.Text.Json.Nodes;
using Alidade.Simulator.Office.Formats;
using Alidade.Simulator.Office.Mapping;
using Alidade.Tests.Support;
using Alidade.Tests.Web;

namespace Alidade.Tests.Office;

public class MapPageTests
{
    [Fact]
    public async Task The_page_shows_the_maps_contours_as_points_are_stored()
    {
        using var served = new Served();
        using var scratch = new Scratch();
        await served.Type("job new name=ridge");
        (int North, int East, int Height, int Code)[] points = [(0, 0, 9, 20), (40, 0, 8, 20), (20, -9, 2, 10), (20, 9, 3, 10)];
        foreach ((int id, (int north, int east, int height, int code)) in points.Index())
            await served.Type($"point add id={id} north={north} east={east} height={height} code={code}");
        await served.Until("job", job => job["points"].AsArray().Count == points.Length);

        JsonArray shown = (await served.Get("contours")).AsArray();

        Plan plan = Plan.Of(SurveyFile.Read(scratch.Write("job.log", await served.Text("job.log"))));
        Assert.NotEmpty(plan.Contours);
        Assert.Equal(
            plan.Contours.SelectMany(line => line.Path.Select(at => (line.Height, Math.Round(at.North, 3)))),
            shown.SelectMany(line =>
                line["path"].AsArray().Select(at => ((double)line["height"], Math.Round((double)at["north"], 3)))));
    }
}
