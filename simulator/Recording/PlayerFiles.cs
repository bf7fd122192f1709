namespace Alidade.Simulator.Recording;

/// <summary>
/// Follows the flash that the player builds from the firmware's own writes. Where the real one departs from that, as at
/// the start or after a fault, the difference goes on the tape.
/// </summary>
internal sealed class PlayerFiles(TapeWriter tape, Func<IReadOnlyDictionary<string, byte[]>> realFiles)
{
    private readonly Dictionary<string, byte[]> _files = [];

    /// <summary>How many bytes came from the tape instead of from the firmware.</summary>
    public int BytesGiven { get; private set; }

    public void Append(string name, ReadOnlySpan<byte> bytes) => _files[name] = [.. _files.GetValueOrDefault(name, []), .. bytes];

    public void Delete(string name) => _files.Remove(name);

    public void CatchUp()
    {
        if (!tape.HasPower)
            return;
        IReadOnlyDictionary<string, byte[]> real = realFiles();
        foreach (string name in _files.Keys.Except(real.Keys).ToArray())
        {
            tape.Begin(TapeCode.FileLost).Text(name);
            _files.Remove(name);
        }

        foreach ((string name, byte[] bytes) in real)
        {
            if (_files.TryGetValue(name, out byte[]? known) && bytes.AsSpan().SequenceEqual(known))
                continue;
            int from = bytes.AsSpan().CommonPrefixLength(known);
            int to = bytes.Length;
            while (to > from && to <= known?.Length && bytes[to - 1] == known[to - 1])
                to--;
            tape.Begin(TapeCode.FileChanged).Text(name).Number(bytes.Length).Number(from).Block(bytes.AsSpan(from..to));
            BytesGiven += to - from;
            _files[name] = [.. bytes];
        }
    }
}
