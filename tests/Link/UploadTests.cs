using Alidade.Simulator.Files;
using Alidade.Simulator.Link;
using Alidade.Simulator.Office;
using Alidade.Simulator.Office.Jobs;
using Alidade.Simulator.Rig;
using Alidade.Storage;
using Alidade.Tests.Support;

namespace Alidade.Tests.Link;

public class UploadTests
{
    private static readonly Lazy<byte[]> Journal = new(() => DownloadTests.DayOfWork().Flash.Snapshot()["job-1.alj"]);

    private static StoredJob Job => JobFile.FromJournal(Journal.Value).Jobs[0];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_job_comes_back_to_a_wiped_instrument_byte_for_byte_through_noise_and_cuts(int seed)
    {
        Bench bench = Benches.Uncalibrated();
        using Conversation link = new BenchCable(
            bench, seed)
        { NoiseOneIn = 500, BytesLeft = 2000, BytesAfterPull = 3000 }.Talk();
        JobUpload.Send(link, Job);

        Assert.Equal(Journal.Value,
            Assert.Single(bench.Flash.Snapshot(), file => file.Key.EndsWith(".alj", StringComparison.Ordinal)).Value);
        Assert.Equal(("default", Job.Records.Count), link.OpenJob());
    }

    [Fact]
    public void A_job_resumes_after_a_power_cut_and_a_new_start_and_the_open_job_stays_open()
    {
        Bench bench = Benches.OnStation();
        StoredJob job = Job with { Name = "Süd \"2\"" };
        bench.Flash.CutPowerAfter(2500);
        using (Conversation first = new BenchCable(bench) { BytesLeft = 7000 }.Talk())
            Assert.Throws<InputException>(() => JobUpload.Send(first, job));
        bench.PowerCycle();

        using Conversation link = new BenchCable(bench).Talk();
        Assert.InRange(JobUpload.Send(link, job), 1, job.Records.Count - 5);
        Assert.Equal(0, JobUpload.Send(link, job));
        Assert.Equal("default", link.OpenJob().Name);
        link.Open(job.Name);
        Assert.Equal(Job.Points().Select(point => point.Line), bench.Must("point list").All("point").Select(point => point.Line));
    }

    [Fact]
    public void A_different_job_of_that_name_is_left_as_it_is()
    {
        Bench bench = Benches.OnStation(seed: 2);
        var before = bench.Flash.Snapshot();
        using Conversation link = new BenchCable(bench).Talk();

        Assert.Contains("--name", Assert.Throws<InputException>(() => JobUpload.Send(link, Job)).Message);
        Assert.Equal(before, bench.Flash.Snapshot());
    }

    [Fact]
    public void The_instrument_takes_only_whole_records_in_order_and_not_into_the_open_job()
    {
        Bench bench = Benches.OnStation();
        static string Note(string job, int seq, string text) =>
            JobUpload.Lines(job, seq, new NoteRecord { Text = text }).Single();
        Assert.Equal("not-found", bench.Send(Note("J", 2, "x")).Error.Code);
        Assert.Equal("bad-value", bench.Send(Note("J", 1, "x")).Error.Code);
        bench.Must(JobUpload.Lines("J", 1, new JobRecord { JobName = "J" }).Single());
        Assert.Equal("check-failed", bench.Send(Note("J", 3, "x")).Error.Code);
        Assert.Equal("damaged", bench.Send(Note("J", 2, "x").Replace("78 name", "79 name").Replace("0178", "0179")).Error.Code);
        bench.Must(Note("J", 2, "x"));
        bench.Must(Note("J", 2, "x"));
        Assert.Equal("exists", bench.Send(Note("J", 2, "y")).Error.Code);
        bench.Must("job open name=J");
        Assert.Equal("not-ready", bench.Send(Note("J", 3, "x")).Error.Code);
        Assert.Equal(2, bench.Must("job")["job-info"].Number("records"));
    }

    [Fact]
    public void Points_arrive_in_metres_on_an_instrument_set_to_feet_and_none_is_replaced_unasked()
    {
        Bench bench = Benches.Uncalibrated();
        bench.Must("point add id=P0 north=1 east=2");
        bench.Must("set length_unit=ft");
        BookPoint[] points = [.. Enumerable.Range(0, 20)
            .Select(i => new BookPoint($"P{i}", 5_400_000.125 + i, -12.5, 99) { Code = "iron pin" })];
        using Conversation link = new BenchCable(bench) { NoiseOneIn = 300, BytesLeft = 500, BytesAfterPull = 1100 }.Talk();

        Assert.Equal(["P0"], PointUpload.Send(link, points, replace: false));
        Assert.Equal(1, link.Read("point show id=P0", "point").Number("north"));
        PointUpload.Send(link, points[..1], replace: true);
        bench.PowerCycle();
        Assert.Equal(points.OrderBy(point => point.Id), bench.Must("point list").All("point").OrderBy(point => point.Text("id"))
            .Select(point =>
            new BookPoint(point.Text("id"), point.Number("north"), point.Number("east"),
                point.Number("height"))
            { Code = point.Text("code") }));
    }

    [Fact]
    public void No_beginning_of_a_points_line_stores_another_point()
    {
        var cable = new BenchCable(Benches.Uncalibrated());
        using Conversation link = cable.Talk();
        PointUpload.Send(link, [new("P12", 100.5, 200.25, 30.75)], replace: false);
        Bench bench = Benches.Uncalibrated();
        for (int length = 1; length <= cable.Sent[^1].Length; length++)
            bench.Send(cable.Sent[^1][..length]);

        Assert.StartsWith(
            "point id=P12 north=100.5000 east=200.2500 height=30.7500", Assert.Single(bench.Must("dump").All("point")).Line);
    }

    [Fact]
    public void A_file_that_contradicts_itself_is_refused_with_its_lines()
    {
        BookPoint[] points = [new("A", 1, 2, null) { Line = 3 }, new("A", 1, 2.5, null) { Line = 9 }];
        Assert.Contains("line 3 and 9", Assert.Throws<InputException>(() => PointUpload.Choose(points, _ => { })).Message);
    }

    [Fact]
    public void A_calibration_goes_from_one_instrument_to_a_wiped_one_through_noise()
    {
        Bench from = Benches.Calibrated(), to = new(Benches.Noiseless, seed: 1);
        using Conversation first = new BenchCable(from) { NoiseOneIn = 400 }.Talk(),
            second = new BenchCable(to) { NoiseOneIn = 400 }.Talk();
        string text = CalibrationCopy.Download(first).Text;

        Assert.True(CalibrationCopy.Read(text).Upload(second));
        Assert.False(CalibrationCopy.Read(text).Upload(second));
        to.PowerCycle();
        from.PowerCycle();
        Assert.Equal(from.Must("cal export").Lines, to.Must("cal export").Lines);
        Assert.Throws<InputException>(() => CalibrationCopy.Read(text[(text.IndexOf('\n') + 1)..]));
    }
}
