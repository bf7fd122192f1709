using Alidade.Simulator.Demos;
using Alidade.Simulator.Files;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Alidade.Tests.Support;

namespace Alidade.Tests.Link;

public sealed class DownloadTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly Bench _bench = DayOfWork();
    private readonly SavedFile _file;

    public DownloadTests() => _file = new SavedFile(_scratch.PathTo("day.log"));

    internal static Bench DayOfWork()
    {
        Bench bench = Benches.OnStation();
        for (int i = 0; i < 30; i++)
            bench.Stadia($"Süd{i}", bench.World.Terrain.From(bench.World.Station, 11 * i, 20 + i));
        bench.Must("note text=\"a \\\"quoted\\\" word\"");
        bench.Must("station fix hi=1.51");
        bench.Must("shot id=B");
        bench.Must("undo");
        return bench;
    }

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Noise_and_pulled_cables_leave_the_copy_equal_to_a_clean_dump(int seed)
    {
        string[] clean = CleanDump();
        _bench.Must("job new name=other");
        var cable = new BenchCable(_bench, seed) { NoiseOneIn = 700, BytesLeft = 5000, BytesAfterPull = 9000 };
        Save(cable);

        Assert.Equal(clean, File.ReadAllLines(_file.Path));
        Assert.Equal([_file.Path], Directory.GetFiles(_scratch.Folder));
        Assert.True(cable.Sent.Count(line => line.StartsWith("dump", StringComparison.Ordinal)) > 5);
        _bench.Exchange("\u0015\n"u8, expectReply: true);
        Assert.Equal("other", _bench.Must("job")["job-info"].Text("name"));
        Assert.StartsWith("This job was downloaded.", _bench.Send("job delete name=default").Error.Text);
    }

    [Fact]
    public void A_second_run_goes_on_from_the_first_and_opens_the_job_that_was_open_before_it()
    {
        _bench.Must("job new name=other");
        Assert.Contains("open other before you measure",
            Assert.Throws<InputException>(() => Save(new(_bench) { BytesLeft = 12_000 })).Message);
        Assert.False(File.Exists(_file.Path));
        Assert.Contains("NEVER", _bench.Send("job delete name=default").Error.Text);

        var cable = new BenchCable(_bench);
        Save(cable);
        Assert.InRange(SerialRecord.Parse(cable.Sent.Single(line => line.StartsWith("dump", StringComparison.Ordinal)))
            .Number("from"), 15, 35);
        Assert.Equal("other", _bench.Must("job")["job-info"].Text("name"));
    }

    [Fact]
    public void Half_of_another_instruments_job_with_the_same_name_is_not_mixed_in()
    {
        Bench other = Benches.OnStation(seed: 2);
        Assert.Throws<InputException>(() => Save(new(other) { BytesLeft = 2500 }));
        Save(new(_bench));

        Assert.Equal(CleanDump(), File.ReadAllLines(_file.Path));
        Assert.Contains(" seq=1 ", File.ReadAllText(_file.Path + ".part1"));
    }

    [Fact]
    public void A_file_that_exists_is_left_as_it_is()
    {
        File.WriteAllText(_file.Path, "yesterday");
        Assert.Contains("--overwrite", Assert.Throws<InputException>(() => Save(new(_bench))).Message);
        Assert.Equal("yesterday", File.ReadAllText(_file.Path));
    }

    [Fact]
    public void A_record_stored_during_the_download_is_in_the_copy_and_one_stored_after_it_stops_the_deletion()
    {
        var cable = new BenchCable(_bench);
        cable.BeforeSending = line =>
        {
            if (line.StartsWith("job-sum", StringComparison.Ordinal))
                (cable.BeforeSending, _) = (null, _bench.PressTrigger());
        };
        DownloadedJob copy = Save(cable);
        Assert.Equal(_bench.Must("job")["job-info"].Number("records"), copy.Job.Records.Count);

        _bench.Must("note text=late");
        using Conversation link = cable.Talk();
        Assert.Contains(
            "has changed", Assert.Throws<InputException>(() => new JobDownload(link, "default").Delete(copy, true)).Message);
        Assert.True(_bench.Must("point show id=A").Ok);
    }

    [Fact]
    public void A_job_with_a_damaged_record_is_deleted_only_by_force()
    {
        _bench.Flash.FlipBit("job-1.alj", 8 * 1200);
        _bench.PowerCycle();
        DownloadedJob copy = Save(new(_bench));
        using Conversation link = new BenchCable(_bench) { NoiseOneIn = 300 }.Talk();
        var download = new JobDownload(link, "default");

        Assert.Equal(1, copy.Lost);
        Assert.False(download.Delete(copy, evenWithLostRecords: false));
        Assert.Contains("job-1.alj", _bench.Flash.List());
        Assert.True(download.Delete(copy, evenWithLostRecords: true));
        Assert.DoesNotContain("job-1.alj", _bench.Flash.List());
    }

    [Fact]
    public void A_lost_clock_is_set_and_a_running_one_only_when_asked()
    {
        using Conversation link = new BenchCable(_bench).Talk();
        long Off() => Math.Abs(_bench.Board.Clock.UtcSeconds - DateTimeOffset.UtcNow.ToUnixTimeSeconds());
        _bench.Must("clock set time=2021-01-01T00:00:00Z");
        link.TendClock(TimeProvider.System, always: false);
        Assert.True(Off() > 86_400);
        link.TendClock(TimeProvider.System, always: true);
        Assert.True(Off() < 60);
        _bench.PowerCycle();
        link.TendClock(TimeProvider.System, always: false);
        Assert.True(Off() < 60);
    }

    private string[] CleanDump() =>
        [.. _bench.Must("dump").Records.Where(record => record.Type != "progress").Select(record => record.Line)];

    private DownloadedJob Save(BenchCable cable)
    {
        using Conversation link = cable.Talk();
        return new JobDownload(link, "default").SaveTo(_file);
    }
}
