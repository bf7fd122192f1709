namespace Alidade.Simulator.Rig.Chips;

/// <summary>The burst read of the angle, and the user's byte.</summary>
internal sealed class Mt6835Chip(HeadMount mount) : AngleChip(mount, 21, 3, 16_000_000)
{
    private byte _userId;

    public override void PowerOn()
    {
        base.PowerOn();
        _userId = 0;
    }

    protected override void Answer(ReadOnlySpan<byte> command, Span<byte> reply)
    {
        if (IsStarting() || command.Length < 3)
            return;

        // The output floats while the opcode and address come in.
        Span<byte> data = reply[2..];
        data.Clear();
        switch (command[0] << 8 | command[1])
        {
            case 0xA003:
                long word = Count() << 3 | (Fault == ChipFault.WeakMagnet ? 0b010L : 0);
                ShiftOut((ulong)(word ^ Damage(24)) << 8 | (uint)Crc(word, 24, 0x107), 32, data);
                break;
            case 0x3001:
                data[0] = _userId;
                break;
            case 0x6001:
                _userId = command[2];
                break;
        }
    }
}
