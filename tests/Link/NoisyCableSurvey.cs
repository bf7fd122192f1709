using Alidade.Simulator.Link;
using Alidade.Simulator.Office.Jobs;
using Alidade.Simulator.Rig;
using Alidade.Tests.Support;

namespace Alidade.Tests.Link;

/// <summary>A job from one instrument to a wiped one, on many bad cables. docs/link.md quotes it.</summary>
public class NoisyCableSurvey
{
    [Fact(Explicit = true)]
    public void A_hundred_jobs_arrive_byte_for_byte()
    {
        SimulatedFlash day = DownloadTests.DayOfWork().Flash;
        Assert.All(Enumerable.Range(1, 100), seed =>
        {
            using var scratch = new Scratch();
            Bench from = new(Benches.Noiseless, seed: 1, day.Clone()), to = Benches.Uncalibrated();
            from.Must("job new name=other");
            Conversation Talk(Bench bench) =>
                new BenchCable(bench, seed) { NoiseOneIn = 700, BytesLeft = 300 + (37 * seed), BytesAfterPull = 6000 }.Talk();
            using Conversation down = Talk(from), up = Talk(to);
            var download = new JobDownload(down, "default");
            download.Delete(download.SaveTo(new SavedFile(scratch.PathTo("day.log"))), evenWithLostRecords: false);
            JobUpload.Send(up, JobFile.Read(scratch.PathTo("day.log")).Jobs[0]);

            Assert.Equal(["other"], down.Jobs().Select(job => job.Name));
            Assert.Equal(day.Snapshot()["job-1.alj"], to.Flash.Snapshot()
                .Single(file => file.Key.EndsWith(".alj", StringComparison.Ordinal)).Value);
        });
    }
}
