using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;

namespace Alidade.Simulator.Demos;

/// <summary>Two units in one weather, and a hill 100 m high that they measure by each of the four methods of §23.</summary>
public sealed class BaroHill
{
    /// <summary>The path has a point every 20 m of height: P0 at the foot and P5 at the top.</summary>
    private const int Top = 5;

    private readonly Spot _foot;
    private TimeSpan _now;

    /// <summary>The other unit's clock is five minutes ahead.</summary>
    public BaroHill(DemoContext context, Weather weather)
    {
        var terrain = new Terrain(context.Seed);
        Rover = context.NewBench(terrain, weather);
        Other = context.NewBench(terrain, weather, TimeSpan.FromMinutes(5), unit: 1);
        _foot = Rover.World.Station;
        Pass(1);
    }

    public Bench Rover { get; }

    public Bench Other { get; }

    /// <summary>The time on the rig, which both units have reached.</summary>
    public TimeSpan Now => _now;

    public (SerialRecord Rover, SerialRecord Other) Calibrate()
    {
        (SerialRecord, SerialRecord) results = (Rover.CalibrateAneroid(), Other.CalibrateAneroid());
        _now = Rover.World.Time.Elapsed;
        Pass(1);
        return results;
    }

    /// <summary>One loop of up and down after another, while the base logs every ten minutes at the foot.</summary>
    public void BaseAndRover(ErrorTally errors, int climbs = 1)
    {
        Move(0, 0, 1);
        Other.Must("baro base minutes=10");
        Pass(3);
        Other.Must("baro mark");
        Start(Rover);
        for (int step = 1; step < climbs * 2 * Top; step++)
        {
            int point = Top - Math.Abs((step % (2 * Top)) - Top);
            Move(point, 0, 7);
            Read(Rover, point);
        }

        Move(0, 0, 7);
        Other.Must("baro mark");
        Rover.Must($"baro close {Rover.AirTemp()}");
        Other.Must("baro stop");
        Match(errors);
    }

    /// <summary>Each unit in turn passes the other, and they meet again at the top.</summary>
    public void Leapfrog(ErrorTally errors)
    {
        Move(0, 0, 1);
        Start(Rover);
        Start(Other);
        for (int step = 1; step <= Top + 1; step++)
        {
            int ahead = Math.Min(step, Top);
            (int rover, int other) = step % 2 == 1 ? (ahead, step - 1) : (step - 1, ahead);
            Move(rover, other, 7);
            Read(Rover, rover);
            Read(Other, other);
        }

        Match(errors);
    }

    /// <summary>Up and down again in half an hour.</summary>
    public void OutAndBack(ErrorTally errors, ErrorTally withDrift)
    {
        Move(0, 0, 1);
        Start(Rover);
        for (int point = 1; point <= Top; point++)
        {
            Move(point, 0, 4);
            Add(withDrift, [Read(Rover, point)]);
        }

        Move(0, 0, 10);
        Add(errors, Rover.Must($"baro close {Rover.AirTemp()}").All("baro-height"));
    }

    /// <summary>From the known foot to the known top.</summary>
    public void Interpolate(ErrorTally errors)
    {
        Move(0, 0, 1);
        Start(Rover);
        for (int point = 1; point < Top; point++)
        {
            Move(point, 0, 7);
            Read(Rover, point);
        }

        Move(Top, 0, 7);
        Add(errors, Rover.Must($"baro close id=P{Top} height={Crew.Typed(At(Top).Height)}").All("baro-height"));
    }

    private static SerialRecord Read(Bench unit, int point) => unit.Must($"baro point id=P{point} {unit.AirTemp()}")["baro"];

    private Spot At(int point) => new(_foot.North + (100 * point), _foot.East, _foot.Height + (20 * point));

    private void Start(Bench unit) => unit.Must($"baro start id=P0 height={Crew.Typed(_foot.Height)} {unit.AirTemp()}");

    private void Move(int roverTo, int otherTo, double minutes)
    {
        Rover.World.WalkTo(At(roverTo), TimeSpan.Zero);
        Other.World.WalkTo(At(otherTo), TimeSpan.Zero);
        Pass(minutes);
    }

    private void Pass(double minutes)
    {
        _now += TimeSpan.FromMinutes(minutes);
        Rover.WaitUntil(_now);
        Other.WaitUntil(_now);
    }

    private void Match(ErrorTally errors)
    {
        Rover.TakeRecordOf(Other);
        Add(errors, Rover.Must("baro match").All("baro-height"));
        _now = Rover.World.Time.Elapsed;
    }

    private void Add(ErrorTally errors, IEnumerable<SerialRecord> heights)
    {
        foreach (SerialRecord height in heights)
            errors.Add(height.Number("height") - At(height.Text("id")[1] - '0').Height, height.Number("sd_height"));
    }
}
