using Alidade.Simulator.Files;

namespace Alidade.Simulator.Rig;

/// <summary>
/// The flash's copy on disk. Its files end in ".flash", so a reformat can never take anything else in the folder.
/// </summary>
internal sealed class FlashFolder : IDisposable
{
    private const string Ending = ".flash";

    private readonly string _folder;
    private readonly FileStream _lock;

    public FlashFolder(string folder)
    {
        _folder = folder;
        try
        {
            Directory.CreateDirectory(folder);
            string path = Path.Combine(folder, ".lock");
            _lock = new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                $"Cannot keep the flash in '{folder}'. Name a folder that no other simulator is using. {e.Message}", e);
        }
    }

    public List<(string Name, byte[] Bytes)> Load(int limitBytes)
    {
        FileInfo[] files = new DirectoryInfo(_folder).GetFiles("*" + Ending);
        if (files.Sum(file => file.Length) <= limitBytes)
            return [.. files.Select(file => (file.Name[..^Ending.Length], File.ReadAllBytes(file.FullName)))];
        Dispose();
        throw new InputException(
            $"The {Ending} files in {_folder} are more than the instrument's flash holds. Name another folder.");
    }

    public void Append(string name, ReadOnlySpan<byte> bytes) => File.AppendAllBytes(PathOf(name), bytes);

    public void Overwrite(string name, int position, byte value)
    {
        using var file = File.OpenHandle(PathOf(name), FileMode.Open, FileAccess.Write);
        RandomAccess.Write(file, [value], position);
    }

    public void Delete(string name) => File.Delete(PathOf(name));

    public void Dispose() => _lock.Dispose();

    private string PathOf(string name) => Path.Combine(_folder, name + Ending);
}
