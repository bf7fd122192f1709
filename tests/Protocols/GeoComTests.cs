using Alidade.Simulator.Demos;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Alidade.Tests.Support;

namespace Alidade.Tests.Protocols;

public class GeoComTests
{
    private const double TwoSeconds = 1e-5;

    [Theory]
    [InlineData("%R1Q,0:", "%R1P,0,0:0")]
    [InlineData("\n\r\n%R1Q,0,32767:", "%R1P,0,32767:0")]
    [InlineData("%R1Q,0,0,10948:", "%R1P,0,0,18235:0")]
    [InlineData("%R1Q,5004,3:", "%R1P,0,3:0,\"Alidade\"")]
    [InlineData("%R1Q,9027,4:1,1,0,0,0", "%R1P,3081,4:5")]
    [InlineData("%R1Q,2008:1,0", "%R1P,0,0:778")]
    [InlineData("%R1Q,2113,5:north", "%R1P,0,5:2")]
    [InlineData("%R1Q,2113:7", "%R1P,0,0:2")]
    [InlineData("%R1Q,2010:1,2,3", "%R1P,0,0:2")]
    [InlineData("%R1Q,2010:1,2,3,155", "%R1P,0,0:2")]
    [InlineData("%R1Q,2019:0,0,1", "%R1P,0,0:2")]
    [InlineData("%R1Q,5007:2027,'02','1e','00','00','00'", "%R1P,0,0:2")]
    [InlineData("%R1Q,2003,9", "%R1P,3080,9:3080")]
    [InlineData("%R", "%R1P,3080,0:3080")]
    public void Each_request_gets_one_line_and_these_store_nothing(string request, string answer)
    {
        Bench bench = Benches.Uncalibrated();
        Assert.Equal(answer, bench.Request(request));
        Assert.Equal(0, bench.Must("job")["job-info"].Number("records"));
    }

    [Fact]
    public void A_wrong_checksum_is_refused() =>
        Assert.Matches(@"^%R1P,3101,0,\d+:3101$", Benches.Uncalibrated().Request("%R1Q,0,0,10949:"));

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Angles_are_corrected_and_shown_as_on_a_circle(int face)
    {
        Bench bench = Benches.OnStation();
        bench.World.AimAt(bench.MarkAt(70, 10, 50), 0, face);
        double[] got = bench.Call($"2003:1");

        Assert.Equal((0, face - 1), (got[0], got[9]));
        Assert.Equal(double.DegreesToRadians(face == 1 ? 70 : 250), got[1], TwoSeconds);
        Assert.Equal(double.DegreesToRadians(face == 1 ? 80 : 280), got[2], TwoSeconds);
        Assert.Equal(1285, bench.Call($"2108:0,1")[0]);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void An_uncalibrated_instrument_warns_and_can_be_oriented_with_no_station(int face)
    {
        Bench bench = Benches.Uncalibrated();
        bench.World.AimAt(bench.MarkAt(70, 10, 50), 0, face);
        Assert.Equal([0], bench.Call($"2113:1.25"));
        double[] got = bench.Call($"2107:1");

        Assert.Equal(1288, got[0]);
        Assert.Equal(1.25, got[1], 1e-6);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Station_orientation_and_distance_go_into_the_job_in_either_order_and_whatever_the_units(bool orientsFirst)
    {
        Bench bench = Benches.Calibrated();
        bench.Must("set length_unit=ft angle_unit=gon");
        Spot at = bench.World.Station, target = bench.MarkAt(120, 5, 80);
        bench.World.AimAt(bench.MarkAt(90, 0, 100));
        FormattableString[] calls =
            [$"2010:{at.East},{at.North},{at.Height},{bench.World.InstrumentHeight}", $"2113:{Math.PI / 2}"];
        Assert.All(orientsFirst ? calls.Reverse() : calls, call => Assert.Equal([0], bench.Call(call)));
        bench.World.AimAt(target);
        bench.Call($"2012:1.3");
        Assert.Equal([0], bench.Call($"2019:{80 / Math.Cos(double.DegreesToRadians(5))},0.1,1"));

        double[] got = bench.Call($"2116:0,1");
        Assert.Equal(0, got[0]);
        Assert.Equal([target.East, target.North, target.Height - 1.2], got[1..], (a, b) => Math.Abs(a - b) < 0.002);
        bench.PowerCycle();
        SerialRecord[] points = [.. bench.Must("point list").All("point")];
        Assert.Equal(["STN1", "1"], points.Select(point => point.Text("id")));
        Assert.Equal(target.East, points[1].Number("east"), 0.002);
    }

    [Fact]
    public void A_new_station_keeps_the_circle_reading_but_says_that_it_is_unchecked()
    {
        Bench bench = Benches.OnStation();
        bench.World.AimAt(bench.MarkAt(70, 0, 50));
        bench.Call($"2010:10,20,30,1.6");
        double[] got = bench.Call($"2107:1");

        Assert.Equal(1289, got[0]);
        Assert.Equal(double.DegreesToRadians(70), got[1], TwoSeconds);
        Assert.Equal([0, 10, 20, 30, 1.6], bench.Call($"2009:"));
        Assert.Equal(bench.World.Station.East, bench.Must("point show id=A")["point"].Number("east"), 1e-4);
    }

    [Fact]
    public void A_shot_gives_its_distance_only_while_the_telescope_is_on_it_and_until_it_is_cleared()
    {
        Bench bench = Benches.OnStation();
        double slope = bench.Stadia("P", bench.World.Terrain.From(bench.World.Station, 40, 60)).Number("slope");
        Assert.Equal(slope, bench.Call($"2108:0,1")[3], 1e-4);
        bench.World.TurnBy(0.2);
        Assert.Equal([1285], bench.Call($"2116:0,1"));
        bench.World.TurnBy(-0.2);
        Assert.Equal(0, bench.Call($"2116:0,1")[0]);
        bench.Call($"2008:3,1");
        Assert.Equal([1285], bench.Call($"2116:0,1"));
    }

    [Theory]
    [InlineData("hz-unplugged")]
    [InlineData("knocked")]
    public void A_failed_reading_gives_no_number_and_stores_nothing(string fault)
    {
        Bench bench = Benches.OnStation();
        double records = bench.Must("job")["job-info"].Number("records");
        bench.Break(fault);

        Assert.Equal([1290], bench.Call($"2003:0"));
        Assert.Equal([1290], bench.Call($"2113:0"));
        Assert.Equal("@E158", bench.Request("GET/M/WI21"));
        Assert.Equal(records, bench.Must("job")["job-info"].Number("records"));
    }

    [Fact]
    public void The_clock_is_in_hexadecimal_bytes()
    {
        Bench bench = Benches.Uncalibrated();
        bench.Request("%R1Q,5007:2026,'07','19','10','13','2f'");
        Assert.Equal("%R1P,0,0:0,2026,'07','19','10','13','2f'", bench.Request("%R1Q,5008:"));
        Assert.Equal("2026-07-25T16:19:47Z", bench.Must("clock")["clock"].Text("time"));
    }
}
