using Alidade.Hal;

namespace Alidade.Simulator.Rig;

/// <summary>The ESP32's clock: it counts in ticks of 10 ms and has no battery of its own.</summary>
public sealed class SimulatedClock(VirtualTime time) : IClock
{
    private const long TickMicroseconds = 10_000;

    private long _poweredAt, _utcAtTimeZero;

    public long UptimeMs => (time.Microseconds - _poweredAt) / TickMicroseconds * 10;

    public long UtcSeconds
    {
        get => (_utcAtTimeZero + time.Microseconds) / 1_000_000;
        set => _utcAtTimeZero = (value * 1_000_000) - time.Microseconds;
    }

    public void Sleep(int milliseconds) => time.Spend((Math.Max(milliseconds, 0) + 9L) / 10 * TickMicroseconds);

    internal void PowerOn() => (_poweredAt, UtcSeconds) = (time.Microseconds, 0);
}
