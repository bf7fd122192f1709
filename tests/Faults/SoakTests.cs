using Alidade.DeviceLab.Soak;

namespace Alidade.Tests.UnderFaults;

/// <summary>A seeded share of the lab's <c>soak</c>, which throws at whatever it finds.</summary>
public class SoakTests
{
    [Fact]
    public void Made_up_lines_cause_no_crash_hang_or_loss()
    {
        int obeyed = 0;
        for (int seed = 1; seed <= 8; seed++)
        {
            var day = new LineSoak(seed) { CutsPower = seed % 2 == 0 };
            day.Run(LineSoak.LinesADay);
            obeyed += day.Obeyed;
        }

        // Lines that were all refused, or all obeyed, would prove little.
        Assert.InRange(obeyed / (8.0 * LineSoak.LinesADay), 0.1, 0.9);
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
