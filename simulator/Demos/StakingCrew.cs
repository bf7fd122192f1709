using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using static Alidade.Simulator.Demos.Crew;

namespace Alidade.Simulator.Demos;

/// <summary>A party that sets pegs knowing only what the instrument tells it. Its tape is exact.</summary>
public static class StakingCrew
{
    private const double RodHeight = 1.5;

    public static SerialRecord Live(this Bench bench)
    {
        bench.Must("stream on");
        string line = bench.Wait(TimeSpan.FromSeconds(1)).Last(heard => heard.StartsWith("live ", StringComparison.Ordinal));
        bench.Must("stream off");
        return SerialRecord.Parse(line);
    }

    /// <summary>
    /// Turns as the live reading says, paces out the distance, then measures and moves twice and keeps the peg.
    /// </summary>
    /// <returns>Where the peg truly stands, and the last measurement to it.</returns>
    public static (Spot Peg, SerialRecord Last) SetPeg(this Bench bench, bool byStadia = false)
    {
        World world = bench.World;
        SerialRecord live = bench.Live();
        world.TurnBy(live.Number("turn"));
        Spot peg = world.Terrain.From(world.Station, world.Sight.BearingDegrees, live.Number("distance") * 0.98);
        for (int moves = 0; ; moves++)
        {
            world.AimAt(peg, RodHeight);
            SerialRecord miss = bench.Measure(byStadia
                ? $"take {Hairs(world.ReadStaff(peg))} force=yes"
                : $"take distance={Typed(World.TrueDistance(world.Station, peg))} target={Typed(RodHeight)}")["stake"];
            if (moves == 2)
            {
                bench.Must("take do=keep");
                return (peg, miss);
            }

            double bearing = World.TrueBearing(world.Station, peg);
            peg = world.Terrain.From(
                world.Terrain.From(peg, bearing, miss.Number("farther")), bearing + 90, miss.Number("right"));
        }
    }

    /// <summary>One round in both faces from the first mark to the second. Gives the last reply.</summary>
    public static Reply Round(this Bench bench, Spot first, Spot second)
    {
        Reply Sight(Spot mark, int face)
        {
            bench.World.AimAt(mark, RodHeight, face);
            return bench.Measure("take");
        }

        Sight(first, 1);
        Sight(second, 1);
        Sight(second, 2);
        return Sight(first, 2);
    }

    /// <summary>Sets a trial peg 8 cm off, runs a program that refines it, and gives where the peg ends up.</summary>
    public static Spot Refine(this Bench bench, string program, Spot mark, double angle, double distance)
    {
        (Terrain terrain, Spot station) = (bench.World.Terrain, bench.World.Station);
        double bearing = World.TrueBearing(station, mark) + angle + double.RadiansToDegrees(0.08 / distance);
        Spot trial = terrain.From(station, bearing, distance);
        bench.Must($"run {program} distance={Typed(distance)}");
        bench.Round(mark, trial);
        return terrain.From(trial, bearing + 90, bench.Must("finish")["result"].Number("right"));
    }

    /// <summary>
    /// Sets up at a trial spot, shifts as the program says, does so again as the check, and gives the final spot.
    /// </summary>
    public static Spot LineIn(this Bench bench, string program, Spot start, Spot end, Spot trial, double heading)
    {
        double Paced(Spot to) => Math.Round(World.TrueDistance(trial, to));
        bench.Must($"run {program} to_start={Typed(Paced(start))} to_end={Typed(Paced(end))}");
        for (int pass = 0; pass < 2; pass++)
        {
            bench.World.SetUp(trial, 1.5);
            trial = bench.World.Terrain.From(trial, heading + 90, bench.Round(start, end)["shift"].Number("right"));
        }

        bench.Must("finish");
        return trial;
    }

    /// <summary>How far a spot truly lies to the right of a line.</summary>
    public static double RightOf(this Spot spot, Spot start, double bearing) =>
        World.TrueDistance(start, spot) * Math.Sin(double.DegreesToRadians(World.TrueBearing(start, spot) - bearing));
}
