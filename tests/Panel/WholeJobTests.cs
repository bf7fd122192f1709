using System.Text.RegularExpressions;
using Alidade.Simulator.Demos;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;

namespace Alidade.Tests.Panel;

public partial class WholeJobTests(ITestOutputHelper output)
{
    [Fact]
    public void A_job_by_keys_alone_stores_what_the_same_job_by_cable_does()
    {
        PanelBench byCable = new(), byKeys = new();
        int presses = 0;

        // The barometer's die warms up after power-on, and keys take longer than a cable.
        byCable.World.Time.Spend(6 * 3_600_000_000L);
        byKeys.World.Time.Spend(6 * 3_600_000_000L);

        Survey(byCable.World, line => byCable.Bench.Must(line));
        Survey(byKeys.World, line =>
        {
            string keys = Keystrokes.For(line, line.StartsWith("take", StringComparison.Ordinal) ? byKeys.Panel.Runner.Programs.TakeUsage() : "");
            presses += keys.Length;
            Assert.DoesNotContain(byKeys.Press(Keystrokes.Home + keys), record => record.Type == "notice");
        });

        string[] stored = Stored(byCable);
        output.WriteLine($"{stored.Length} records and results, {presses} presses");
        Assert.Equal(stored, Stored(byKeys));
        Assert.Contains(stored, line => line.StartsWith("point id=T2", StringComparison.Ordinal) && line.Contains("source=traverse"));
        Assert.Equal(6, stored.Count(line => line.StartsWith("shot ", StringComparison.Ordinal)));
        Assert.Equal(2, stored.Count(line => line.StartsWith("baro-height ", StringComparison.Ordinal)));
    }

    private static void Survey(World world, Action<string> act)
    {
        Spot a = world.Station with { Height = Math.Round(world.Station.Height, 3) };
        Spot[] loop = [a, world.Terrain.From(a, 60, 80), world.Terrain.From(a, 130, 90), a];
        string[] names = ["A", "T1", "T2", "A"];
        string Hairs(Spot foot)
        {
            StaffReading staff = world.ReadStaff(foot);
            return Crew.Hairs(new StaffReading(Math.Round(staff.Upper, 3), Math.Round(staff.Middle, 3), Math.Round(staff.Lower, 3)));
        }

        act("job new name=Hill-2");
        act($"point add id=A north=1000 east=2000 height={Crew.Typed(a.Height)}");
        act("point add id=Spire north=1500 east=2000");
        Spot spire = new(1500, 2000, 520);
        world.SetUp(a, 1.52);
        act("station id=A hi=1.52");
        world.AimAt(spire);
        act("backsight id=Spire");
        for (int i = 0; i < 6; i++)
            act("shot " + Hairs(world.Terrain.From(a, 55 * i, 20 + (12 * i))));

        act("run traverse from=A backsight=Spire");
        for (int i = 0; i < loop.Length; i++)
        {
            world.SetUp(loop[i], 1.5);
            world.AimAt(i == 0 ? spire : loop[i - 1]);
            act("take hi=1.5");
            if (i + 1 < loop.Length)
                act($"take id={names[i + 1]} {Hairs(loop[i + 1])}");
        }

        world.AimAt(spire);
        act("take id=Spire");
        act("finish");
        act("confirm");

        act("baro start id=A temp=12");
        for (int i = 1; i <= 2; i++)
        {
            world.WalkTo(loop[i], TimeSpan.FromMinutes(4));
            act($"baro point id={names[i]} temp=12");
        }

        world.WalkTo(a, TimeSpan.FromMinutes(4));
        act("baro close temp=12");
    }

    // Keys take longer than a cable, so the times differ, and with them the drift's share of a deviation.
    private static string[] Stored(PanelBench rig) => [.. new[] { "dump", "point list", "baro list" }
        .SelectMany(command => rig.Bench.Must(command).Records).Where(record => record.Type != "progress").Select(WithoutTimes)];

    private static string WithoutTimes(SerialRecord record) =>
        (record.Type.StartsWith("baro", StringComparison.Ordinal) ? TimesAndDeviation() : Times()).Replace(record.Line, "");

    [GeneratedRegex(@" (time|uptime|crc)=\S+")]
    private static partial Regex Times();

    [GeneratedRegex(@" (time|uptime|crc|sd_height)=\S+")]
    private static partial Regex TimesAndDeviation();
}
