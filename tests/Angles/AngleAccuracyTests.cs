using Alidade.Simulator.Demos;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Alidade.Tests.Support;

namespace Alidade.Tests.Angles;

public class AngleAccuracyTests(ITestOutputHelper output)
{
    [Fact]
    public void Every_result_of_a_day_is_within_four_of_its_deviations()
    {
        AngleDay day = Days(RigSpec.Precision, 1);
        Assert.Equal(12, day.Errors.Count);
        Assert.All(day.Errors, row => Assert.True(row.Value.Largest < 4 * row.Value.StatedRms, row.Key));
        Assert.Equal(0, day.FalseAlarms);
    }

    [Fact(Explicit = true)]
    public void No_method_claims_much_more_than_it_gives_over_twenty_seeds()
    {
        List<AngleDay> days = [.. RigSpec.Presets.Select(preset => Days(preset, 20))];
        foreach (string row in days[0].Errors.Keys)
            Row(row, day => $"{day.Errors[row].Rms:F1} ({day.Errors[row].StatedRms:F1})");
        Row("Good pointings refused", day => $"{day.FalseAlarms} of {day.Pointings}");
        Assert.All(days.SelectMany(day => day.Errors), row => Assert.True(row.Value.Rms < 1.5 * row.Value.StatedRms, row.Key));

        void Row(string name, Func<AngleDay, string> cell) =>
            output.WriteLine($"| {name} | {string.Join(" | ", days.Select(cell))} |");
    }

    [Theory(Explicit = true)]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(10)]
    public void Sets_state_their_accuracy_over_twenty_seeds(int sets)
    {
        foreach (RigSpec preset in RigSpec.Presets)
        {
            var tally = new ErrorTally();
            for (int seed = 1; seed <= 20; seed++)
            {
                var crew = new AngleCrew(Benches.Calibrated(preset, seed));
                Spot[] marks = crew.Ring(12);
                Reply reply = crew.Sets(marks, sets);
                foreach ((SerialRecord direction, Spot mark) in reply.All("direction").Zip(marks).Skip(1))
                {
                    tally.Add(Math.IEEERemainder(direction.Number("direction") - crew.TrueAngle(marks[0], mark), 360) * 3600,
                        reply["result"].Number("sd_angle") * 3600);
                }
            }

            output.WriteLine($"{sets} sets, {preset.Name}: {tally.Rms:F2} ({tally.StatedRms:F2})");
            Assert.True(tally.Rms < 1.25 * tally.StatedRms, preset.Name);
        }
    }

    private static AngleDay Days(RigSpec spec, int seeds)
    {
        var day = new AngleDay();
        for (int seed = 1; seed <= seeds; seed++)
            day.Survey(Benches.Calibrated(spec, seed), largest: false, () => { });
        return day;
    }
}
