using System.Numerics;
using Alidade.Hal;

namespace Alidade.Simulator.Rig;

/// <summary>The power failed. It is no IOException, because no firmware lives to handle it.</summary>
public sealed class PowerCutException() : Exception("The power was cut.");

/// <summary>The ESP32's 256 KiB littlefs partition, and the ways in which it fails.</summary>
public sealed class SimulatedFlash : IFlash, IDisposable
{
    public const int BlockBytes = 4096;

    /// <summary>Of 64 blocks, two hold the root folder, two the runtime's own files, and copy-on-write needs one spare.</summary>
    public const int UsableBlocks = 59;

    private const long WriteMicroseconds = 60_000;
    private const long OpenMicroseconds = 1_000;

    private readonly SortedDictionary<string, List<byte>> _files = new(StringComparer.Ordinal);
    private readonly FlashFolder? _folder;
    private long _cutAt = long.MaxValue;
    private int _writesToDrop;
    private bool _filled;

    /// <summary>Blank, and in memory alone.</summary>
    public SimulatedFlash()
    {
    }

    /// <summary>Kept in a folder too, which holds every write by the time the call returns.</summary>
    public SimulatedFlash(string folder)
    {
        _folder = new FlashFolder(folder);
        foreach ((string name, byte[] bytes) in _folder.Load(UsableBlocks * BlockBytes))
            _files[name] = [.. bytes];
    }

    /// <summary>What <see cref="CutPowerAfter"/> counts: every byte offered to Append, and one for each Delete.</summary>
    public long BytesWritten { get; private set; }

    public bool IsPowerCut { get; private set; }

    public int FreeBlocks => _filled ? 0 : Math.Max(UsableBlocks - _files.Values.Sum(file => BlocksFor(file.Count)), 0);

    /// <summary>Where the calls' time is spent, if anywhere.</summary>
    internal VirtualTime? Time { get; set; }

    public string[] List()
    {
        Begin(OpenMicroseconds);

        // The real order is unspecified, so do not hand out the sorted one that a caller might come to lean on.
        return [.. _files.Keys.Reverse()];
    }

    public int Length(string name)
    {
        Begin(OpenMicroseconds);
        return _files.TryGetValue(name, out List<byte>? file) ? file.Count : -1;
    }

    public int Read(string name, int position, byte[] into, int count)
    {
        Begin(OpenMicroseconds);
        if (!_files.TryGetValue(name, out List<byte>? file))
            throw new IOException($"There is no file {name}.");
        count = Math.Clamp(file.Count - position, 0, count);
        if (count > 0)
            file.CopyTo(position, into, 0, count);
        return count;
    }

    public void Append(string name, byte[] bytes, int count)
    {
        Begin(WriteMicroseconds);
        if (name.Length is 0 or > 63 || name.AsSpan().ContainsAny('/', '\\', ':'))
            throw new IOException($"'{name}' is not a file name.");
        int powered = (int)Math.Min(count, _cutAt - BytesWritten);
        BytesWritten += powered;
        if (_writesToDrop > 0)
        {
            _writesToDrop--;
        }
        else
        {
            List<byte> file = _files.GetValueOrDefault(name) ?? [];
            int room = _filled ? 0 : Math.Max(Capacity(BlocksFor(file.Count) + FreeBlocks) - file.Count, 0);
            ReadOnlySpan<byte> kept = bytes.AsSpan(0, Math.Min(powered, room));
            _folder?.Append(name, kept);
            file.AddRange(kept);
            _files[name] = file;
        }

        if (powered < count)
            CutPower();
    }

    public void Delete(string name)
    {
        Begin(WriteMicroseconds);
        if (BytesWritten == _cutAt)
            CutPower();
        BytesWritten++;
        Remove(name);
    }

    /// <summary>So many more bytes get through. The write that wants another keeps its first part and throws.</summary>
    public void CutPowerAfter(long bytes)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(bytes);
        _cutAt = BytesWritten + Math.Min(bytes, long.MaxValue - BytesWritten);
    }

    public void CancelPowerCut() => _cutAt = long.MaxValue;

    /// <summary>Ends a cut that has happened. One that is still to come stays armed, so it can strike during recovery.</summary>
    public void RestorePower() => IsPowerCut = false;

    /// <summary>The next appends return as usual and write nothing.</summary>
    public void DropWrites(int count = 1) => _writesToDrop = count;

    /// <summary>While filled, no append finds room: not even in a half-used block, since there is none to copy that to.</summary>
    public void Fill(bool filled = true) => _filled = filled;

    /// <param name="bit">Counted from the lowest bit of the file's first byte.</param>
    public void FlipBit(string name, long bit)
    {
        List<byte> file = _files[name];
        int position = (int)(bit / 8);
        file[position] ^= (byte)(1 << (int)(bit % 8));
        _folder?.Overwrite(name, position, file[position]);
    }

    /// <summary>What the runtime does, without a word, when it cannot mount the partition.</summary>
    public void Reformat()
    {
        foreach (string name in _files.Keys.ToArray())
            Remove(name);
    }

    /// <summary>A copy of every file, in order of name. It takes no time and needs no power.</summary>
    public SortedDictionary<string, byte[]> Snapshot() =>
        new(_files.ToDictionary(file => file.Key, file => file.Value.ToArray()), StringComparer.Ordinal);

    /// <summary>The same files in a flash of their own, in memory and with no fault.</summary>
    public SimulatedFlash Clone()
    {
        var clone = new SimulatedFlash();
        foreach ((string name, List<byte> file) in _files)
            clone._files[name] = [.. file];
        return clone;
    }

    /// <summary>Lets another process use the folder. A flash in memory needs no disposing.</summary>
    public void Dispose() => _folder?.Dispose();

    /// <summary>
    /// A file is a skip list: block n, from the second on, begins with one 4-byte pointer more than n has trailing zeros.
    /// </summary>
    private static int Capacity(int blocks) =>
        blocks == 0 ? 0 : (blocks * BlockBytes) - (4 * ((2 * (blocks - 1)) - BitOperations.PopCount((uint)blocks - 1)));

    private static int BlocksFor(int length)
    {
        int blocks = length / BlockBytes;
        while (Capacity(blocks) < length)
            blocks++;
        return blocks;
    }

    private void Begin(long microseconds)
    {
        if (IsPowerCut)
            throw new PowerCutException();
        Time?.Spend(microseconds);
    }

    private void CutPower()
    {
        IsPowerCut = true;
        CancelPowerCut();
        throw new PowerCutException();
    }

    private void Remove(string name)
    {
        if (_files.Remove(name))
            _folder?.Delete(name);
    }
}
