using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;

namespace Alidade.Simulator.Demos;

/// <summary>A day's survey of a hill, and its errors. Angles are degrees and lengths metres.</summary>
public sealed class FieldDay(Bench bench, int seed, bool removesDrift)
{
    public const int StationCount = 3;
    public const int Stages = StationCount + 1;

    // More shots on the wider rings, so that they are evenly spread.
    private static readonly (double Radius, int Shots)[] Rings = [(20, 6), (43, 11), (66, 17), (89, 22)];

    private readonly Dice _staffHolder = new(seed, "staff holder");
    private readonly List<Spot> _shot = [];

    public Bench Bench { get; } = bench;

    public ErrorTally Bearing { get; } = new();

    public ErrorTally Zenith { get; } = new();

    public ErrorTally Distance { get; } = new();

    public ErrorTally Across { get; } = new();

    public ErrorTally Position { get; } = new();

    public ErrorTally Height { get; } = new();

    public ErrorTally TrigHeight { get; } = new();

    public ErrorTally BaroHeight { get; } = new();

    /// <summary>The instrument's own list of points at the end of the day.</summary>
    public IReadOnlyList<SerialRecord> Points { get; private set; } = [];

    private World World => Bench.World;

    private Terrain Terrain => World.Terrain;

    public void Survey(Action stageDone)
    {
        Spot a = Terrain.From(Terrain.Origin, 0, 0);
        (string Id, Spot Spot)[] stations = [("A", a), ("B", Terrain.From(a, 65, 120)), ("C", Terrain.From(a, 125, 115))];
        Bench.Must("job new name=hill");
        foreach ((string id, Spot spot) in stations)
            Bench.AddPoint(id, spot);

        for (int i = 0; i < StationCount; i++)
        {
            (string nextId, Spot next) = stations[(i + 1) % StationCount];
            World.WalkTo(stations[i].Spot);
            Bench.Occupy(stations[i].Id, stations[i].Spot, 1.45 + (0.05 * i));
            Bench.Backsight(nextId, next);
            ShootDetail(i, a);
            ShootGround();
            SightDistantMark($"SPIRE{i + 1}", Bench.MarkAt(30 + (130 * i), 1 + i, 900 + (600 * i)));
            Bench.Stadia(nextId, next, face: 2);
            Bench.Stadia(stations[(i + 2) % StationCount].Id, stations[(i + 2) % StationCount].Spot);
            Bench.Stadia("TP", Terrain.From(a, 95, 68), code: "CONTROL");
            stageDone();
        }

        if (World.Spec.Chips.Barometer != Rig.Chips.BarometerChip.None)
            CarryBarometer(stations[^1].Id, stations[^1].Spot);
        Points = [.. Bench.Must("point list").All("point")];
        stageDone();
    }

    // A track's two edges from A, a fenced paddock from B, and a break line and trees from C. Places are metres from A.
    private void ShootDetail(int station, Spot a)
    {
        void Line(string code, string last, params (double North, double East)[] places)
        {
            foreach ((int i, (double north, double east)) in places.Index())
            {
                string mark = i == places.Length - 1 ? last : i == 0 && last != "" ? ".1" : "";
                Shoot(Terrain.At(a.North + north, a.East + east), 1, code + mark);
            }
        }

        if (station == 0)
        {
            (double North, double East)[] track =
                [(-72, -48), (-52, -36), (-30, -31), (-6, -31), (17, -27), (38, -16), (57, 1), (78, 27)];
            Line("TRACK", ".2", track);
            Line("TRACK", ".2", [.. track.Select(edge => (edge.North - 1.2, edge.East + 4))]);
        }
        else if (station == 1)
        {
            Line("FENCE", ".3", (68, 92), (104, 86), (112, 122), (106, 158), (66, 164), (62, 128));
        }
        else
        {
            Line("BREAK", ".2", (-112, 36), (-101, 62), (-98, 90), (-90, 118), (-72, 142), (-48, 160));
            Line("TREE", "", (-40, 70), (-34, 82), (-44, 112));
        }
    }

    private void ShootGround()
    {
        foreach ((double radius, int shots) in Rings)
        {
            for (int i = 0; i < shots; i++)
            {
                double bearing = (i + _staffHolder.Between(-0.2, 0.2)) * 360 / shots;
                Spot foot = Terrain.From(World.Station, bearing, radius + _staffHolder.Between(-4, 4));
                if (_shot.All(earlier => World.TrueDistance(earlier, foot) > 8))
                    Shoot(foot, 1 + (i % 2), "GROUND");
            }
        }
    }

    private void Shoot(Spot foot, int face, string code)
    {
        _shot.Add(foot);
        Tally(Bench.Stadia($"{_shot.Count}", foot, face, code), foot);
    }

    private void Tally(SerialRecord shot, Spot truth)
    {
        double distance = World.TrueDistance(World.Station, truth);
        double bearing = double.Ieee754Remainder(shot.Number("bearing") - World.TrueBearing(World.Station, truth), 360);
        Bearing.Add(bearing, shot.Number("sd_bearing"));
        Zenith.Add(shot.Number("zenith") - World.Sight.ZenithDegrees, shot.Number("sd_zenith"));
        Distance.Add(shot.Number("distance") - distance, shot.Number("sd_distance"));
        Across.Add(distance * double.DegreesToRadians(bearing), distance * double.DegreesToRadians(shot.Number("sd_bearing")));
        Position.Add(
            double.Hypot(shot.Number("north") - truth.North, shot.Number("east") - truth.East),
            double.Hypot(shot.Number("sd_north"), shot.Number("sd_east")));
        Height.Add(shot.Number("height") - truth.Height, shot.Number("sd_height"));
    }

    // Its position is taken from a map, and its height from the zenith angle.
    private void SightDistantMark(string id, Spot mark)
    {
        Bench.Must($"point add id={id} north={Crew.Typed(mark.North)} east={Crew.Typed(mark.East)} code=SPIRE");
        World.AimAt(mark);
        SerialRecord shot = Bench.Measure($"shot id={id}")["shot"];
        TrigHeight.Add(shot.Number("height") - mark.Height, shot.Number("sd_height"));
    }

    private void CarryBarometer(string startId, Spot start)
    {
        string Temperature() => $"temp={Crew.Typed(Math.Round(World.Air.Celsius, 1))}";
        var truth = new Dictionary<string, double>();
        var withDrift = new List<SerialRecord>();
        Bench.Must($"baro start id={startId} {Temperature()}");
        for (int i = 1; i <= 4; i++)
        {
            Spot spot = Terrain.From(start, 40 * i, 350);
            World.WalkTo(spot, TimeSpan.FromMinutes(6));
            truth[$"H{i}"] = spot.Height;
            withDrift.Add(Bench.Must($"baro point id=H{i} {Temperature()}")["baro"]);
        }

        World.WalkTo(start, TimeSpan.FromMinutes(6));
        Reply closed = Bench.Must($"baro close {Temperature()}");
        foreach (SerialRecord point in removesDrift ? closed.All("baro-height") : withDrift)
            BaroHeight.Add(point.Number("height") - truth[point.Text("id")], point.Number("sd_height"));
    }
}
