using Alidade.Simulator.Demos;
using Alidade.Simulator.Rig;

namespace Alidade.DeviceLab;

/// <summary>Work on one or more benches, each of which starts its firmware with the factory given.</summary>
internal sealed record Script(string Name, Action<FirmwareFactory> Run)
{
    /// <summary>False for a script that is about the cable, or that presses the keys itself.</summary>
    public bool SuitsPanel => Name.Split('/')[0] is not (Mishaps.Name or "keypad" or "protocols");
}

/// <summary>What can be replayed or metered.</summary>
internal static class Scripts
{
    public const string Every = "all";

    private static readonly Script[] All =
    [
        .. DemoCatalog.All.SelectMany(OnEachPreset),
        new(Mishaps.Name, Mishaps.Run),
        new(BarometerScript.Name, BarometerScript.Run),
        new(ProtocolScript.Name, ProtocolScript.Run),
        new(LargestCalibration.Name, LargestCalibration.Run),
    ];

    /// <summary>A demo's name means that demo on each preset, and <c>name/preset</c> on that one.</summary>
    public static Script[] Choose(string[] names) => names.Contains(Every) ? All : [.. names.SelectMany(Find)];

    private static IEnumerable<Script> OnEachPreset(Demo demo) => RigSpec.Presets.Select(preset =>
        new Script($"{demo.Name}/{preset.Name}", firmware => demo.Run(new DemoContext(preset, seed: 1) { Firmware = firmware })));

    private static Script[] Find(string name)
    {
        Script[] found = [.. All.Where(script => script.Name == name || script.Name.Split('/')[0] == name)];
        string known = string.Join(", ", All.Select(script => script.Name));
        return found.Length > 0 ? found : throw new LabException($"There is no script '{name}'. Use {known} or {Every}.");
    }
}
