using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Alidade.Tests.Storage;
using Alidade.Tests.Support;

namespace Alidade.Tests.UnderFaults;

public class FlashFaultTests
{
    [Fact]
    public void Over_4000_shots_fit_and_a_full_flash_can_be_dumped_deleted_and_used_again()
    {
        Bench bench = Benches.OnStation(RigSpec.Precision);
        bench.KeepsTranscript = false;
        bench.Must("set samples=8 frozen_check=no noise=0.01");
        int shots = 0;
        Reply reply;
        while ((reply = bench.Send($"shot id=P{1000 + shots} code=GROUND upper=2.123 middle=1.623 lower=1.123")).Ok)
            shots++;

        TestContext.Current.TestOutputHelper.WriteLine($"{shots} shots");
        Assert.Equal("flash-full", reply.Error.Code);
        Assert.True(shots >= 4000, $"{shots} shots");
        bench.PowerCycle();
        Assert.Equal("flash-full", bench.Send("job new name=next").Error.Code);
        bench.Must("set samples=16");
        Assert.Equal(shots, bench.Must("dump").Lines.Count(line => line.StartsWith("shot ", StringComparison.Ordinal)));
        bench.Must("job delete name=default confirm=yes");
        bench.Must("job new name=next");
        bench.Must("point add id=A north=1 east=2");
    }

    [Fact]
    public void A_flash_that_takes_no_write_lets_each_job_be_opened_and_dumped()
    {
        Bench bench = Benches.OnStation();
        bench.Must("job new name=second");
        bench.Break("flash-full");

        Assert.Equal("flash-failed", bench.Send("note text=x").Error.Code);
        Assert.Equal("flash-failed", bench.Send("job new name=third").Error.Code);
        bench.Must("job open name=default");
        Assert.True(bench.Must("dump").Has("backsight"));
        bench.Mend("flash-full");
        bench.PowerCycle();
        Assert.Equal(["default", "second"], bench.Must("job list").All("job-info").Select(job => job.Text("name")));
        Assert.True(bench.Must("cal show")["calibration"].Has("hz_sd"));
    }

    [Fact]
    public void A_dropped_write_is_refused_and_the_same_command_then_works()
    {
        Bench bench = EveryKindJob.NewBench();
        foreach (string line in EveryKindJob.Lines)
        {
            if (!line.Contains(';') && !line.Contains("refused") && !line.Contains("delete"))
            {
                bench.Break("flash-drop");
                EveryKindJob.Type(bench, (line.Contains('|') ? line : "0 90|" + line) + "|refused");
                Assert.StartsWith("error flash-failed", bench.Transcript.Last(Reply.IsFinal));
            }

            EveryKindJob.Type(bench, line);
        }

        Assert.Equal(EveryKindJob.Run().PointLines(), bench.PointLines());
    }

    [Theory]
    [InlineData(true, "code=defaults")]
    [InlineData(false, "code=records-gone")]
    public void A_reformat_is_reported_and_no_shot_goes_to_the_lost_station(bool atRest, string notice)
    {
        Bench bench = Benches.OnStation();
        int seen = bench.Transcript.Count;
        bench.Flash.Reformat();
        if (atRest)
            bench.PowerCycle();
        else
            Assert.Equal("flash-failed", bench.Send("note text=x").Error.Code);

        Assert.Equal("not-ready", bench.Send("shot distance=10").Error.Code);
        Assert.Contains(bench.Transcript.Skip(seen), line => line.Contains(notice));
        Assert.Equal(2, bench.Must("point add id=A north=1 east=2")["point"].Number("seq"));
    }
}
