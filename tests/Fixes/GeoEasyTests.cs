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
    private static readonly string[] Line = ["5001", "1_sp", "2_sp", "3_sp", "5002"];

    private readonly Bench _bench = Benches.Uncalibrated();
    private readonly Dictionary<string, Position> _points = [];
    private readonly Dictionary<(string From, string To), Dictionary<string, string>> _sights = [];
    private readonly Dictionary<string, string> _instrumentHeights = [];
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

            // 5001 is set up twice, and the traverse begins on the second set-up.
            foreach ((string, string) sight in _sights.Keys.Where(sight => sight.From == row.GetValueOrDefault("2")).ToArray())
                _sights.Remove(sight);
            if (row.TryGetValue("3", out string hi))
                _instrumentHeights[station] = hi;
            if (row.TryGetValue("5", out string target))
                _sights.Add((station, target), row);
        }
    }

    [Fact]
    public void Inverse()
    {
        SerialRecord result = _bench.Must("calc inverse from=231 to=13")["result"];
        double[] printed = Expected(@"bearing (\d+)-(\d+)-(\d+), distance ([\d.]+)");
        AssertPrinted("bearing", (printed[0] * 3600) + (printed[1] * 60) + printed[2], result.Number("bearing") * 3600, 0);
        AssertPrinted("distance", printed[3], result.Number("distance"));
    }

    [Theory]
    [InlineData("12")]
    [InlineData("11")]
    [InlineData("231")]
    [InlineData("16")]
    public void Orientation_weighted_by_distance(string station)
    {
        double[] dms = Expected($@"orientation.* {station} (\d+)-(\d+)-(\d+)");
        AssertPrinted(station, (dms[0] * 3600) + (dms[1] * 60) + dms[2], Orient(station) * 3600, 0);
    }

    [Fact]
    public void Intersection_and_arc_section()
    {
        string Ray(int i, string from) =>
            $"n{i}={Typed(_points[from].North)} e{i}={Typed(_points[from].East)} b{i}={Typed((Orient(from) + Reading(from, "5004")) % 360)}";
        SerialRecord cut = _bench.Must($"calc intersection {Ray(1, "11")} {Ray(2, "12")}")["result"];
        AssertPlace("intersection 5004", cut.Number("north"), cut.Number("east"));
        SerialRecord arc = _bench.Must(
            $"calc arcs from=11 to=12 r1={_sights[("11", "5002")]["11"]} r2={_sights[("12", "5002")]["11"]} side=right")["result"];
        AssertPlace("arc section 5002", arc.Number("north"), arc.Number("east"));
    }

    [Fact]
    public void Resection_and_its_height()
    {
        _bench.Must("job set refraction=1");
        _bench.Must("run resection id=5003 hi=1.34");
        string Steep(string to) =>
            $"take id={to} hz={Typed(Reading("5003", to))} zenith={Typed(Zenith("5003", to))} target=0";
        _bench.Must(Steep("14"));
        _bench.Must($"take id=12 direction={Typed(Reading("5003", "12"))}");
        _bench.Must($"take id=13 direction={Typed(Reading("5003", "13"))}");
        SerialRecord result = _bench.Must("finish")["result"];
        AssertPlace("resection 5003", result.Number("north"), result.Number("east"));
        AssertPrinted("via 14", Expected(@"via 14 ([\d.]+)")[0], result.Number("height"));

        // The tutorial takes only the zenith angle from the sight to 11.
        double direction = _bench.Must(Steep("11"))["observed"].Number("number");
        _bench.Must("take next=drop");
        _bench.Must($"take number={direction}");
        AssertPrinted("mean", Expected(@"1/d\^2 ([\d.]+)")[0], _bench.Must("finish")["result"].Number("height"));
        _bench.Must("confirm");

        // The rise is from 5003 up to 11, whose height is known.
        _bench.Must("run trig-height from=5003 to=11 height=0 faces=1");
        _bench.Must("take hi=1.34 target=0");
        _bench.Must($"take reading={Typed(Zenith("5003", "11"))}");
        AssertPrinted("via 11", Expected(@"via 11 ([\d.]+)")[0], -_bench.Must("finish")["result"].Number("d_height"));
    }

    [Fact]
    public void Traverse_oriented_at_both_ends()
    {
        Reply reply = Traverse();
        SerialRecord result = reply["result"];

        // A correction is the opposite of a misclosure.
        double[] printed = Expected(@"correction (-\d+)"".* dE ([\d.]+), dN ([\d.]+), linear ([\d.]+) on ([\d.]+)");
        AssertPrinted("angle", printed[0], -result.Number("angle_misclosure_sec"), 0);
        AssertPrinted("dE", printed[1], -result.Number("d_east"));
        AssertPrinted("dN", printed[2], -result.Number("d_north"));
        AssertPrinted("linear", printed[3], result.Number("misclosure"));
        AssertPrinted("length", printed[4], result.Number("length"));
        Assert.Equal(Line[1..^1], reply.All("adjusted").Select(point => point.Text("id")));
        foreach (SerialRecord point in reply.All("adjusted"))
            AssertPoint(point, "east", "north");
    }

    [Fact]
    public void Height_line_shared_by_distance_squared()
    {
        Traverse();
        Reply reply = HeightLine();
        AssertPrinted("correction", Expected(@"correction (-[\d.]+), shared")[0], -reply["result"].Number("misclosure"));
        foreach (string id in Line[1..^1])
            AssertPrinted(id, Expected($@"squared.* {id} ([\d.]+)")[0], Point(id).Number("height"));
    }

    [Fact]
    public void Detail_points_and_their_area()
    {
        Traverse();
        HeightLine();
        int count = 0;
        foreach (string station in Line[1..^1])
        {
            Orient(station);
            foreach (((_, string id), var sight) in _sights.Where(sight => sight.Key.From == station && sight.Value.ContainsKey("9")))
            {
                _bench.Must($"shot id={id} hz={Typed(Reading(station, id))} zenith={Typed(Zenith(station, id))}"
                    + $" slope={sight["9"]} target={sight["6"]}");
                AssertPoint(Point(id), "east", "north", "height");
                count++;
            }
        }

        Assert.Equal(8, count);
        string corners = Regex.Match(_expected, @"area ([\d,]+):").Groups[1].Value;
        double[] printed = Expected(@"([\d.]+) m2; perimeter ([\d.]+)");
        SerialRecord own = _bench.Must("calc area points=" + corners)["result"];
        AssertPrinted("perimeter", printed[1], own.Number("perimeter"));
        TestContext.Current.TestOutputHelper.WriteLine($"area of the unrounded corners: {own.Text("area")}");

        // The printed area is that of the corners as printed. Rounding them to a millimetre alone moves it by 0.17 m² rms.
        foreach (string id in corners.Split(','))
        {
            double[] place = Expected($@" {id} ([\d.]+) ([\d.]+)");
            _bench.Must($"point add id={id} north={Typed(place[1])} east={Typed(place[0])} replace=yes");
        }

        AssertPrinted("area", printed[0], _bench.Must("calc area points=" + corners)["result"].Number("area"), 2);
    }

    private static void AssertPrinted(string name, double printed, double found, int decimals = 3)
    {
        string both = FormattableString.Invariant($"{name}: printed {printed}, found {found:0.####}");
        TestContext.Current.TestOutputHelper.WriteLine(both);
        double digits = Math.Pow(10, decimals);
        Assert.True(Math.Abs(Math.Round(printed * digits) - Math.Round(found * digits)) <= 1, both);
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
        AssertPrinted(label, place[0], east);
        AssertPrinted(label, place[1], north);
    }

    private void AssertPoint(SerialRecord point, params string[] keys)
    {
        double[] printed = Expected($" {point.Text("id")}{string.Concat(keys.Select(_ => @" ([\d.]+)"))}");
        foreach ((int i, string key) in keys.Index())
            AssertPrinted($"{point.Text("id")} {key}", printed[i], point.Number(key));
    }

    private SerialRecord Point(string id) => _bench.Must($"point show id={id}")["point"];

    private double Zenith(string from, string to) => double.RadiansToDegrees(Parse(_sights[(from, to)]["8"]));

    // Each end's mean orientation goes in as the bearing of its circle's zero.
    private Reply Traverse()
    {
        foreach (string id in (string[])[Line[0], Line[^1]])
        {
            double[] place = Expected($@"{id} \(([\d.]+) ([\d.]+)\)");
            string height = Rows("test1.coo").Single(row => row.GetValueOrDefault("5") == id)["39"];
            _bench.Must($"point add id={id} north={Typed(place[1])} east={Typed(place[0])} height={height}");
        }

        (double start, double end) = (Orient(Line[0]), Orient(Line[^1]));
        _bench.Must($"run book-traverse from={Line[0]} backsight=zero bearing={Typed(start)} share=length");
        for (int i = 0; i < Line.Length; i++)
        {
            bool isLast = i == Line.Length - 1;
            double angle = (isLast ? 0 : Reading(Line[i], Line[i + 1])) - (i == 0 ? 0 : Reading(Line[i], Line[i - 1]));
            _bench.Must($"take angle={Typed((angle + 360) % 360)} "
                + (isLast ? $"bearing={Typed(end)}" : $"id={Line[i + 1]} distance={_sights[(Line[i], Line[i + 1])]["11"]}"));
        }

        Reply reply = _bench.Must("finish");
        _bench.Must("confirm");
        foreach (string id in Line)
            _points[id] = new Position(Point(id).Number("north"), Point(id).Number("east"));
        return reply;
    }

    // The tutorial leaves out curvature and refraction, which cancel where k is 1.
    private Reply HeightLine()
    {
        _bench.Must("job set refraction=1");
        _bench.Must($"run height-line from={Line[0]} to={Line[^1]} faces=1");
        foreach ((string from, string to) in Line.Zip(Line[1..]))
        {
            Dictionary<string, string> sight = _sights[(from, to)];
            _bench.Must($"take id={to} distance={sight["11"]} hi={_instrumentHeights[from]} target={sight["6"]}");
            _bench.Must($"take reading={Typed(Zenith(from, to))}");
        }

        Reply reply = _bench.Must("finish");
        _bench.Must("confirm");
        return reply;
    }

    private double Reading(string from, string to) =>
        double.RadiansToDegrees(Parse(_sights[(from, to)].GetValueOrDefault("21") ?? _sights[(from, to)]["7"]));

    private double Orient(string station)
    {
        _bench.Must($"station id={station} hi={_instrumentHeights.GetValueOrDefault(station, "0")}");
        _bench.Must("run orient weights=distance");
        foreach ((string from, string to) in _sights.Keys.Where(sight => sight.From == station && _points.ContainsKey(sight.To)))
            _bench.Must($"take id={to} direction={Typed(Reading(from, to))}");
        _bench.Must("finish");
        return _bench.Must("confirm")["backsight"].Number("orientation");
    }
}
