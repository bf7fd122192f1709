namespace Alidade.Simulator.Rig;

/// <summary>The rig's true time, which passes only when something spends it.</summary>
public sealed class VirtualTime
{
    public long Microseconds { get; private set; }

    public TimeSpan Elapsed => TimeSpan.FromMicroseconds(Microseconds);

    public void Spend(long microseconds)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(microseconds);
        Microseconds += microseconds;
    }
}
