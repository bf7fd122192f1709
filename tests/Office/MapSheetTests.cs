using System.Globalization;
using System.Xml.Linq;
using Alidade.Simulator.Demos;
using Alidade.Simulator.Files;
using Alidade.Simulator.Office.Formats;
using Alidade.Simulator.Office.Mapping;
using Alidade.Simulator.Rig;
using Alidade.Tests.Panel;
using Alidade.Tests.Support;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace Alidade.Tests.Office;

public class MapSheetTests
{
    // The ground rises 1 m in 10 to the east.
    private const string Yard = """
        id,north_m,east_m,height_m,code
        1,5400000,500000,100.5,311
        2,5400000,500040,104.5,31
        3,5400030,500040,104.5,31
        4,5400030,500000,100.5,313
        <b>&Süd,5400012.345,500021,102.6,TREE
        flat,5400020,500010,,
        spire,5402000,500900,180,SPIRE
        """;

    [Fact]
    public void The_svg_is_true_to_scale_with_north_up_and_names_stay_text()
    {
        using var scratch = new Scratch();
        XElement svg = XElement.Load(Map(scratch, "yard.SVG", "--scale", "1:250", "--paper", "a4", "--title", "<script>\u0001"));

        Assert.Equal(("297mm", "210mm", "0 0 297 210"),
            ((string)svg.Attribute("width"), (string)svg.Attribute("height"), (string)svg.Attribute("viewBox")));
        double[] fence = [.. ((string)Layer(svg, "FENCE").First().Attribute("points")).Split(' ', ',').Select(Number)];
        Assert.Equal(
            (160, 0, -120), (Math.Round(fence[2] - fence[0], 2), fence[3] - fence[1], Math.Round(fence[5] - fence[3], 2)));
        Assert.Equal(fence[0], (double)Layer(svg, "GRID-LABEL").First(label => label.Value == "E 500000").Attribute("x"));
        double BarAt(string label) => (double)Layer(svg, "MARGIN").First(each => each.Value == label).Attribute("x");
        Assert.Equal(40, BarAt("10") - BarAt("0"), 0.011);
        Assert.Contains("<b>&Süd", Layer(svg, "NAME").Select(label => label.Value));
        Assert.Contains("102", Layer(svg, "CONTOUR-LABEL").Select(label => label.Value));
        Assert.Contains(Layer(svg, "MARGIN"), label => label.Value.Contains("Off the sheet: spire"));
        Assert.DoesNotContain(svg.Descendants(), element => element.Name.LocalName is "script" or "b");
    }

    [Fact]
    public void Crowded_labels_do_not_overprint_and_those_left_out_are_counted()
    {
        var dice = new Random(3);
        var plan = new Plan(Enumerable.Range(1000, 600)
            .Select(i => MapContourTests.At($"{i}", dice.NextDouble() * 140, dice.NextDouble() * 170, 100)));
        var sheet = new MapSheet(plan, "", "A4");
        XElement svg = XElement.Parse(MapSvg.Write(sheet));

        // Helvetica's figures are 0.556 of its size wide and 0.72 high, and its point is half as wide.
        Envelope[] boxes =
        [
            .. Layer(svg, "NAME").Concat(Layer(svg, "HEIGHT"))
                .Select(text => (X: (double)text.Attribute("x"), Y: (double)text.Attribute("y"),
                    Size: (double)text.Attribute("font-size"), text.Value))
                .Select(t =>
                    new Envelope(t.X, t.X + (t.Size * t.Value.Sum(c => c == '.' ? 0.278 : 0.556)), t.Y - (0.72 * t.Size), t.Y)),
        ];
        Assert.InRange(boxes.Length, 900, 1199);
        Assert.All(boxes, box => Assert.Single(boxes, box.Intersects));
        Assert.Contains("no room", sheet.Note);
    }

    [Fact]
    public void A_scale_that_does_not_fit_names_what_would() =>
        Assert.Contains("--scale 1000 or --paper A1", Assert.Throws<InputException>(
        () => Paper.For(new Plan(MapContourTests.Grid(2, 100, (_, _) => 0)), "A4", 200)).Message);

    [Theory]
    [InlineData("yard.dxf")]
    [InlineData("yard.geojson")]
    public void Gdal_finds_the_points_lines_and_contours(string name)
    {
        using var scratch = new Scratch();
        List<Dictionary<string, string>> features = OgrInfo.Features(Map(scratch, name, "--interval", "1", "--epsg", "25832"));
        ILookup<string, Geometry> layers = features.ToLookup(
            each => each.GetValueOrDefault("layer") ?? each["Layer"], each => new WKTReader().Read(each["geometry"]));

        Assert.Equal(7, layers["POINT"].Count());
        Assert.Contains((500021, 5400012.345, 102.6), layers["POINT"].Select(point => Xyz(point.Coordinate)));
        Assert.Equal(
            [(500000, 5400000, 100.5), (500040, 5400000, 104.5), (500040, 5400030, 104.5), (500000, 5400030, 100.5),
                (500000, 5400000, 100.5)],
            Assert.Single(layers["FENCE"]).Coordinates.Select(Xyz));
        Assert.Equal([101, 102, 103, 104], layers["CONTOUR"].Select(line => line.Coordinate.Z));
        Assert.All(layers["CONTOUR"], line =>
        {
            Assert.Equal(30, line.Length, 1e-4);
            Assert.All(line.Coordinates, at => Assert.Equal(500000 + (10 * (at.Z - 100.5)), at.X, 1e-4));
        });
        Assert.Contains("<b>&Süd", features.SelectMany(each => each.Values));
        Assert.Contains("spire", features.SelectMany(each => each.Values));

        static (double, double, double) Xyz(Coordinate at) => (at.X, at.Y, at.Z);
    }

    [Theory]
    [InlineData("precision", 2)]
    [InlineData("magnetic", 3)]
    [InlineData("budget", 4)]
    public void The_field_days_contours_are_within_a_third_of_their_interval(string preset, int seed) => Survey(preset, seed);

    [Theory(Explicit = true)]
    [InlineData("precision")]
    [InlineData("magnetic")]
    [InlineData("budget")]
    public void The_same_holds_for_ten_seeds(string preset)
    {
        double[] rms = [.. Enumerable.Range(1, 10).Select(seed => Survey(preset, seed))];
        TestContext.Current.TestOutputHelper.WriteLine($"{preset}: {rms.Min():0.000} to {rms.Max():0.000} m");
    }

    [Fact]
    public void The_demo_ends_with_the_report_and_the_map_that_the_command_draws_of_its_log()
    {
        using var scratch = new Scratch();
        FieldDayDemo.Run(new DemoContext(RigSpec.Precision, 1) { OutFolder = scratch.Folder });

        ToolProcess.Run(
            "", "map", scratch.PathTo("serial.log"), "-o", scratch.PathTo("again.svg"), "--interval", "1", "--title",
                "A simulated hill");

        Assert.Equal(File.ReadAllText(scratch.PathTo("map.svg")), File.ReadAllText(scratch.PathTo("again.svg")));
        Assert.Contains("SPIRE1", File.ReadAllText(scratch.PathTo("report.html")));
    }

    [Fact]
    public void A_point_that_is_shot_again_keeps_its_place_on_its_line()
    {
        Bench bench = Benches.OnStation();
        foreach (int id in new[] { 1, 2, 3, 4, 2 })
            bench.Must($"shot id={id} code=31 distance=20 hz={10 * id} zenith=90");
        using var scratch = new Scratch();

        Plan plan = Plan.Of(SurveyFile.Read(scratch.Write("job.log", string.Join('\n', bench.Transcript) + "\n")));

        Assert.Equal(["1", "2", "3", "4"], Assert.Single(plan.Lines).Points.Select(point => point.Id));
    }

    [Fact]
    public void A_closed_fence_can_be_coded_with_the_keypads_digits_alone()
    {
        PanelBench rig = new PanelBench().OnStation();

        // The field holds the last code, so these make 311, 31 and 313.
        foreach (string keys in new[] { "311", "C", "3" })
        {
            rig.World.TurnBy(40);
            rig.Press($"#3 {keys} D D 175015001250D");
        }

        using var scratch = new Scratch();
        Plan plan = Plan.Of(SurveyFile.Read(scratch.Write("job.log", string.Join('\n', rig.Bench.Must("dump").Lines) + "\n")));

        Assert.Equal([("FENCE", true, 4)], plan.Lines.Select(line => (line.Feature.Name, line.IsClosed, line.Points.Count)));
    }

    private static double Survey(string preset, int seed)
    {
        FieldDay day = FieldDayDemo.Survey(new DemoContext(RigSpec.Load(preset), seed), corrected: true, () => { });
        var office = new FieldDayOffice(day.Bench);

        Assert.True(day.Distance.Count > 150);
        Assert.Equal(
            ["TRACK 8", "TRACK 8", "FENCE 7", "BREAK 6"], office.Plan.Lines.Select(line => $"{line.Code} {line.Points.Count}"));
        Assert.Equal(3, office.Plan.Distant.Count);
        Assert.InRange(office.ContourRms, 0.001, office.Plan.Interval / 3);
        return office.ContourRms;
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static IEnumerable<XElement> Layer(XElement svg, string name) =>
        svg.Elements().Where(group => (string)group.Attribute("class") == name).Elements();

    private static string Map(Scratch scratch, string name, params string[] options)
    {
        (int exit, _, string errors) =
            ToolProcess.Run("", ["map", scratch.Write("yard.csv", Yard), "-o", scratch.PathTo(name), .. options]);
        Assert.True(exit == 0, errors);
        return scratch.PathTo(name);
    }
}
