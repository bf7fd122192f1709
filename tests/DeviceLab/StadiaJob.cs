using Alidade.Simulator.Rig;
using static System.FormattableString;

namespace Alidade.DeviceLab;

/// <summary>A detail survey of any size, on the instrument that costs the firmware most.</summary>
public sealed class StadiaJob
{
    private const int Harmonics = 16;

    private readonly string _stationId, _backsightId;

    /// <summary>Provisions the bench, loads its calibration and sets up on the first mark.</summary>
    public StadiaJob(Bench bench, string stationId = "A", string backsightId = "B")
    {
        (Bench, _stationId, _backsightId) = (bench, stationId, backsightId);
        bench.Provision();
        foreach (string line in bench.Certificate(Harmonics))
            bench.Must(line);
        Spot station = Ground.Origin;
        AddPoint(stationId, station);
        AddPoint(backsightId, Ground.From(station, 40, 300));
        bench.World.SetUp(station, 1.5);
        SetUp();
    }

    public Bench Bench { get; }

    private Terrain Ground => Bench.World.Terrain;

    /// <summary>Two heads on each circle, and a tilt sensor.</summary>
    public static RigSpec Dearest(RigSpec preset) =>
        preset with { Chips = preset.Chips with { HorizontalHeads = 2, VerticalHeads = 2, Tilt = true } };

    /// <summary>Enters the station and sights back.</summary>
    public void SetUp()
    {
        Bench.Must($"station id={_stationId} hi=1.5");
        Bench.World.AimAt(Bench.World.Marks[_backsightId], 1.5);
        Bench.Must($"backsight id={_backsightId}");
    }

    /// <summary>Aims at the staff on a spot that the number picks, and gives the command for its shot.</summary>
    public string Aim(int number, string more = "code=GND")
    {
        // The golden angle spreads any run of shots round the circle.
        StaffReading staff = Bench.World.ReadStaff(Ground.From(Ground.Origin, number * 137.508, 15 + (number * 37 % 120)));
        return Invariant($"shot {more} upper={staff.Upper:F3} middle={staff.Middle:F3} lower={staff.Lower:F3}");
    }

    private void AddPoint(string id, Spot spot)
    {
        Bench.World.AddMark(id, spot);
        Bench.Must(Invariant($"point add id={id} north={spot.North:F4} east={spot.East:F4} height={spot.Height:F4}"));
    }
}
