using Alidade.Simulator.Rig;

namespace Alidade.DeviceLab;

/// <summary>Work on one or more benches, each of which starts its firmware with the factory given.</summary>
internal sealed record Script(string Name, Action<FirmwareFactory> Run);

/// <summary>What can be replayed or metered.</summary>
internal static class Scripts
{
    public const string Every = "all";

    private static readonly Script[] All = [new(Mishaps.Name, Mishaps.Run)];

    public static Script[] Choose(string[] names) => names.Contains(Every) ? All : [.. names.Select(Find)];

    private static Script Find(string name) => All.FirstOrDefault(script => script.Name == name)
        ?? throw new LabException($"There is no script '{name}'. Use {string.Join(", ", All.Select(each => each.Name))} or {Every}.");
}
