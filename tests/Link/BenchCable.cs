using System.Text;
using Alidade.Simulator.Files;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;

namespace Alidade.Tests.Link;

/// <summary>A cable to a bench in this process, which can spoil bytes both ways and be pulled in mid-line.</summary>
internal sealed class BenchCable : ICable
{
    private readonly Bench _bench;
    private readonly Dice _dice;
    private readonly Queue<byte> _arrived = new();
    private bool _isPulled;

    public BenchCable(Bench bench, int seed = 1)
    {
        (_bench, _dice) = (bench, new Dice(seed, "cable"));
        bench.Output += bytes => Carry(bytes).ForEach(_arrived.Enqueue);
    }

    /// <summary>One byte in so many is lost or changed, at times into a line end. Zero for none.</summary>
    public int NoiseOneIn { get; init; }

    /// <summary>The cable is pulled after so many more bytes, in either direction.</summary>
    public long BytesLeft { get; set; } = long.MaxValue;

    /// <summary>What it carries once it is plugged in again. Zero leaves it out.</summary>
    public long BytesAfterPull { get; set; }

    public Action<string> BeforeSending { get; set; }

    public List<string> Sent { get; } = [];

    public Conversation Talk() => new(PlugIn) { Wait = TimeSpan.Zero, PatienceTenths = 2 };

    public void Send(string line)
    {
        RequirePlugged();
        BeforeSending?.Invoke(line);
        Sent.Add(line);
        byte[] bytes = [.. Carry(Encoding.UTF8.GetBytes(line + "\r\n"))];
        try
        {
            // Line by line, since noise may have made several.
            for (int start = 0, length; start < bytes.Length; start += length)
            {
                int end = bytes.AsSpan(start).IndexOfAny("\r\n"u8);
                length = end < 0 ? bytes.Length - start : end + 1;
                _bench.Exchange(bytes.AsSpan(start, length), expectReply: end > 0);
            }
        }
        catch (PowerCutException)
        {
            _bench.PowerCycle();
        }
    }

    public byte[] ReadLine()
    {
        int length = _arrived.TakeWhile(b => b != '\n').Count() + 1;
        if (length <= _arrived.Count)
            return [.. Enumerable.Range(0, length).Select(_ => _arrived.Dequeue())];
        RequirePlugged();
        return null;
    }

    public void Dispose() => _arrived.Clear();

    private BenchCable PlugIn()
    {
        if (_isPulled && BytesAfterPull > 0)
            (_isPulled, BytesLeft) = (false, BytesAfterPull);
        RequirePlugged();
        _arrived.Clear();
        return this;
    }

    private void RequirePlugged()
    {
        if (_isPulled)
            throw new InputException("The port has gone.");
    }

    private List<byte> Carry(byte[] bytes)
    {
        var carried = new List<byte>();
        foreach (byte b in bytes)
        {
            _isPulled |= BytesLeft-- <= 0;
            if (_isPulled)
                break;
            int harm = NoiseOneIn > 0 && _dice.Below(NoiseOneIn) == 0 ? (int)_dice.Below(10) : -1;
            if (harm != 9)
                carried.Add(harm < 0 ? b : harm == 8 ? (byte)'\n' : (byte)(b ^ (1 << harm)));
        }

        return carried;
    }
}
