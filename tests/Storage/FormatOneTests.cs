using Alidade.Simulator.Link;
using Alidade.Simulator.Office.Jobs;
using Alidade.Simulator.Rig;
using Alidade.Storage;
using Alidade.Tests.Support;

namespace Alidade.Tests.Storage;

/// <summary>
/// Files that format 1 wrote for a day much like <see cref="EveryKindJob"/>.
/// Never write them anew: they stand for users' own. The expected
/// values are those that were typed, so fields added at the end of a record change nothing here.
/// </summary>
public class FormatOneTests
{
    private static string Sample(string name) => Repository.PathTo("tests/Samples/format-1/" + name);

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

    [Fact]
    public void The_journal_and_the_log_hold_the_same_records() => Assert.Equal(
        JobFile.Read(Sample("job-2.alj")).Choose("day").Records.Select(EveryKindJob.Fingerprint),
        JobFile.Read(Sample("serial.log")).Choose("day").Records.Select(EveryKindJob.Fingerprint));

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
