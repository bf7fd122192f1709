using Alidade.Hal;

namespace Alidade.Simulator.Rig;

/// <summary>A UART at 115,200 baud with the ESP32's receive buffer, which throws all it holds away when it overflows.</summary>
public sealed class SimulatedSerial(VirtualTime time, Dice noise) : ISerialPort
{
    public const int BufferBytes = 2048;

    private const int MicrosecondsAByte = 87;
    private const int NoiseOneByteIn = 20;

    private readonly Queue<byte> _unsent = new(), _buffer = new();

    /// <summary>The firmware wrote these bytes.</summary>
    public event Action<byte[]>? Written;

    /// <summary>While set, a bit flips in about one received byte in twenty. Line ends are spared.</summary>
    public bool Noisy { get; set; }

    /// <summary>While set, the buffer overflows half-way through each feed, so its first half is lost.</summary>
    public bool Overflowing { get; set; }

    /// <summary>The board is asleep, so whatever is sent to it is lost. A key ends that.</summary>
    public bool IsDeaf { get; internal set; }

    /// <summary>Whether the firmware has taken everything sent so far.</summary>
    public bool IsDrained => _unsent.Count == 0 && _buffer.Count == 0;

    /// <summary>Sends no faster than the firmware reads, so any amount arrives whole.</summary>
    public void Feed(ReadOnlySpan<byte> bytes)
    {
        if (IsDeaf)
            return;
        if (Overflowing)
        {
            int lost = Math.Min(bytes.Length / 2, BufferBytes);
            Flood([.. new byte[Math.Max(BufferBytes - _buffer.Count - lost, 0)], .. bytes]);
            return;
        }

        foreach (byte b in bytes)
            _unsent.Enqueue(b);
    }

    /// <summary>Sends everything while the firmware is not reading.</summary>
    public void Flood(ReadOnlySpan<byte> bytes)
    {
        foreach (byte b in bytes)
            Arrive(b);
    }

    public int Read(byte[] into)
    {
        while (_unsent.Count > 0 && _buffer.Count < Math.Min(into.Length, BufferBytes))
            Arrive(_unsent.Dequeue());
        int count = Math.Min(into.Length, _buffer.Count);
        for (int i = 0; i < count; i++)
            into[i] = _buffer.Dequeue();
        return count;
    }

    public void Write(byte[] bytes, int count)
    {
        time.Spend((long)count * MicrosecondsAByte);
        Written?.Invoke(bytes[..count]);
    }

    internal void PowerOn()
    {
        IsDeaf = false;
        _unsent.Clear();
        _buffer.Clear();
    }

    private void Arrive(byte b)
    {
        time.Spend(MicrosecondsAByte);
        if (_buffer.Count == BufferBytes)
            _buffer.Clear();
        if (Noisy && b is not ((byte)'\r' or (byte)'\n') && noise.Below(NoiseOneByteIn) == 0)
            b ^= (byte)(1 << noise.Below(8));
        _buffer.Enqueue(b);
    }
}
