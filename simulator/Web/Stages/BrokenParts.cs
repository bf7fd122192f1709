using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Alidade.Simulator.Rig.Chips;

namespace Alidade.Simulator.Web;

/// <summary>Which faults are switched on. The page's switches type @ lines too, so following those is enough.</summary>
internal sealed class BrokenParts
{
    public string[] Names { get; private set; } = [];

    public void Follow(string line)
    {
        var command = SerialRecord.Parse(line.ToLowerInvariant());
        string? name = command.Words is [string word] ? word : command.Values.GetValueOrDefault("id");
        if (command.Type is not ("@break" or "@mend") || name is null || !Faults.Names.Contains(name))
            return;

        // A chip has one fault at a time.
        string part = name.Split('-')[0];
        bool isChip = Enum.TryParse(part, ignoreCase: true, out SensorSlot _);
        Names = [.. Names.Where(other => isChip ? other.Split('-')[0] != part : other != name)];
        if (command.Type == "@break" && name is not ("flash-flip" or "flash-reformat"))
            Names = [.. Names, name];
    }

    public void Restarted() => Names = [.. Names.Where(name => name is not ("power-cut" or "serial-endless"))];
}
