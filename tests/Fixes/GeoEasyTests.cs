using System.Globalization;
using System.Text.RegularExpressions;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Alidade.Survey;
using Alidade.Tests.Support;
using static Alidade.Simulator.Demos.Crew;

namespace Alidade.Tests.Fixes;

/// <summary>GeoEasy's tutorial job, typed into the instrument, against the figures that the tutorial prints.</summary>
public partial class GeoEasyTests
{
    private readonly Bench _bench = Benches.Uncalibrated();
    private readonly Dictionary<string, Position> _points = [];
    private readonly Dictionary<(string From, string To), Dictionary<string, string>> _sights = [];
    private readonly string _expected = File.ReadAllText(Repository.SharedData("instruments/test1-expected.txt"));

    public GeoEasyTests()
    {
        foreach (Dictionary<string, string> row in Rows("test1.coo").Where(row => row.ContainsKey("37")))
        {
            _points[row["5"]] = new Position(Parse(row["37"]), Parse(row["38"]));
            _bench.Must($"point add id={row["5"]} north={row["37"]} east={row["38"]}"
                + (row.TryGetValue("39", out string height) ? $" height={height}" : ""));
        }

        string station = "";
        foreach (Dictionary<string, string> row in Rows("test1.geo"))
        {
            station = row.GetValueOrDefault("2", station);
            if (row.TryGetValue("5", out string target))
                _sights.TryAdd((station, target), row);
        }
    }

    [Theory]
    [InlineData("12")]
    [InlineData("11")]
    [InlineData("231")]
    [InlineData("16")]
    public void Orientation_weighted_by_distance(string station)
    {
        double[] dms = Expected($@"orientation.* {station} (\d+)-(\d+)-(\d+)");
        Assert.Equal((dms[0] * 3600) + (dms[1] * 60) + dms[2], Math.Round(Orient(station) * 3600), 1.0);
    }

    [Fact]
    public void Intersection_and_arc_section()
    {
        string Ray(int i, string from) =>
            $"n{i}={Typed(_points[from].North)} e{i}={Typed(_points[from].East)} b{i}={Typed((Orient(from) + Reading(from, "5004")) % 360)}";
        SerialRecord cut = _bench.Must($"calc intersection {Ray(1, "11")} {Ray(2, "12")}")["result"];
        AssertPlace("intersection 5004", cut.Number("north"), cut.Number("east"));
        Position arc = Intersection.OfArcs(
            _points["11"], Parse(_sights[("11", "5002")]["11"]), _points["12"], Parse(_sights[("12", "5002")]["11"]), true);
        AssertPlace("arc section 5002", arc.North, arc.East);
    }

    [Fact]
    public void Resection_and_its_height()
    {
        _bench.Must("job set refraction=1");
        _bench.Must("run resection id=5003 hi=1.34");
        string Steep(string to) =>
            $"take id={to} hz={Typed(Reading("5003", to))} zenith={Typed(double.RadiansToDegrees(Parse(_sights[("5003", to)]["8"])))} target=0";
        _bench.Must(Steep("14"));
        _bench.Must($"take id=12 direction={Typed(Reading("5003", "12"))}");
        _bench.Must($"take id=13 direction={Typed(Reading("5003", "13"))}");
        SerialRecord result = _bench.Must("finish")["result"];
        AssertPlace("resection 5003", result.Number("north"), result.Number("east"));
        Assert.Equal(Expected(@"via 14 ([\d.]+)")[0], result.Number("height"), 0.0015);

        // The tutorial takes only the zenith angle from the sight to 11.
        double direction = _bench.Must(Steep("11"))["observed"].Number("number");
        _bench.Must("take next=drop");
        _bench.Must($"take number={direction}");
        Assert.Equal(Expected(@"1/d\^2 ([\d.]+)")[0], _bench.Must("finish")["result"].Number("height"), 0.0015);
    }

    private static double Parse(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static IEnumerable<Dictionary<string, string>> Rows(string file) =>
        File.ReadLines(Repository.SharedData("instruments/" + file))
        .Select(line => Pair().Matches(line).ToDictionary(pair => pair.Groups[1].Value, pair => pair.Groups[2].Value));

    [GeneratedRegex(@"\{(\d+) ([^}]+)\}")]
    private static partial Regex Pair();

    private double[] Expected(string pattern) =>
        [.. Regex.Match(_expected, pattern).Groups.Values.Skip(1).Select(group => Parse(group.Value))];

    private void AssertPlace(string label, double north, double east)
    {
        double[] place = Expected(label + @".*: ([\d.]+) ([\d.]+)");
        Assert.Equal(place[0], east, 0.0015);
        Assert.Equal(place[1], north, 0.0015);
    }

    private double Reading(string from, string to) =>
        double.RadiansToDegrees(Parse(_sights[(from, to)].GetValueOrDefault("21") ?? _sights[(from, to)]["7"]));

    private double Orient(string station)
    {
        _bench.Must($"station id={station} hi=0");
        _bench.Must("run orient weights=distance");
        foreach ((string from, string to) in _sights.Keys.Where(sight => sight.From == station && _points.ContainsKey(sight.To)))
            _bench.Must($"take id={to} direction={Typed(Reading(from, to))}");
        _bench.Must("finish");
        return _bench.Must("confirm")["backsight"].Number("orientation");
    }
}
