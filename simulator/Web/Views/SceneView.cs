using Alidade.Simulator.Rig;

namespace Alidade.Simulator.Web;

/// <param name="Ground">The elevation in degrees at which it appears, for each whole degree of bearing.</param>
internal sealed record GroundRing(double Distance, float[] Ground);

/// <param name="Foot">From the trunnion axis to the ground under it: east, north and up.</param>
internal sealed record Standing(string Name, Spot Place, double[] Foot, double Height);

/// <summary>The land as it appears from one set-up.</summary>
/// <param name="Rings">From the farthest to the nearest.</param>
/// <param name="Trees">Each is a foot's east, north and up, and a height.</param>
internal sealed record SceneView(GroundRing[] Rings, Standing[] Marks, float[][] Trees)
{
    private const int RingCount = 56, Copses = 110, TreesInACopse = 9;
    private const double NearestRing = 1.5, FarthestRing = 4000, Clearing = 170;

    public long Revision { get; } = Revisions.Next();

    public static SceneView Of(World world, int seed)
    {
        GroundRing[] rings = [.. Enumerable.Range(0, RingCount)
            .Select(i => FarthestRing * Math.Pow(NearestRing / FarthestRing, i / (RingCount - 1.0)))
            .Select(distance =>
                new GroundRing(distance, [.. Enumerable.Range(0, 360).Select(bearing => Ground(bearing, distance))]))];
        Standing[] marks = [.. world.Marks.Select(mark =>
        {
            Spot foot = world.Terrain.At(mark.Value.North, mark.Value.East);
            return new Standing(mark.Key, mark.Value, Vector(world.LineTo(foot, 0)), mark.Value.Height - foot.Height);
        })];
        return new SceneView(rings, marks, [.. Woods(world, seed)]);

        float Ground(int bearing, double distance) =>
            (float)Math.Round(90 - world.LineTo(world.Terrain.From(world.Station, bearing, distance), 0).ZenithDegrees, 3);
    }

    public static double[] Vector(Direction line) => [line.East, line.North, line.Up];

    /// <summary>Whether the ground lies between the telescope and a point this high above a spot.</summary>
    public static bool IsHidden(World world, Spot spot, double height)
    {
        const int Steps = 24;
        Direction line = world.LineTo(spot, height);
        double distance = World.TrueDistance(world.Station, spot);
        return Enumerable.Range(1, Steps - 1).Any(i =>
            world.LineTo(world.Terrain.From(world.Station, line.BearingDegrees, distance * i / Steps), 0)
                .Up > line.Up * i / Steps);
    }

    // Trees are scenery, so none is drawn where it would stand in the way of the work.
    private static IEnumerable<float[]> Woods(World world, int seed)
    {
        var dice = new Dice(seed, "trees");
        Terrain terrain = world.Terrain;
        Direction[] sights = [.. world.Marks.Values.Select(mark => world.LineTo(mark, 0))];
        for (int copse = 0; copse < Copses; copse++)
        {
            Spot middle = terrain.From(terrain.Origin, dice.Between(0, 360), 1600 * Math.Sqrt(dice.Between(0, 1)));
            for (int i = 0; i < TreesInACopse; i++)
            {
                Direction foot = world.LineTo(terrain.From(middle, dice.Between(0, 360), dice.Between(0, 55)), 0);
                double height = dice.Between(7, 15);
                if (foot.Length > Clearing
                    && !sights.Any(sight =>
                        foot.Length < sight.Length && Math.Abs(Arc.Wrap180(sight.BearingDegrees - foot.BearingDegrees)) < 2))
                {
                    yield return [(float)foot.East, (float)foot.North, (float)foot.Up, (float)height];
                }
            }
        }
    }
}
