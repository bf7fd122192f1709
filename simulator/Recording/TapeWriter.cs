namespace Alidade.Simulator.Recording;

/// <summary>One instrument's tape. Numbers take seven bits a byte, and an SPI command is spelt out only once.</summary>
internal sealed class TapeWriter
{
    private readonly List<byte> _bytes = [];
    private readonly Dictionary<string, int> _phrases = [];
    private int _entryStart;

    public int Calls { get; private set; }

    public bool HasPower { get; set; } = true;

    public IReadOnlyList<byte> Bytes => _bytes;

    public TapeWriter Begin(TapeCode code)
    {
        _entryStart = _bytes.Count;
        return Raw([(byte)code]);
    }

    /// <summary>Makes the call whose code and arguments have just been written, and notes whether it threw.</summary>
    public T Call<T>(Func<T> call)
    {
        if (!HasPower)
            return call();
        Calls++;
        try
        {
            return call();
        }
        catch (Exception problem)
        {
            _bytes[_entryStart] |= (byte)TapeCode.Threw;
            TapeFailure failure = problem is IOException ? TapeFailure.InputOutput : TapeFailure.PowerLost;
            Number((int)failure).Text(problem.Message);
            HasPower = failure != TapeFailure.PowerLost;
            throw;
        }
    }

    public TapeWriter Call(Action call) => Call(() =>
    {
        call();
        return this;
    });

    public int CallForNumber(Func<int> call)
    {
        int result = Call(call);
        Number(result);
        return result;
    }

    public bool CallForFlag(Func<bool> call) => CallForNumber(() => call() ? 1 : 0) != 0;

    public TapeWriter Flag(bool value) => Number(value ? 1 : 0);

    /// <summary>The lowest bit is the sign.</summary>
    public TapeWriter Number(long value)
    {
        ulong rest = (ulong)((value << 1) ^ (value >> 63));
        for (; rest >= 0x80; rest >>= 7)
            Raw([(byte)(rest | 0x80)]);
        return Raw([(byte)rest]);
    }

    public TapeWriter Raw(ReadOnlySpan<byte> bytes)
    {
        if (HasPower)
            _bytes.AddRange(bytes);
        return this;
    }

    public TapeWriter Block(ReadOnlySpan<byte> bytes) => Number(bytes.Length).Raw(bytes);

    public TapeWriter Text(string text)
    {
        Number(text.Length);
        foreach (char letter in text)
            Number(letter);
        return this;
    }

    /// <summary>Bytes that tend to repeat: their number among all phrases, followed the first time by the bytes.</summary>
    public TapeWriter Phrase(byte[] bytes)
    {
        string key = Convert.ToHexString(bytes);
        return HasPower && _phrases.TryAdd(key, _phrases.Count)
            ? Number(_phrases[key]).Block(bytes)
            : Number(_phrases.GetValueOrDefault(key));
    }
}
