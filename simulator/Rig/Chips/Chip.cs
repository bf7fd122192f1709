namespace Alidade.Simulator.Rig.Chips;

/// <summary>What all simulated chips share: a supply and a fault.</summary>
internal abstract class Chip
{
    private bool _badFramePending;

    /// <summary>The lasting fault. Reset and BadFrame happen once and never stand here.</summary>
    protected ChipFault Fault { get; private set; }

    public void SetFault(ChipFault fault)
    {
        switch (fault)
        {
            case ChipFault.Reset:
                BrownOut();
                break;
            case ChipFault.BadFrame:
                _badFramePending = true;
                break;
            default:
                if (Fault == ChipFault.Unplugged)
                    PowerOn();
                if (fault == ChipFault.Frozen && Fault != ChipFault.Frozen)
                    Freeze();
                _badFramePending = false;
                Fault = fault;
                break;
        }
    }

    /// <summary>Default registers, and ready at once: every chip starts long before the ESP32 has.</summary>
    public abstract void PowerOn();

    protected virtual void BrownOut() => PowerOn();

    /// <summary>Takes the sample that a frozen chip will repeat.</summary>
    protected abstract void Freeze();

    /// <summary>True once after a bad frame was asked for.</summary>
    protected bool TakeBadFrame()
    {
        bool pending = _badFramePending;
        _badFramePending = false;
        return pending;
    }
}
