using Alidade.Simulator.Demos;
using Alidade.Simulator.Rig;

namespace Alidade.Simulator.Web;

/// <summary>The site: the mark A on a hilltop, and three landmarks that can be seen from it.</summary>
internal sealed class Hill
{
    public const string Station = "A", Backsight = "TOWER";

    private static readonly (string Id, double Bearing, double Distance)[] Landmarks =
        [("CROSS", 165, 520), ("MAST", 280, 760), (Backsight, 35, 640)];

    private readonly World _world;

    public Hill(World world)
    {
        _world = world;
        Terrain terrain = world.Terrain;
        Top = terrain.At(terrain.Origin.North, terrain.Origin.East);
        for (Spot higher; (higher = HighestNear(terrain, Top)).Height > Top.Height;)
            Top = higher;
        foreach ((string id, double bearing, double distance) in Landmarks)
        {
            Spot foot = terrain.From(Top, bearing, distance);
            double skyline = Enumerable.Range(1, 100)
                .Max(i => (terrain.From(Top, bearing, distance * i / 100).Height - Top.Height - Surveyor.TripodHeight) * 100 / i);
            world.AddMark(id,
                foot with { Height = Math.Max(foot.Height + 24, Top.Height + Surveyor.TripodHeight + skyline + 14) });
        }

        world.AddMark(Station, Top);
    }

    public Spot Top { get; }

    /// <summary>
    /// Calibrates a new instrument and gives it a job with the known points. The keypad offers the last of them first.
    /// </summary>
    public void Prepare(Bench bench, SerialLog log)
    {
        try
        {
            bench.Provision();
            bench.CalibrateFromCertificate();
        }
        catch (InvalidOperationException e)
        {
            bench.Send("cancel");
            log.Note($"This rig could not be calibrated. {e.Message}");
        }

        bench.Must("job new name=hill");
        foreach ((string id, _, _) in Landmarks)
        {
            Spot top = _world.Marks[id];
            bench.Must($"point add id={id} north={top.North:F4} east={top.East:F4} height={top.Height:F4} code=TRIG");
        }

        bench.AddPoint(Station, Top);
    }

    private static Spot HighestNear(Terrain terrain, Spot spot)
    {
        IEnumerable<int> steps = Enumerable.Range(-20, 41).Select(i => 10 * i);
        return steps.SelectMany(_ => steps, (north, east) => terrain.At(spot.North + north, spot.East + east))
            .MaxBy(each => each.Height);
    }
}
