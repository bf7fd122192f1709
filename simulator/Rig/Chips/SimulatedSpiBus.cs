using Alidade.Hal;

namespace Alidade.Simulator.Rig.Chips;

/// <summary>An ESP32 bus: one mode and clock for every chip on it. What the real one would get wrong silently throws.</summary>
internal sealed class SimulatedSpiBus(IStimulus stimulus, SpiChip?[] chips) : ISpiBus
{
    private const int MaxClockHz = 26_000_000;
    private const int MaxBytes = 16_384;

    // Driving the select line and entering the native driver. It also gives SSI and the SCL3300 their pause between frames.
    private const int OverheadMicroseconds = 40;

    private int _mode;
    private int _clockHz;

    public void Open(int mode, int clockHz)
    {
        if (mode is < 0 or > 3)
            throw new ArgumentOutOfRangeException(nameof(mode), mode, "SPI has modes 0 to 3.");
        if (clockHz is <= 0 or > MaxClockHz)
            throw new ArgumentOutOfRangeException(nameof(clockHz), clockHz, "The ESP32 clocks full duplex at up to 26 MHz.");
        (_mode, _clockHz) = (mode, clockHz);
    }

    public void Close() => _clockHz = 0;

    public void Transfer(int selectLine, byte[] send, byte[] receive)
    {
        if (_clockHz == 0)
            throw new InvalidOperationException("Open the SPI bus before a transfer.");
        if (selectLine < 0 || selectLine >= chips.Length)
            throw new ArgumentOutOfRangeException(nameof(selectLine), selectLine, "The bus has no such select line.");
        if (send.Length != receive.Length || send.Length is 0 or > MaxBytes)
            throw new ArgumentException("The ESP32 needs two equally long buffers of 1 to 16,384 bytes.", nameof(receive));

        ReadOnlySpan<byte> command = send == receive ? [.. send] : send;
        Array.Fill(receive, byte.MaxValue);
        chips[selectLine]?.Transfer(_mode, _clockHz, command, receive);
        stimulus.Spend(OverheadMicroseconds + send.Length * 8_000_000L / _clockHz);
    }
}
