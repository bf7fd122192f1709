using Alidade.Simulator.Files;

namespace Alidade.Simulator.Link;

/// <summary>Where a download goes. The file appears whole and on disk, or not at all.</summary>
public sealed record SavedFile(string Path, bool Overwrite = false)
{
    /// <summary>Call it before a long transfer, so that the refusal does not come at its end.</summary>
    public void RequireFree()
    {
        if (Path is "" or "-" or "/dev/stdout" or "/dev/null" || Directory.Exists(Path))
            throw new InputException($"'{Path}' is not a file that can be read back and verified. Name one with -o.");
        if (!Overwrite && File.Exists(Path))
            throw new InputException($"{Path} exists, and is left as it is. Name another file with -o, or add --overwrite.");
    }

    public void Write(string text)
    {
        RequireFree();
        OutputFile.Write(Path, text);
    }
}
