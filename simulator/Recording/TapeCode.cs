namespace Alidade.Simulator.Recording
{
    /// <summary>
    /// What starts each entry of a tape. A call's arguments follow its code, then its results. The player compiles this
    /// file for the device too, so it is C# 9. A tape never outlives the build that made it, so codes may change freely.
    /// </summary>
    public enum TapeCode
    {
        End,
        PowerOn,
        Turn,
        TurnResult,

        /// <summary>A file's length and a stretch of its bytes, as set by the world: at the start, or by a fault.</summary>
        FileChanged,
        FileLost,
        InstrumentEnd,

        Uptime,
        ReadUtc,
        SetUtc,
        Sleep,
        AngleBusOpen,
        AngleBusTransfer,
        TiltBusOpen,
        TiltBusTransfer,
        BarometerRegisters,
        BarometerOpen,
        BarometerMeasure,
        Trigger,
        Led,
        Buzzer,
        Battery,
        SerialRead,
        SerialWrite,
        UsbRead,
        UsbWrite,
        FlashList,
        FlashLength,
        FlashRead,
        FlashAppend,
        FlashDelete,
        PanelWrite,
        PanelRead,
        Doze,

        /// <summary>Added to a call's code if it threw. A <see cref="TapeFailure"/> and a message replace its results.</summary>
        Threw = 0x80,
    }

    public enum TapeFailure
    {
        InputOutput,

        /// <summary>The run ends here: nothing more is recorded until the next power-on.</summary>
        PowerLost,
    }
}
