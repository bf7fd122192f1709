namespace Alidade.Simulator.Rig.Chips;

internal abstract class SpiChip(int mode, int maxClockHz, Random random) : Chip
{
    protected Random Random => random;

    /// <summary>One frame. The reply comes in full of ones, which is what an undriven line reads.</summary>
    public void Transfer(int busMode, int clockHz, ReadOnlySpan<byte> command, Span<byte> reply)
    {
        if (Fault == ChipFault.Unplugged)
            return;
        if (busMode == mode && clockHz <= maxClockHz)
            Answer(command, reply);
        else
            random.NextBytes(reply);
        if (Fault is ChipFault.StuckHigh or ChipFault.StuckLow)
            reply.Fill(Fault == ChipFault.StuckHigh ? byte.MaxValue : byte.MinValue);
    }

    protected abstract void Answer(ReadOnlySpan<byte> command, Span<byte> reply);

    /// <summary>The mask to flip a measurement by after its check bits are made: mostly nothing, else its top bit.</summary>
    protected long Damage(int width) => TakeBadFrame() ? 1L << (width - 1) : 0;

    /// <summary>Shifts bits out, MSB first, and holds the line low after them.</summary>
    protected static void ShiftOut(UInt128 bits, int width, Span<byte> reply)
    {
        bits <<= 128 - width;
        for (int i = 0; i < reply.Length; i++, bits <<= 8)
            reply[i] = (byte)(bits >> 120);
    }

    /// <summary>Long division, a bit at a time as a chip's shift register does it. The polynomial has its top term.</summary>
    protected static int Crc(long message, int messageBits, int polynomial, int register = 0)
    {
        int width = int.Log2(polynomial);
        for (int bit = messageBits - 1; bit >= 0; bit--)
        {
            register = (register << 1) ^ ((int)((message >> bit) & 1) << width);
            if (register >> width != 0)
                register ^= polynomial;
        }

        return register;
    }
}
