using Alidade.Simulator.Rig;
using static System.FormattableString;

namespace Alidade.DeviceLab;

/// <summary>A detail survey of any size, on the instrument that costs the firmware most.</summary>
public sealed class StadiaJob
{
    private const int Harmonics = 16;

    /// <summary>Provisions the bench, loads its calibration and sets up on the mark A.</summary>
    public StadiaJob(Bench bench)
    {
        Bench = bench;
        bench.Provision();
        foreach (string line in bench.Certificate(Harmonics))
            bench.Must(line);
        Spot station = Ground.Origin;
        AddPoint("A", station);
        AddPoint("B", Ground.From(station, 40, 300));
        bench.World.SetUp(station, 1.5);
        SetUp();
    }

    public Bench Bench { get; }

    private Terrain Ground => Bench.World.Terrain;

    /// <summary>Two heads on each circle, and a tilt sensor.</summary>
    public static RigSpec Dearest(RigSpec preset) =>
        preset with { Chips = preset.Chips with { HorizontalHeads = 2, VerticalHeads = 2, Tilt = true } };

    /// <summary>Enters the station A and sights B.</summary>
    public void SetUp()
    {
        Bench.Must("station id=A hi=1.5");
        Bench.World.AimAt(Bench.World.Marks["B"], 1.5);
        Bench.Must("backsight id=B");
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
