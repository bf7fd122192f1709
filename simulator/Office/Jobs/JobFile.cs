using Alidade.Simulator.Files;
using Alidade.Simulator.Rig;
using Alidade.Storage;

namespace Alidade.Simulator.Office.Jobs;

/// <summary>The jobs in a serial capture or a journal file.</summary>
/// <param name="Jobs">The one that was logged last comes last.</param>
/// <param name="Problems">Damaged lines and conflicts, each with its line number. A job's gaps are its own.</param>
public sealed record JobFile(IReadOnlyList<StoredJob> Jobs, IReadOnlyList<string> Problems)
{
    private const int LimitBytes = 64 << 20;

    /// <summary>Reads a journal if the name ends in .alj or .alj.flash, and otherwise a capture.</summary>
    /// <exception cref="InputException">It holds no job.</exception>
    public static JobFile Read(string path)
    {
        bool isJournal = IsJournal(path);
        byte[] bytes = TextFile.ReadBytes(path, isJournal ? SimulatedFlash.UsableBlocks * SimulatedFlash.BlockBytes : LimitBytes);
        JobFile file = isJournal ? FromJournal(bytes) : FromCapture(bytes);
        if (file.Jobs.Any(job => job.Records.Any(record => record is not LostRecord)))
            return file;
        string cause = file.Problems.Count > 0 ? $" The first problem is in {file.Problems[0]}" : "";
        throw new InputException(isJournal
            ? $"{path} is not a journal, or holds no record that can be read."
            : $"{path} holds no logged record. Capture the answer to dump as plain text, and do not edit its lines.{cause}");
    }

    public static bool IsJournal(string path) =>
        path.EndsWith(".alj", StringComparison.OrdinalIgnoreCase)
            || path.EndsWith(".alj.flash", StringComparison.OrdinalIgnoreCase);

    public static JobFile FromCapture(byte[] bytes) => JobCapture.Read(bytes);

    public static JobFile FromJournal(byte[] bytes)
    {
        var flash = new SimulatedFlash();
        flash.Append(JobShelf.FileName(1), bytes, bytes.Length);
        JobShelf shelf = StoredJob.OpenShelf(flash, 1);
        Record[] records = [.. Enumerable.Range(1, shelf.Journal.LastSeq).Select(shelf.Journal.Read)];
        return new JobFile([new StoredJob(shelf.OpenName, records)], []);
    }

    /// <summary>The job of this name, or without one the job that was logged last.</summary>
    public StoredJob Choose(string? name) => name is null ? Jobs[^1]
        : Jobs.FirstOrDefault(job => job.Name == name)
        ?? throw new InputException(
            $"There is no job '{name}'. The file holds: {string.Join(", ", Jobs.Select(job => job.Name))}.");
}
