using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Alidade.Tests.Support;

namespace Alidade.Tests.Serial;

public class BadInputTests
{
    [Theory]
    [InlineData("measure", "unknown-command", "help")]
    [InlineData("calc nothing", "unknown-command", "calc stadia")]
    [InlineData("shot colour=red", "unknown-key", "colour")]
    [InlineData("point add id=P north=1", "missing-value", "east=")]
    [InlineData("point add id=P north=1 east=", "missing-value", "east=")]
    [InlineData("point add id=P north=1 north=2 east=3", "bad-line", "once")]
    [InlineData("point add id=P north=1,234 east=3", "bad-value", "north")]
    [InlineData("point add id=P north=NaN east=3", "bad-value", "north")]
    [InlineData("point add id=big oak north=1 east=3", "bad-line", "quotes")]
    [InlineData("point add id=\"big oak north=1 east=3", "bad-line", "quote")]
    [InlineData("point add id=A north=1 east=3", "exists", "replace=yes")]
    [InlineData("calc angle value=85d75m", "bad-value", "60")]
    [InlineData("backsight bearing=85:75:00", "bad-value", "60")]
    [InlineData("calc stadia intercept=-0.5 zenith=90", "bad-value", "intercept")]
    [InlineData("shot upper=1 middle=1.5 lower=2", "bad-value", "greater")]
    [InlineData("shot upper=2 lower=1", "missing-value", "middle=")]
    [InlineData("shot upper=2 middle=1.6 lower=1", "check-failed", "100 mm")]
    [InlineData("calc baro p1=5000 p2=990 temp=10", "bad-value", "1100")]
    [InlineData("calc baro p1=1000 p2=-3 temp=10", "bad-value", "1100")]
    [InlineData("calc trig distance=100 zenith=0", "no-solution", "straight")]
    [InlineData("shot distance=10 hz=0 zenith=0", "no-solution", "straight up")]
    [InlineData("calc inverse n1=5 e1=5 n2=5 e2=5", "no-solution", "")]
    [InlineData("backsight id=A", "no-solution", "")]
    [InlineData("station id=nowhere hi=1.5", "not-found", "nowhere")]
    [InlineData("station id=A hi=150", "bad-value", "hi")]
    [InlineData("set bits=99", "bad-value", "32")]
    [InlineData("take", "not-ready", "program")]
    [InlineData("shot id=\u0001", "bad-line", "garbled")]
    public void A_bad_line_gets_one_error_and_stores_nothing(string line, string code, string mentions) => AssertRefused(line, code, mentions);

    [Fact]
    public void A_50_kB_line_gets_one_error() => AssertRefused("note text=" + new string('x', 50_000), "line-too-long", "600");

    private static void AssertRefused(string line, string code, string mentions)
    {
        Bench bench = Benches.OnStation();
        var before = bench.Flash.Snapshot();

        Reply reply = bench.Send(line);

        Assert.Single(reply.Lines);
        Assert.Equal(code, reply.Error?.Code);
        Assert.Contains(mentions, reply.Error.Text);
        Assert.Equal(before, bench.Flash.Snapshot());
        Assert.Equal("shot", bench.Must("shot distance=10").Records[0].Type);
    }
}
