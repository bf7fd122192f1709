namespace Alidade.Simulator.Web;

/// <summary>All that the page can see of a stage at one moment. A real instrument has neither view nor scene.</summary>
internal sealed record Snapshot(InstrumentView? Instrument, JobView Job, SceneView? Scene, PressureView Pressure);

/// <summary>Numbers that only grow, even from one run to the next, so an open page can tell what is new to it.</summary>
internal static class Revisions
{
    private static long _last = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds() * 1000;

    public static long Next() => Interlocked.Increment(ref _last);
}
