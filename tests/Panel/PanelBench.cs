using Alidade.Loop;
using Alidade.Panel;
using Alidade.Simulator.Demos;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;

namespace Alidade.Tests.Panel;

/// <summary>A calibrated, noiseless instrument with a panel, in still air.</summary>
internal sealed class PanelBench
{
    private Theodolite _firmware;

    public PanelBench(DisplayKind display = DisplayKind.Ssd1306, Spot? origin = null, RigSpec spec = null)
    {
        Bench = new Bench(
            (spec ?? RigSpec.Precision.WithoutNoise()) with { Display = display },
            seed: 1,
            firmware: board =>
            {
                _firmware = new Theodolite(board);
                return () =>
                {
                    bool busy = _firmware.Turn();
                    Bench?.World.Time.Spend(busy ? (long)BusyTurn.TotalMicroseconds : 0);
                    return busy;
                };
            },
            terrain: new Terrain(1, origin ?? new Spot(1000, 2000, 500)),
            weather: Weather.Still(new Air(955, 12, 50)));
        Bench.Provision();
        Bench.CalibrateFromCertificate();
        Bench.PowerCycle(keepClock: true);
    }

    public Bench Bench { get; }

    public World World => Bench.World;

    public FrontPanel Panel => _firmware.Panel;

    public DisplayChip Display => Bench.Board.Panel.Display;

    /// <summary>How long each busy turn of the main loop takes on the rig's clock, beyond its buses and flash.</summary>
    public TimeSpan BusyTurn { get; set; }

    /// <summary>Sets up on A and orients on B, by cable.</summary>
    public PanelBench OnStation()
    {
        Spot a = World.AddMark("A", World.Station), b = World.AddMark("B", World.Terrain.From(a, 0, 100));
        Bench.AddPoint("A", a);
        Bench.AddPoint("B", b);
        Bench.Occupy("A", a);
        Bench.Backsight("B", b);
        return this;
    }

    public SerialRecord[] Press(string keys) => [.. Bench.Press(keys).Select(SerialRecord.Parse)];

    public string Picture() => Bench.Board.Panel.Picture();
}
