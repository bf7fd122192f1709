using System.Buffers.Binary;

namespace Alidade.Simulator.Rig.Chips;

/// <summary>The SCL3300's accelerations, self-test, status, mode and identity. An answer waits for the next frame.</summary>
internal sealed class Scl3300Chip(IStimulus stimulus, bool dither, Random random) : SpiChip(0, 4_000_000, random)
{
    private const int ModeChanged = 0x02;
    private const int PowerFlag = 0x10;
    private const int Saturated = 0x40;
    private const int ResetMicroseconds = 1000;
    private const double SettleMicroseconds = 100_000;

    private static readonly int[] CountsPerG = [6000, 3000, 12000, 12000];
    private static readonly double[] RangeG = [1.2, 2.4, 0.174, 0.174];

    private readonly int[] _counts = new int[3];
    private readonly double[] _carry = new double[3];
    private int _unreadAxes;
    private int _selfTest;
    private int _mode;
    private int _flags = PowerFlag;
    private uint _nextReply;
    private long _awakeMicroseconds = long.MinValue;
    private long? _modeSetMicroseconds;

    public override void PowerOn()
    {
        (_mode, _flags, _nextReply, _unreadAxes) = (0, PowerFlag, 0, 0);
        (_awakeMicroseconds, _modeSetMicroseconds) = (long.MinValue, null);
    }

    protected override void Freeze() => Sample(CountsPerG[3]);

    protected override void Answer(ReadOnlySpan<byte> command, Span<byte> reply)
    {
        if (stimulus.NowMicroseconds < _awakeMicroseconds)
            return;
        ShiftOut(_nextReply, 32, reply);
        uint frame = command.Length == 4 ? BinaryPrimitives.ReadUInt32BigEndian(command) : 0;
        bool understood = frame == WithCrc(frame >> 8);
        int operation = (int)(frame >> 26);
        int flagsBefore = _flags;
        int data = understood ? Execute(operation, (ushort)(frame >> 8)) : 0;
        int returnStatus = understood && (flagsBefore | _flags) == 0 ? 0b01 : 0b11;
        _nextReply = WithCrc((uint)(operation << 18 | returnStatus << 16 | (data & 0xFFFF)));
        if (operation is >= 1 and <= 3)
            _nextReply ^= (uint)Damage(24);
    }

    private static uint WithCrc(uint top) => top << 8 | (uint)(Crc(top, 24, 0x11D, 0xFF) ^ 0xFF);

    /// <summary>The operation is the register's address, plus 0x20 to write.</summary>
    private int Execute(int operation, int data)
    {
        switch (operation)
        {
            case >= 1 and <= 3:
                return Acceleration(operation - 1);
            case 0x04:
                return _selfTest;
            case 0x06:
                (int flags, _flags) = (_flags, 0);
                return flags;
            case 0x0D:
                return _mode;
            case 0x10:
                return 0xC1;
            case 0x2D when (data & 0x20) != 0:
                PowerOn();
                _awakeMicroseconds = stimulus.NowMicroseconds + ResetMicroseconds;
                return 0;
            case 0x2D:
                (_mode, _modeSetMicroseconds, _unreadAxes) = (data & 3, stimulus.NowMicroseconds, 0);
                _flags |= ModeChanged;
                return data;
            default:
                return 0;
        }
    }

    private int Acceleration(int axis)
    {
        // One sample of the world serves one read of each axis.
        if ((_unreadAxes & (1 << axis)) == 0 && Fault != ChipFault.Frozen)
        {
            double settled = (stimulus.NowMicroseconds - _modeSetMicroseconds) / SettleMicroseconds ?? 1;
            Sample(CountsPerG[_mode] * Math.Min(1, settled));
        }

        _unreadAxes &= ~(1 << axis);
        return _counts[axis];
    }

    private void Sample(double countsPerG)
    {
        var (x, y, z) = stimulus.Acceleration();
        if (Math.Max(Math.Abs(x), Math.Abs(y)) > RangeG[_mode])
            _flags |= Saturated;
        ReadOnlySpan<double> g = [x, y, z];
        for (int axis = 0; axis < 3; axis++)
        {
            double exact = Math.Clamp(g[axis] * countsPerG + _carry[axis], short.MinValue, short.MaxValue);
            _counts[axis] = (int)Math.Round(exact);
            _carry[axis] = dither ? exact - _counts[axis] : 0;
        }

        // The self-test output is the element's own noise, so it stirs even in a world that has none.
        _selfTest = Random.Next(-100, 101);
        _unreadAxes = 0b111;
    }
}
