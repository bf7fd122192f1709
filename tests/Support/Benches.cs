using Alidade.Simulator.Demos;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;

namespace Alidade.Tests.Support;

/// <summary>Instruments ready for a test.</summary>
public static class Benches
{
    /// <summary>No noise, and the staff and tilt readings unrounded. Its curves, axis errors and mislevel are all there.</summary>
    public static RigSpec Noiseless => RigSpec.Precision.WithoutNoise().WithDitheredTilt();

    public static Bench Uncalibrated(RigSpec spec = null, int seed = 1, Terrain terrain = null, Weather weather = null)
    {
        var bench = new Bench(spec ?? Noiseless, seed, terrain: terrain, weather: weather);
        bench.Provision();
        return bench;
    }

    public static Bench Calibrated(RigSpec spec = null, int seed = 1, Terrain terrain = null, Weather weather = null)
    {
        Bench bench = Uncalibrated(spec, seed, terrain, weather);
        bench.CalibrateFromCertificate();
        return bench;
    }

    /// <summary>Calibrated, set up on the point A and oriented on B, 100 m to its north.</summary>
    public static Bench OnStation(RigSpec spec = null, int seed = 1, Terrain terrain = null)
    {
        Bench bench = Calibrated(spec, seed, terrain);
        Spot a = bench.World.AddMark("A", bench.World.Station);
        Spot b = bench.World.AddMark("B", bench.World.Terrain.From(a, 0, 100));
        bench.AddPoint("A", a);
        bench.AddPoint("B", b);
        bench.Occupy("A", a);
        bench.Backsight("B", b);
        return bench;
    }

    public static string[] Warnings(this SerialRecord record) => record.Has("warn") ? record.Text("warn").Split(',') : [];
}
