using Alidade.Panel;
using Alidade.Simulator.Rig;

namespace Alidade.Tests.Panel;

public class RandomKeyTests(ITestOutputHelper output)
{
    [Fact]
    public void Random_presses_cause_no_crash_dead_end_or_cut_text() => Mash(seeds: 4, presses: 2_500);

    [Fact(Explicit = true)]
    public void A_million_random_presses_cause_none_either() => Mash(seeds: 200, presses: 5_000);

    private void Mash(int seeds, int presses)
    {
        var seen = new HashSet<string>();
        for (int seed = 1; seed <= seeds; seed++)
        {
            PanelBench rig = new PanelBench().OnStation();
            rig.Bench.KeepsTranscript = false;
            var dice = new Dice(seed, "keys");
            for (int i = 1; i <= presses; i++)
            {
                // The keys that move between screens come up more often, or it would seldom leave the first form.
                const string Weighted = KeypadChip.Legends + "DDD#CCB1234";
                rig.Bench.Press($"{Weighted[dice.Below(Weighted.Length)]}");
                seen.Add(rig.Panel.Current is FormScreen form ? form.Words : rig.Panel.Current.GetType().Name);
                if (dice.Below(20) == 0)
                    rig.World.TurnTo(dice.Between(0, 360), dice.Between(0, 360));
                if (i % 50 == 0)
                    AssertLeadsHome(rig, seed);
            }

            Assert.Equal(0, rig.Panel.Canvas.CutOff);
        }

        output.WriteLine($"{seeds * presses} presses reached {seen.Count} screens and forms");
        Assert.True(seen.Count > 20);
    }

    private static void AssertLeadsHome(PanelBench rig, int seed)
    {
        for (int i = 0; i < 150 && rig.Panel.Current is not HomeScreen; i++)
            rig.Bench.Press("C");
        Assert.True(rig.Panel.Current is HomeScreen, $"Seed {seed} is stuck on:\n{rig.Picture()}");
    }
}
