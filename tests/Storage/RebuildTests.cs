using System.Text;
using Alidade.Simulator.Demos;
using Alidade.Simulator.Files;
using Alidade.Simulator.Link;
using Alidade.Simulator.Office.Jobs;
using Alidade.Simulator.Rig;
using Alidade.Tests.Support;

namespace Alidade.Tests.Storage;

public class RebuildTests
{
    private readonly Bench _bench = EveryKindJob.Run();

    [Fact]
    public void The_capture_of_the_field_day_rebuilds_its_journals_byte_for_byte()
    {
        Bench bench = Benches.Calibrated(RigSpec.Precision);
        var day = new FieldDay(bench, seed: 1, removesDrift: true);
        day.Survey(() => { });

        JobFile file = Read(bench.Transcript);
        Assert.Empty(file.Problems);
        Assert.Equal([bench.Flash.Snapshot()["job-1.alj"], bench.Flash.Snapshot()["job-2.alj"]], file.Jobs.Select(Journal));
        Assert.Equal(day.Points.Select(point => point.Line), file.Choose("hill").Points().Select(point => point.Line));
        Assert.Equal(day.Points[^1].Number("height"),
            file.Choose(null).Open().Points.Find(day.Points[^1].Text("id")).Place.Height, 0.0001);
    }

    [Theory]
    [InlineData("echo and dumps")]
    [InlineData("timestamps")]
    [InlineData("colours and noise")]
    [InlineData("CR")]
    [InlineData("no line ends")]
    [InlineData("wrapped")]
    [InlineData("UTF-16")]
    [InlineData("Windows-1252")]
    [InlineData("mojibake")]
    public void It_reads_as_any_terminal_saves_it(string way)
    {
        _bench.Must("dump");
        string text = string.Join("\r\n", _bench.Transcript);
        byte[] Each(Func<string, string> change) => Encoding.UTF8.GetBytes(string.Join("\r\n", _bench.Transcript.Select(change)));
        byte[] saved = way switch
        {
            "echo and dumps" =>
            Encoding.UTF8.GetBytes(string.Join('\n', _bench.Dialogue) + "\npoint add id=X north=1 east=2 crc=12345678"),
            "timestamps" => Each(line => $"[2026-12-21 09:30:00.123] RX: {line}  "),
            "colours and noise" => [0xFF, 0x00, 0x9C, .. Each(line => $"\e[0;32m{line}\e[0m\0"), 0xC3],
            "CR" => Encoding.UTF8.GetBytes(text.Replace("\n", "")),
            "no line ends" => Encoding.UTF8.GetBytes(text.Replace("\r\n", " ")),
            "wrapped" => Each(line => string.Join('\n', line.Chunk(80).Select(row => new string(row)))),
            "UTF-16" => [0xFF, 0xFE, .. Encoding.Unicode.GetBytes(text)],
            "Windows-1252" => Encoding.Latin1.GetBytes(text),
            _ => Encoding.UTF8.GetBytes(Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(text))),
        };

        JobFile file = JobFile.FromCapture(saved);
        Assert.Empty(file.Problems);
        Assert.Equal(["default", "day"], file.Jobs.Select(job => job.Name));
        Assert.Equal(_bench.Flash.Snapshot()[EveryKindJob.FileName], Journal(file.Choose("day")));
    }

    [Fact]
    public void A_damaged_line_and_a_gap_are_named_and_a_dump_fills_them()
    {
        List<string> lines =
            [.. _bench.Transcript.Where(line => !line.Contains("job=day seq=3 ") && !line.Contains("job=day seq=4 "))];
        int index = lines.FindIndex(line => line.Contains("typed_distance=31"));
        lines[index] = lines[index].Replace("typed_distance=31", "typed_distance=37");

        JobFile file = Read(lines);
        Assert.StartsWith($"line {index + 1}: damaged", Assert.Single(file.Problems));
        Assert.Equal(["job day: seq 3 to 4 are missing.", "job day: seq 10 is missing. It was: shot."],
            file.Choose("day").Gaps());
        Assert.Contains("damaged", file.Choose("day").Points().Single(point => point.Text("id") == "2").Warnings());

        StoredJob filled = Read([.. lines, .. _bench.Must("dump").Lines]).Choose("day");
        Assert.Equal(_bench.Flash.Snapshot()[EveryKindJob.FileName], Journal(filled));
    }

    [Fact]
    public void A_capture_that_begins_in_mid_job_keeps_its_raw_shots_and_places_none()
    {
        StoredJob job = Read(_bench.Transcript.SkipWhile(line => !line.StartsWith("shot id=1 ", StringComparison.Ordinal))
            .TakeWhile(line => !line.StartsWith("station ", StringComparison.Ordinal))).Choose(null);

        Assert.Equal(["job day: seq 1 to 7 are missing."], job.Gaps());
        Assert.Equal(["1", "2"], job.Points().Where(point => !point.Has("north")).Select(point => point.Text("id")));
    }

    [Fact]
    public void A_missing_end_is_named_where_a_dump_or_status_tells_of_it()
    {
        Reply dump = _bench.Must("dump to=20");
        Assert.Equal([$"job day: seq 21 to {_bench.Records().Count} are missing."], Read(dump.Lines).Choose(null).Gaps());
    }

    [Fact]
    public void The_echo_of_another_units_line_is_not_taken_for_a_record()
    {
        Bench other = EveryKindJob.NewBench(), rover = EveryKindJob.NewBench();
        rover.Must("point add id=A north=1 east=1");
        rover.Must("point add id=B north=2 east=2");
        rover.Must(other.Must("baro base")["baro"].Line);

        JobFile file = Read(rover.Dialogue);
        Assert.Empty(file.Problems);
        Assert.Equal(rover.Flash.Snapshot()["job-1.alj"], Journal(Assert.Single(file.Jobs)));
    }

    [Fact]
    public void A_name_used_again_gives_two_jobs_and_names_the_conflict()
    {
        Bench bench = EveryKindJob.NewBench();
        bench.PowerCycle();
        foreach (string line in new[] { "point add id=A north=1 east=1", "job delete name=default confirm=yes",
            "point add id=A north=2 east=2" })
            bench.Must(line);

        JobFile file = Read(bench.Transcript);
        Assert.Contains("seq 2 of job default conflicts with line", Assert.Single(file.Problems));
        Assert.Equal([("default", 1.0), ("default~2", 2)],
            file.Jobs.Select(job => (job.Name, job.Points().Single().Number("north"))));
    }

    [Fact]
    public void The_command_writes_a_flash_and_points_and_never_overwrites_a_flash()
    {
        using var scratch = new Scratch();
        string capture = scratch.Write("day.log", string.Join('\n', _bench.Transcript));
        string[] args =
            ["rebuild", capture, "--job", "day", "--flash", scratch.PathTo("flash"), "--points", scratch.PathTo("p.csv")];

        (int exit, _, string errors) = ToolProcess.Run("", args);
        Assert.Equal((0, ""), (exit, errors));
        Assert.Equal(_bench.Flash.Snapshot()[EveryKindJob.FileName], File.ReadAllBytes(scratch.PathTo("flash/job-1.alj.flash")));
        Assert.Contains("Z,5.0000,6.0000", File.ReadAllText(scratch.PathTo("p.csv")));
        Assert.Contains("already holds a flash", ToolProcess.Run("", args).Errors);
        Assert.Contains("no logged record", Assert.Throws<InputException>(() => JobFile.Read(scratch.PathTo("p.csv"))).Message);
    }

    private static JobFile Read(IEnumerable<string> lines) =>
        JobFile.FromCapture(Encoding.UTF8.GetBytes(string.Join('\n', lines)));

    private static byte[] Journal(StoredJob job)
    {
        var flash = new SimulatedFlash();
        job.WriteTo(flash, 1);
        return flash.Snapshot().Values.Single();
    }
}
