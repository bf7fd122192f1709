using System.Resources;
using System.Text.RegularExpressions;

namespace Alidade.DeviceLab.Replay;

/// <summary>Builds the player for the device and runs it on a nanoCLR host.</summary>
public sealed partial class NanoClr : IDisposable
{
    private const string ResourceLibrary = "nanoFramework.ResourceManager";

    private readonly DirectoryInfo _work = Directory.CreateTempSubdirectory("alidade-replay-");
    private readonly string _host;
    private readonly string _processor;
    private readonly string[] _references;
    private string[]? _images;

    public NanoClr(string host, string metadataProcessor, string? libraries)
    {
        (_host, _processor) = (host, metadataProcessor);
        string beside = Path.GetDirectoryName(host)!;
        string[] folders = libraries == null ? [beside, Path.Combine(beside, "..", "lib")] : [libraries];
        string resources = folders.Select(folder => Path.Combine(folder, ResourceLibrary + ".dll")).FirstOrDefault(File.Exists)
            ?? throw new LabException($"{ResourceLibrary}.dll is not in {string.Join(" or ", folders)}. Use --lib.");
        _references = [resources, .. DeviceBuild.Assemblies()];
    }

    /// <summary>As the host gave it on the last run.</summary>
    public string Version { get; private set; } = "unknown";

    /// <summary>The lines that the player printed.</summary>
    public string[] Play(byte[] tape)
    {
        _images ??= [PeBeside(DeviceBuild.CoreLibrary), PeBeside(_references[0]), .. _references.Skip(1).Select(Convert)];
        string resource = Path.Combine(_work.FullName, "tape.nanoresources");
        using (var writer = new ResourceWriter(resource))
            writer.AddResource("tape", tape);

        string player = Path.Combine(_work.FullName, "Player.dll");
        DeviceBuild.Compile(player,
        [
            "-target:exe", "-resource:" + resource, .. _references.Select(path => "-reference:" + path), .. PlayerSources(),
            Path.Combine(DeviceBuild.Checkout, "tests", "Player", "NanoClr", "Program.cs"),
        ]);

        // The host's exit code is zero whatever became of the program, so only its output counts.
        ToolResult run = Tool.Run(_host, [.. _images, Convert(player)]);
        Version = VersionPattern().Match(run.Output) is { Success: true } match ? match.Groups[1].Value : "unknown";
        string[] lines = [.. run.Output.Split('\n').Select(line => line.TrimEnd('\r'))];
        if (run.ExitCode != 0 || !lines.Contains("Ready."))
            throw new LabException(
                $"nanoCLR failed (exit code {run.ExitCode}):\n{string.Join('\n', lines.TakeLast(12))}{run.Errors}");
        return [.. lines.SkipWhile(line => line != "Ready.").Skip(1)];
    }

    public void Dispose() => _work.Delete(recursive: true);

    /// <summary>The part of the player that the desktop runs too.</summary>
    public static string[] PlayerSources() =>
    [
        .. Directory.GetFiles(Path.Combine(DeviceBuild.Checkout, "tests", "Player"), "*.cs"),
        Path.Combine(DeviceBuild.Checkout, "simulator", "Recording", "TapeCode.cs"),
    ];

    private static string PeBeside(string assembly) => Path.ChangeExtension(assembly, ".pe");

    [GeneratedRegex(@"Loading nanoCLR v(\S+)")]
    private static partial Regex VersionPattern();

    private string Convert(string assembly)
    {
        string image = PeBeside(Path.Combine(_work.FullName, Path.GetFileName(assembly)));
        File.Delete(image);
        IEnumerable<string> hints = _references.Append(DeviceBuild.CoreLibrary)
            .SelectMany(path => new[] { "-loadhints", Path.GetFileNameWithoutExtension(path), path });
        ToolResult result = Tool.Run(_processor, [.. hints, "-parse", assembly, "-compile", image, "false"]);

        // It reports some failures on standard error alone.
        if (result.ExitCode != 0 || result.Errors.Length > 0 || !File.Exists(image))
            throw new LabException(
                $"The metadata processor failed on {Path.GetFileName(assembly)}:\n{result.Output}{result.Errors}");
        return image;
    }
}
