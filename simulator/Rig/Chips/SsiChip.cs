namespace Alidade.Simulator.Rig.Chips;

internal sealed class SsiChip(HeadMount mount, int bits, bool gray) : AngleChip(mount, bits, 2, 2_000_000)
{
    protected override void Answer(ReadOnlySpan<byte> command, Span<byte> reply)
    {
        if (IsStarting())
            return;
        long count = Count();
        long word = (gray ? count ^ (count >> 1) : count) ^ Damage(Bits);

        // The edge that latches the position samples the line while it is still idle.
        ShiftOut((ulong)(1L << Bits | word), 1 + Bits, reply);
    }
}
