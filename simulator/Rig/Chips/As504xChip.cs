using System.Buffers.Binary;

namespace Alidade.Simulator.Rig.Chips;

/// <summary>AS5047P or AS5048A. The answer to a command waits, however long, for the next frame.</summary>
internal sealed class As504xChip(HeadMount mount, bool isAs5047p) : AngleChip(mount, 14, 1, 10_000_000)
{
    private const int FramingError = 1;
    private const int InvalidCommand = 2;
    private const int ParityError = 4;

    private int _errors;
    private int _nextReply;

    public override void PowerOn()
    {
        base.PowerOn();
        (_errors, _nextReply) = (0, 0);
    }

    protected override void Answer(ReadOnlySpan<byte> command, Span<byte> reply)
    {
        bool starting = IsStarting();
        ShiftOut((uint)_nextReply, 16, reply);
        int word = command.Length == 2 ? BinaryPrimitives.ReadUInt16BigEndian(command) : -1;
        int data = word switch
        {
            < 0 => Raise(FramingError),
            _ when int.IsOddInteger(int.PopCount(word)) => Raise(ParityError),
            0 => 0,
            _ when (word & 0x4000) == 0 => Raise(InvalidCommand),
            _ => Register(word & 0x3FFF, starting),
        };
        _nextReply = _errors == 0 ? data : data | 0x4000;
        _nextReply |= (int.PopCount(_nextReply) & 1) << 15;
        if (word == 0xFFFF)
            _nextReply ^= (int)Damage(Bits);
    }

    private int Register(int address, bool starting)
    {
        bool weak = Fault == ChipFault.WeakMagnet;
        switch (address, isAs5047p)
        {
            case (0x3FFF, _) or (0x3FFE, true):
                return starting ? 0 : (int)Count();
            case (0x3FFD, true) or (0x3FFE, false):
                return weak ? 0x0400 : 0x1200;
            case (0x3FFC, true) or (0x3FFD, false):
                return (starting ? 0 : 0x100) | (weak ? 0x8FF : 0x080);
            case (0x0001, _):
                (int errors, _errors) = (_errors, 0);
                return errors;
            default:
                return Raise(InvalidCommand);
        }
    }

    private int Raise(int error)
    {
        _errors |= error;
        return 0;
    }
}
