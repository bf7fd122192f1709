using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Alidade.Storage;
using Alidade.Tests.Support;
using Record = Alidade.Storage.Record;

namespace Alidade.Tests.Storage;

/// <summary>What a user sees of a flipped bit, through the whole firmware.</summary>
public class DamageTests
{
    private static readonly string[] LossWarnings = ["damaged", "station-lost", "calibration-lost"];

    private readonly Bench _bench = EveryKindJob.Run();

    [Fact]
    public void No_damaged_record_changes_a_point_without_a_warning()
    {
        SortedDictionary<string, byte[]> whole = _bench.Flash.Snapshot();
        string[] right = _bench.PointLines();
        foreach (Record record in _bench.Records())
        {
            _bench.StartOn(whole);
            SerialRecord damage = SerialRecord.Parse(
                Assert.Single(_bench.Damage(record), line => line.StartsWith("damage ", StringComparison.Ordinal)));
            Assert.Equal((1, record.Seq, RecordKind.Word(record.Kind)),
                (damage.Number("lost"), damage.Number("first"), damage.Text("was")));
            AssertRightOrWarned(right, $"seq {record.Seq}");
            Assert.DoesNotContain(_bench.Must("baro list").All("baro-height"), height => height.Text("id") == "H2");
            Assert.False(_bench.Must("status").Has("prompt"));
        }
    }

    [Fact]
    public void Nor_does_a_bit_anywhere_on_the_flash()
    {
        SortedDictionary<string, byte[]> whole = _bench.Flash.Snapshot();
        string[] right = _bench.PointLines();
        var dice = new Dice(1, "flips");
        for (int i = 0; i < 300; i++)
        {
            _bench.StartOn(whole);
            string name = i % 10 == 0 ? "config-a.alc" : EveryKindJob.FileName;
            int bit = dice.Below(whole[name].Length * 8);
            _bench.Flash.FlipBit(name, bit);
            _bench.PowerCycle();
            AssertRightOrWarned(right, $"{name} bit {bit}");
            _bench.Must("note text=next");
        }
    }

    [Fact]
    public void A_damaged_header_does_not_cost_the_job_its_name()
    {
        _bench.Flash.FlipBit(EveryKindJob.FileName, 3);
        _bench.PowerCycle();
        Assert.Equal("day", _bench.Must("job")["job-info"].Text("name"));
    }

    [Theory]
    [InlineData(6, "station-lost", "station fix setup=6 id=A hi=1.4")]
    [InlineData(5, "calibration-lost", "job reduce calibration=current only=5")]
    public void Shots_wait_for_their_lost_station_or_calibration(int seq, string warning, string remedy)
    {
        Bench bench = Until("station id=1 hi=1.5");
        string[] right = bench.PointLines();
        SerialRecord before = bench.Must("dump")["shot"];

        Assert.Contains(bench.Damage(bench.Records()[seq - 1]), line => line.Contains(string.Join(' ', remedy.Split(' ')[..3])));
        SerialRecord[] shots = [.. bench.Must("dump").All("shot")];
        Assert.All(shots, shot => Assert.True(shot.Warnings().Contains(warning) && !shot.Has("north") && !shot.Has("height")));
        Assert.All(["hz_raw", "v_raw", "upper", "middle", "lower"], key => Assert.Equal(before.Text(key), shots[0].Text(key)));

        bench.Must(remedy);
        Assert.Equal(right, bench.PointLines());
    }

    [Fact]
    public void A_damaged_undo_does_not_bring_back_its_step_nor_spoil_the_steps_taken_anew()
    {
        Bench bench = Until("220 272|take");
        bench.Damage(bench.Records().Last(record => record is UndoRecord));
        Assert.Equal(1, bench.Must("status")["prompt"].Number("step"));

        EveryKindJob.Type(bench, "40 88|take");
        bench.PowerCycle();
        Assert.Equal(2, bench.Must("status")["prompt"].Number("step"));
    }

    [Fact]
    public void A_damaged_step_on_a_flash_that_takes_no_write_still_lets_the_job_be_dumped()
    {
        Bench bench = Until("220 272|take");
        bench.Break("flash-full");
        bench.Damage(bench.Records().Last(record => record is StepRecord));
        Assert.Equal(1, bench.Must("dump")["dumped"].Number("lost"));
    }

    private static Bench Until(string stop)
    {
        Bench bench = EveryKindJob.NewBench();
        foreach (string line in EveryKindJob.Lines.TakeWhile(line => line != stop))
            EveryKindJob.Type(bench, line);
        return bench;
    }

    private void AssertRightOrWarned(string[] right, string context)
    {
        Reply list = _bench.Must("point list");
        Assert.All(
            list.All("point").Where(point => !right.Contains(point.Line)),
            point => Assert.True(point.Warnings().Intersect(LossWarnings).Any(), $"{context}: {point}"));
        Assert.True(list.All("point").Count() >= right.Length - (list.Has("notice") ? 1 : 0), context);
    }
}
