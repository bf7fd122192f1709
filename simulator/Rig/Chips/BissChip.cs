namespace Alidade.Simulator.Rig.Chips;

internal sealed class BissChip(HeadMount mount, int bits, int polynomial) : AngleChip(mount, bits, 2, 10_000_000)
{
    protected override void Answer(ReadOnlySpan<byte> command, Span<byte> reply)
    {
        if (IsStarting())
            return;
        long data = Count() << 2 | (Fault == ChipFault.WeakMagnet ? 0b10L : 0b11L);
        int crcBits = int.Log2(polynomial);
        int crc = Crc(data, Bits + 2, polynomial) ^ ((1 << crcBits) - 1);
        data ^= Damage(Bits + 2);

        // Two clocks pass before the acknowledge, whose length varies. Then come the start bit and an idle CDS.
        int acknowledgeBits = Random.Next(1, 14);
        UInt128 frame = (UInt128)0b11 << (acknowledgeBits + 2) | 0b10;
        frame = (frame << (Bits + 2) | (ulong)data) << crcBits | (uint)crc;
        ShiftOut(frame, 2 + acknowledgeBits + 2 + Bits + 2 + crcBits, reply);
    }
}
