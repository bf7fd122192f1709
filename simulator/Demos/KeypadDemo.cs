using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Spectre.Console;

namespace Alidade.Simulator.Demos;

/// <summary>A station, a backsight and a few stadia shots with no cable, and a look at each live screen.</summary>
public static class KeypadDemo
{
    public static void Run(DemoContext context)
    {
        Bench bench = context.NewBench(new Terrain(context.Seed, new Spot(1000, 2000, 500)), withPanel: true);
        bench.CalibrateFromCertificate();
        bench.PowerCycle(keepClock: true);
        World world = bench.World;
        Spot station = world.Station with { Height = Math.Round(world.Station.Height, 3) };
        var errors = new ErrorTally();

        Do($"point add id=A north=1000 east=2000 height={Crew.Typed(station.Height)}");
        world.SetUp(station, 1.5);
        Do("station id=A hi=1.5");
        world.AimAt(bench.MarkAt(0, 1, 300));
        Do("backsight bearing=0");
        for (int i = 0; i < 12; i++)
        {
            Spot foot = world.Terrain.From(station, 30 * i, 25 + (4 * i));
            string? stored = Do("shot " + Crew.Hairs(world.ReadStaff(foot)))
                .FirstOrDefault(line => line.StartsWith("shot ", StringComparison.Ordinal));
            if (stored is not null && SerialRecord.Parse(stored) is var shot)
                errors.Add(double.Hypot(shot.Number("north") - foot.North, shot.Number("east") - foot.East));
        }

        Show("The last shot", "");
        Show("The first screen", "C");
        Show("The bubble", "B");
        Show("The barometer", "B");
        Show("The plan", "B");
        context.Console.WriteLine($"{errors.Count} shots, {errors.Rms * 1000:F0} mm rms from the truth (simulated)");
        context.SaveLog("keypad.log", bench);

        IReadOnlyList<string> Do(string line)
        {
            string keys = Keystrokes.For(line);
            context.Console.WriteLine($"{keys,-36} {line}");
            return bench.Press(Keystrokes.Home + keys);
        }

        void Show(string title, string keys)
        {
            bench.Press(keys);
            bench.Wait(TimeSpan.FromSeconds(1));
            context.Console.WriteLine($"\n{title}\n{bench.Board.Panel.Picture()}");
        }
    }
}
