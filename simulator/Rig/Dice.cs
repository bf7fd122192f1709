namespace Alidade.Simulator.Rig;

/// <summary>
/// Seeded chance, by SplitMix64. Each purpose has its own stream, so switching one error off leaves the others as they were,
/// and neighbouring seeds are unrelated, which System.Random's are not.
/// </summary>
public sealed class Dice
{
    private ulong _state;

    public Dice(int seed, string purpose)
    {
        _state = (ulong)seed;
        foreach (char c in purpose)
            _state = Next() ^ c;
    }

    /// <summary>From <paramref name="low"/> up to, but not including, <paramref name="high"/>.</summary>
    public double Between(double low, double high) => low + ((high - low) * (Next() >> 11) / (1UL << 53));

    public int Below(int limit) => (int)(Next() % (ulong)limit);

    public double Gauss(double rms) =>
        rms == 0 ? 0 : rms * Math.Sqrt(-2 * Math.Log(1 - Between(0, 1))) * Math.Cos(Between(0, Math.Tau));

    private ulong Next()
    {
        ulong z = _state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
