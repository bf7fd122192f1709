namespace Alidade.Simulator.Rig.Chips;

public enum ChipFault
{
    None,

    /// <summary>No power and no answer. The chip comes back with its power-on settings.</summary>
    Unplugged,
    StuckHigh,
    StuckLow,

    /// <summary>Well-formed replies that keep the value of this moment.</summary>
    Frozen,

    /// <summary>One dip in the supply.</summary>
    Reset,

    /// <summary>The next transfer that carries a measurement is spoilt.</summary>
    BadFrame,
    WeakMagnet,
}

/// <summary>A place for a chip. The first four are the angle bus's select lines, in order.</summary>
public enum SensorSlot
{
    Hz,
    Hz2,
    V,
    V2,
    Tilt,
    Barometer,
}
