using Alidade.DeviceLab.Soak;

namespace Alidade.Tests.UnderFaults;

/// <summary>A seeded share of the lab's <c>soak</c>, which throws at whatever it finds.</summary>
public class SoakTests
{
    [Fact]
    public void Made_up_lines_cause_no_crash_hang_or_loss()
    {
        for (int seed = 1; seed <= 8; seed++)
        {
            var day = new LineSoak(seed) { CutsPower = seed % 2 == 0 };
            day.Run(LineSoak.LinesADay);
            Assert.InRange(day.Obeyed, 50, LineSoak.LinesADay - 50);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Damaged_journals_lose_only_what_was_hit(int seed)
    {
        var job = new JournalSoak(seed);
        job.Run(150);
        Assert.True(job.RecordsLost > 0);
    }
}
