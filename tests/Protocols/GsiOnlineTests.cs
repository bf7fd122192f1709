using Alidade.Simulator.Demos;
using Alidade.Simulator.Rig;
using Alidade.Tests.Support;

namespace Alidade.Tests.Protocols;

public class GsiOnlineTests
{
    [Theory]
    [InlineData("a|c|BEEP/0|b", "?")]
    [InlineData("SET/137/1|CONF/137", "0137/0001")]
    [InlineData("c|SET/137/1|GET/I/WI13", "*13....+000000000Alidade ")]
    [InlineData("PUT/21.324+35959561 |SET/40/2|GET/I/WI21", "21.034+35959561 ")]
    [InlineData("PUT/21.322+10000000 |GET/M/WI21", "21.033+09000000 ")]
    [InlineData("PUT/21.323+09000000 |SET/40/3|GET/M/WI21", "21.035+16000000 ")]
    [InlineData("PUT/*21...3+0000000035999999 |SET/40/2|GET/I/WI21", "21.034+00000000 ")]
    [InlineData(
        "PUT/84..11-00010000 |PUT/88..16+00015500 |GET/I/WI84/WI88/WI16", "84..10-00003048 88..10+00001550 16....+0000STN1 ")]
    [InlineData("PUT/*85..10+0000005400000000 |GET/I/WI85", "@E101")]
    [InlineData("PUT/21.324+01075000 ", "@E103")]
    [InlineData("PUT/84..10+0000x000 ", "@E103")]
    [InlineData("GET/M/WI21/WI22/WI31", "@E139")]
    [InlineData("GET/I/WI330", "@W127")]
    [InlineData("GET/C/WI21", "@W127")]
    [InlineData("SET/161/1", "@W127")]
    [InlineData("PUT/", "@W127")]
    [InlineData("a|CFACE", "@W127")]
    [InlineData("a|GET/I/\u0001I21", "@W127")]
    public void The_last_request_gets_this_answer(string requests, string answer) =>
        Assert.Equal(answer, requests.Split('|').Select(Benches.Uncalibrated().Request).ToArray()[^1]);

    [Fact]
    public void A_station_sent_word_by_word_is_one_point_and_a_distance_makes_a_shot()
    {
        Bench bench = Benches.Calibrated();
        bench.World.AimAt(bench.MarkAt(0, 0, 50));
        string[] words = ["84..10+00100000", "85..10+00200000", "86..10+00030000", "88..10+00001500", "21.323+09000000",
            "11....+000000K7", "87..10+00001300", "32..00+00050000"];
        Assert.All(words, word => Assert.Equal("?", bench.Request($"PUT/{word} ")));

        Assert.Equal(
            "11....+000000K7 81..00+00150000 82..00+00200000 83..00+00030200 ", bench.Request("GET/M/WI11/WI81/WI82/WI83"));
        Assert.Equal(["STN1", "K7"], bench.Must("point list").All("point").Select(point => point.Text("id")));
        Assert.Single(bench.Must("dump").All("station"));
    }
}
