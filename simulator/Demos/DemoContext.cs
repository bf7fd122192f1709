using Alidade.Hal;
using Alidade.Simulator.Files;
using Alidade.Simulator.Rig;
using Spectre.Console;

namespace Alidade.Simulator.Demos;

/// <summary>What a demo runs on, and where its results go.</summary>
public sealed class DemoContext(RigSpec spec, int seed)
{
    public RigSpec Spec { get; } = spec;

    public int Seed { get; } = seed;

    /// <summary>A recorded day. Without one the weather is drawn from the seed.</summary>
    public Weather? Weather { get; init; }

    /// <summary>Where files are written. Without one, none are.</summary>
    public string? OutFolder { get; init; }

    /// <summary>By default it shows nothing.</summary>
    public IAnsiConsole Console { get; init; } =
        AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(TextWriter.Null), Interactive = InteractionSupport.No });

    /// <summary>Goes between each instrument's firmware and its board.</summary>
    public Func<IBoard, IBoard>? Wrap { get; init; }

    public FirmwareFactory? Firmware { get; init; }

    /// <summary>Told of each new instrument before the demo uses it.</summary>
    public Action<Bench>? BenchMade { get; init; }

    /// <summary>A new instrument that knows which chips it has, and nothing else. A second one needs another unit number.</summary>
    public Bench NewBench(Terrain? terrain = null, Weather? weather = null, TimeSpan clockOffset = default, int unit = 0, bool withPanel = false)
    {
        RigSpec rig = withPanel && Spec.Display == DisplayKind.None ? Spec with { Display = DisplayKind.Ssd1306 } : Spec;
        var bench = new Bench(rig, Seed + (unit * 7919), null, Wrap, Firmware, terrain, weather ?? Weather, clockOffset);
        BenchMade?.Invoke(bench);
        bench.Provision();
        return bench;
    }

    /// <summary>Runs work that reports each of its stages, under a progress bar where there is a terminal to show one.</summary>
    public T WithProgress<T>(string title, int stages, Func<Action, T> work) => !Console.Profile.Capabilities.Interactive
        ? work(() => { })
        : Console.Progress().AutoClear(true).Start(progress =>
        {
            ProgressTask task = progress.AddTask(title, maxValue: stages);
            return work(() => task.Increment(1));
        });

    public void Save(string fileName, string text)
    {
        if (OutFolder is null)
            return;
        string path = Path.Combine(OutFolder, fileName);
        try
        {
            Directory.CreateDirectory(OutFolder);
            File.WriteAllText(path, text);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot write {path}: {e.Message} Name another folder with --out.", e);
        }

        Console.WriteLine($"Wrote {path}");
    }

    /// <summary>Saves all that the instrument sent, as a terminal program would have captured it.</summary>
    public void SaveLog(string fileName, Bench bench) => Save(fileName, string.Join('\n', bench.Transcript) + "\n");
}
