using Alidade.Simulator.Link;
using Alidade.Simulator.Office.Jobs;
using Alidade.Simulator.Rig;
using Alidade.Storage;
using Alidade.Tests.Support;
using Record = Alidade.Storage.Record;

namespace Alidade.Tests.Storage;

/// <summary>
/// Files that format 1 wrote for a day much like <see cref="EveryKindJob"/>, and in <c>moved</c> for one with the kinds that
/// it lacks. Never write them anew: they stand for users' own. The expected
/// values are those that were typed, so fields added at the end of a record change nothing here.
/// </summary>
public class FormatOneTests
{
    private static string Sample(string name) => Repository.PathTo("tests/Samples/format-1/" + name);

    private static IReadOnlyList<Record> Records(string name) => JobFile.Read(Sample(name)).Choose("day").Records;

    [Theory]
    [InlineData("job-2.alj")]
    [InlineData("serial.log")]
    public void The_job_opens_whole(string name)
    {
        JobFile file = JobFile.Read(Sample(name));
        StoredJob job = file.Choose("day");
        Assert.Empty(file.Problems.Concat(job.Gaps()));
        Assert.Equal([.. Enumerable.Range(1, 16), 19, 20, 21], job.Records.Select(record => record.Kind).Distinct().Order());

        ShotRecord shot = job.Records.OfType<ShotRecord>().First();
        Assert.Equal(("1", "Süd", 1.8, 1.5, 1.2, 6, 5),
            (shot.Id, shot.Code, shot.Upper, shot.Middle, shot.Lower, shot.Setup, shot.Calibration));
        Assert.Equal(100, shot.Reading.Hz, 0.05);
        Assert.Equal([0.9996, 1.0004], job.Records.OfType<OptionsRecord>().Select(options => options.Scale));
        Assert.Equal([1000, 995, 990, 1000], job.Records.OfType<BaroRecord>().Take(4).Select(baro => baro.Reading.Hpa));
        Assert.Equal("a \"quoted\" remark", job.Records.OfType<NoteRecord>().Single().Text);
        Assert.Equal((0.01, 0.02),
            job.Records.OfType<CalibrationRecord>().Select(each => (each.Collimation, each.Index)).First());

        // Point 2 was shot again, at 31 m on the ground, and point 3 was undone.
        Dictionary<string, SerialRecord> points = job.Points().ToDictionary(point => point.Text("id"));
        Assert.Equal(["1", "2", "4", "A", "B", "T", "Z"], points.Keys.Order());
        Assert.Equal(2001, points["B"].Number("east"));
        Assert.Equal(31 * 1.0004, double.Hypot(points["2"].Number("north") - 1000, points["2"].Number("east") - 2000), 0.0002);
    }

    [Theory]
    [InlineData("moved/job-2.alj")]
    [InlineData("moved/serial.log")]
    public void A_job_with_photographs_that_was_moved_opens_whole(string name)
    {
        JobFile file = JobFile.Read(Sample(name));
        StoredJob job = file.Choose("day");
        Assert.Empty(file.Problems.Concat(job.Gaps()));
        PhotoRecord[] photos = [.. job.Records.OfType<PhotoRecord>()];
        Assert.Equal(("F1", "A", 1.5, 50, 30, -2),
            (photos[0].Id, photos[0].At, photos[0].CameraHeight, photos[0].PrincipalMm, photos[0].TypedBearing, photos[0].TypedTilt));
        Assert.Equal(("F2", 70, 85), (photos[1].Id, Math.Round(photos[1].Reading.Hz, 6), Math.Round(photos[1].Reading.V, 6)));

        // A and B, 100 m apart to the north, went to GA and GB, 100.02 m apart to the east and 300 m higher.
        MoveRecord move = job.Records.OfType<MoveRecord>().Single();
        Assert.Equal((1050, 2000, 51000, 62050.01), (move.FromNorth, move.FromEast, move.ToNorth, move.ToEast));
        Assert.Equal((90, 1.0002, 300, 1.0002), (move.Rotation, move.Scale, move.Lift, move.JobScale));
        Assert.Equal(["GA", "GB"], job.Records.Where(record => move.Keeps(record.Seq)).Select(record => record.Name));
        SerialRecord shot = job.Points().Single(point => point.Text("id") == "1");
        Assert.Equal((51000 - (50 * 1.0002), 62000), (shot.Number("north"), shot.Number("east")));
    }

    [Fact]
    public void The_samples_hold_every_kind_of_record() => Assert.Equal(
        Enumerable.Range(1, RecordKind.Last),
        Records("job-2.alj").Concat(Records("moved/job-2.alj")).Select(record => record.Kind).Distinct().Order());

    [Theory]
    [InlineData("")]
    [InlineData("moved/")]
    public void The_journal_and_the_log_hold_the_same_records(string folder) => Assert.Equal(
        Records(folder + "job-2.alj").Select(EveryKindJob.Fingerprint), Records(folder + "serial.log").Select(EveryKindJob.Fingerprint));

    [Theory]
    [InlineData("", "ssd1306", "NEVER downloaded")]
    [InlineData("moved/", "sh1106", "was downloaded")]
    public void The_display_and_the_download_marks_are_read_or_take_their_defaults(string folder, string display, string mark)
    {
        Bench bench = EveryKindJob.NewBench();
        string[] names = ["config-a.alc", "job-2.alj"];
        bench.StartOn(names.ToDictionary(name => name, name => File.ReadAllBytes(Sample(folder + name))));
        Assert.Equal(display, bench.Must("set")["settings"].Text("display"));
        bench.Must("job new name=next");
        Assert.Contains(mark, bench.Send("job delete name=day").ToString());
    }

    [Fact]
    public void The_instrument_starts_on_them_and_goes_on()
    {
        Bench bench = EveryKindJob.NewBench();
        string[] names = ["config-a.alc", "job-2.alj"];
        IReadOnlyList<string> start = bench.StartOn(names.ToDictionary(name => name, name => File.ReadAllBytes(Sample(name))));

        Assert.DoesNotContain(start, line => line.Contains("damage") || line.Contains("code=defaults"));
        SerialRecord settings = bench.Must("set")["settings"];
        Assert.Equal(("biss", "26", "8", "none"),
            (settings.Text("encoder"), settings.Text("bits"), settings.Text("samples"), settings.Text("tilt")));
        Assert.Equal("day", bench.Must("shot id=9 distance=10")["shot"].Text("job"));
        Assert.Equal(0.03, bench.Must("cal restore")["calibration"].Number("index"));
    }
}
