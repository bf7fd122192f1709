namespace Alidade.Hal
{
    /// <summary>What a driver found. Only with <see cref="Ok"/> does it give a value.</summary>
    public enum SensorStatus
    {
        Ok,

        /// <summary>Nothing answers: unplugged, unpowered, or the data line is stuck high.</summary>
        NoAnswer,
        StuckLow,

        /// <summary>Parity, CRC or framing is wrong.</summary>
        BadFrame,

        /// <summary>Something answers, but it is not the chip that the settings name.</summary>
        WrongChip,

        /// <summary>The chip flags an error of its own.</summary>
        ChipError,
        WeakMagnet,
        StrongMagnet,
        Overspeed,
        Undervoltage,

        /// <summary>The chip lost its configuration. The driver sets it up again on the next read.</summary>
        WasReset,

        /// <summary>The chip is being set up. Read again shortly.</summary>
        Starting,
        OutOfRange,
    }
}
