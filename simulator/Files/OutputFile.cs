using System.Text;

namespace Alidade.Simulator.Files;

/// <summary>Writes a result whole or not at all: a file that was there stays as it is until the new one is complete.</summary>
public static class OutputFile
{
    /// <summary>Writes UTF-8 without a byte-order mark.</summary>
    public static void Write(string? path, string text, params string?[] inputs) =>
        Write(path, Encoding.UTF8.GetBytes(text), inputs);

    /// <param name="path">Null or "-" is standard output.</param>
    /// <param name="inputs">Files that the result was made from, which it must not replace.</param>
    public static void Write(string? path, byte[] bytes, params string?[] inputs)
    {
        try
        {
            if (path is null or "-" or "/dev/stdout")
            {
                using Stream output = Console.OpenStandardOutput();
                output.Write(bytes);
                return;
            }

            string target = Resolved(path);
            if (inputs.Any(input => input is not null && File.Exists(target) && IsSame(Resolved(input), target)))
                throw new InputException($"'{path}' is the file that was read, and it is left as it is. Name another file.");
            if (Directory.Exists(target))
                throw new InputException($"'{path}' is a folder. Name a file in it.");
            if (!Directory.Exists(Path.GetDirectoryName(target)))
                throw new InputException($"Cannot write '{path}': there is no such folder. Make it first, or name another.");

            // A device or a pipe has no length, and must not be replaced by a file. An empty file has nothing to lose.
            if (File.Exists(target) && new FileInfo(target).Length == 0)
                File.WriteAllBytes(path, bytes);
            else
                Replace(target, bytes);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"Cannot write '{path ?? "-"}'. Name a file that you may write to. {e.Message}", e);
        }
    }

    private static bool IsSame(string one, string other) =>
        one.Equals(other, OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);

    // Follows links in the folders too.
    private static string Resolved(string path)
    {
        var file = new FileInfo(path);
        if (file.LinkTarget is not null)
            file = new FileInfo(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
        return file.DirectoryName is { } folder ? Path.Combine(Resolved(folder), file.Name) : file.FullName;
    }

    private static void Replace(string target, byte[] bytes)
    {
        string draft = Path.Combine(Path.GetDirectoryName(target)!, $".alidade-{Path.GetRandomFileName()}");
        try
        {
            using (var file = new FileStream(draft, FileMode.CreateNew, FileAccess.Write))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                    File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
                file.Write(bytes);
                file.Flush(flushToDisk: true);
            }

            File.Move(draft, target, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
