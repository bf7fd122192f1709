using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Alidade.Tests.Support;

namespace Alidade.Tests.Barometer;

/// <summary>The worked examples of §20–23, typed on the serial line.</summary>
public class BookExampleTests
{
    private const double HpaPerMm = 1.333224;

    private readonly Bench _bench = Benches.Uncalibrated();

    [Theory]
    [InlineData("for_cistern", 0.099)]
    [InlineData("for_temp", -1.668)]
    [InlineData("for_height", -0.147)]
    [InlineData("for_latitude", 0.240)]
    [InlineData("mm", 708.604)]
    public void Mercury_barometer(string key, double mm) => Assert.Equal(mm, _bench.Must(
        "calc mercury mm=709.9 temp=14.5 latitude=48d40m height=660 tube_mm=10 cistern_mm=100 zero_mm=700 capillary_mm=0.38 index_mm=-0.2")
        ["result"].Number(key), 0.00055);

    [Fact]
    public void Scale_and_index_from_five_comparisons()
    {
        _bench.Must("cal set aneroid_a=0");
        _bench.Must("run aneroid-scale");
        foreach ((double below, double off) in new[] { (-22.8, 1.8), (-15.1, 2.0), (2.3, 2.3), (11.5, 2.5), (21.5, 3.0) })
            _bench.Must(FormattableString.Invariant($"take pressure={700 - below:F1}mmHg die=18 reference={700 - below + off:F1}mmHg"));
        SerialRecord result = _bench.Must("finish")["result"];
        Assert.Equal(0.0248, result.Number("b"), 0.00005);
        Assert.Equal(2.333, (result.Number("c") + (result.Number("b") * (1000 - (700 * HpaPerMm)))) / HpaPerMm, 0.0005);
    }

    [Fact]
    public void Out_and_back()
    {
        _bench.Must("baro start id=B height=646 pressure=712.8mmHg temp=15.6");
        _bench.Must("baro point id=P pressure=709.5mmHg temp=15.0 minutes=80");
        Assert.Equal(683.56, _bench.Must("baro close pressure=712.6mmHg temp=15.6 minutes=110")["baro-height"].Number("height"), 0.005);
    }

    [Theory]
    [InlineData("fit=linear", 573.10, 601.44, 616.79)]
    [InlineData("", 573.01, 601.33, 616.72)]
    public void Between_two_known_heights(string fit, double first, double second, double third)
    {
        _bench.Must("baro start id=A height=548.3 pressure=719.5mmHg");
        foreach (string point in new[] { "id=1 pressure=717.4mmHg", "id=2 pressure=715.0mmHg", "id=3 pressure=713.7mmHg" })
            _bench.Must("baro point " + point);
        Reply closed = _bench.Must($"baro close id=E height=634.5 pressure=712.2mmHg {fit}");
        Assert.Equal([first, second, third], closed.All("baro-height").Select(height => Math.Round(height.Number("height"), 2)));
    }

    [Fact]
    public void The_height_step_falls_short_by_the_books_1_3_m_in_a_thousand()
    {
        string pressures = FormattableString.Invariant($"p1=762mmHg p2={762 * Math.Pow(10, -1000 / 18464.0):F6}mmHg temp=0");
        Assert.Equal(1000, _bench.Must("calc raw-height " + pressures)["result"].Number("h2"), 0.001);
        Assert.Equal(998.7, _bench.Must("calc height-step " + pressures)["result"].Number("rise"), 0.05);
    }

    [Theory]
    [InlineData("baro point id=P", "bad-value")]
    [InlineData("baro point id=P pressure=940 die=12", "bad-value")]
    [InlineData("baro close pressure=950", "missing-value")]
    [InlineData("baro close pressure=950 fit=log", "no-solution")]
    [InlineData("baro close id=E height=700 pressure=960", "check-failed")]
    [InlineData("baro close id=E pressure=940", "missing-value")]
    [InlineData("baro match", "not-ready")]
    [InlineData("baro mark", "not-ready")]
    [InlineData("baro keep id=P", "not-found")]
    [InlineData("run aneroid-scale", "not-ready")]
    [InlineData("calc mercury mm=950 temp=10 latitude=45 height=0", "bad-value")]
    [InlineData("calc baro-between p=940 p1=950 h1=0 p2=950 h2=100", "no-solution")]
    public void A_refusal_stores_nothing(string line, string code)
    {
        _bench.Must("baro start id=A height=500 pressure=950");
        string records = _bench.Must("status")["status"].Text("records");
        Assert.Equal(code, _bench.Send(line).Error?.Code);
        Assert.Equal(records, _bench.Must("status")["status"].Text("records"));
    }
}
