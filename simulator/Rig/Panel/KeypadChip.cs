namespace Alidade.Simulator.Rig;

/// <summary>
/// A TCA8418 and the sixteen switches between its first four row and column pins. It scans only the pins that its
/// registers give to the keypad, reports a change that has lasted its debounce time, and holds ten events.
/// </summary>
public sealed class KeypadChip(VirtualTime time)
{
    /// <summary>What is printed on the usual keypad, row by row.</summary>
    public const string Legends = "123A456B789C*0#D";

    private const long DebounceMicroseconds = 50_000;
    private const int Depth = 10;
    private const int Configuration = 0x01, Interrupts = 0x02, EventCount = 0x03, NextEvent = 0x04, Rows = 0x1D, Columns = 0x1E;

    private readonly byte[] _registers = new byte[0x2F];
    private readonly Queue<byte> _events = new();
    private readonly PriorityQueue<(int Key, bool Closed), long> _edges = new();

    /// <summary>The INT pin, which is active low.</summary>
    public bool InterruptAsserted
    {
        get
        {
            Scan();
            return (_registers[Interrupts] & _registers[Configuration] & 0x0F) != 0;
        }
    }

    /// <summary>Closes a switch for a time, beginning now or later. The firmware need not be looking.</summary>
    public void Press(char legend, TimeSpan held, TimeSpan after = default)
    {
        int key = Legends.IndexOf(char.ToUpperInvariant(legend));
        if (key < 0)
            throw new ArgumentException($"The keys are {Legends}.", nameof(legend));
        long start = time.Microseconds + (long)after.TotalMicroseconds, length = (long)held.TotalMicroseconds;
        if (length < DebounceMicroseconds)
            return;
        _edges.Enqueue((key, true), start + DebounceMicroseconds);
        _edges.Enqueue((key, false), start + length + DebounceMicroseconds);
    }

    public void PowerOn()
    {
        Scan();
        Array.Clear(_registers);
        _events.Clear();
    }

    internal void Write(int register, byte value)
    {
        Scan();
        if (register == Interrupts)
            _registers[Interrupts] = (byte)((_registers[Interrupts] & ~value) | (_events.Count > 0 ? 1 : 0));
        else if (register < _registers.Length)
            _registers[register] = value;
    }

    internal int Read(int register)
    {
        Scan();
        return register switch
        {
            EventCount => _events.Count,
            NextEvent => _events.TryDequeue(out byte next) ? next : 0,
            _ => register < _registers.Length ? _registers[register] : 0,
        };
    }

    private void Scan()
    {
        while (_edges.TryPeek(out (int Key, bool Closed) edge, out long at) && at <= time.Microseconds)
        {
            _edges.Dequeue();
            (int row, int column) = Math.DivRem(edge.Key, 4);
            if (((_registers[Rows] >> row) & (_registers[Columns] >> column) & 1) != 0)
                Record((byte)((edge.Closed ? 0x80 : 0) | ((row * 10) + column + 1)));
        }
    }

    private void Record(byte code)
    {
        if (_events.Count == Depth)
        {
            if ((_registers[Configuration] & 0x20) == 0)
                return;
            _events.Dequeue();
            _registers[Interrupts] |= (byte)(_registers[Configuration] & 0x08);
        }

        _events.Enqueue(code);
        _registers[Interrupts] |= 1;
    }
}
