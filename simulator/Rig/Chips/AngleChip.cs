namespace Alidade.Simulator.Rig.Chips;

/// <summary>Where a read head sits, and the chance that it draws on.</summary>
internal sealed record HeadMount(IStimulus Stimulus, int SelectLine, Random Random);

/// <summary>An absolute encoder. It keeps no settings, so all that a reset costs is its start-up time.</summary>
internal abstract class AngleChip(HeadMount mount, int bits, int mode, int maxClockHz) : SpiChip(mode, maxClockHz, mount.Random)
{
    private const int StartUpMicroseconds = 10_000;

    private long _frozenCount;
    private bool _resetPending;
    private long _readyMicroseconds = long.MinValue;

    protected int Bits => bits;

    public override void PowerOn() => (_resetPending, _readyMicroseconds) = (false, long.MinValue);

    // The dip waits for the next frame: one that nobody reads through leaves no trace.
    protected override void BrownOut() => _resetPending = true;

    protected override void Freeze() => _frozenCount = Count();

    protected bool IsStarting()
    {
        if (_resetPending)
        {
            PowerOn();
            _readyMicroseconds = mount.Stimulus.NowMicroseconds + StartUpMicroseconds;
        }

        return mount.Stimulus.NowMicroseconds < _readyMicroseconds;
    }

    protected long Count()
    {
        if (Fault == ChipFault.Frozen)
            return _frozenCount;
        long countsPerTurn = 1L << bits;
        return (long)Math.Round(mount.Stimulus.HeadDegrees(mount.SelectLine) / 360 * countsPerTurn) & (countsPerTurn - 1);
    }
}
