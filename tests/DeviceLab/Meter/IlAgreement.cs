using Alidade.DeviceLab.Il;
using Mono.Cecil;

namespace Alidade.DeviceLab.Meter;

/// <summary>The meter counts the desktop's IL. This says how near that is to the IL compiled for the device.</summary>
internal sealed record IlAgreement(int Methods, int Identical, int DeviceInstructions, int DifferenceInstructions)
{
    public static IlAgreement Measure(string desktopCore)
    {
        using ModuleDefinition desktop = Assemblies.ReadForDesktop(desktopCore);
        ILookup<string, MethodDefinition> twins = desktop.Bodies().ToLookup(method => method.FullName);
        var pairs = Assemblies.ReadForDevice(DeviceBuild.Assemblies()).SelectMany(Assemblies.Bodies)
            .Where(method => twins.Contains(method.FullName))
            .Select(method => (Device: method.Body.Instructions, Desktop: twins[method.FullName].First().Body.Instructions))
            .ToArray();
        return new(
            pairs.Length,
            pairs.Count(pair => pair.Device.Select(at => at.OpCode).SequenceEqual(pair.Desktop.Select(at => at.OpCode))),
            pairs.Sum(pair => pair.Device.Count),
            pairs.Sum(pair => Math.Abs(pair.Device.Count - pair.Desktop.Count)));
    }

    public override string ToString() =>
        $"{Identical:N0} of {Methods:N0} methods have the same instructions for the desktop and the device; "
        + $"the rest differ by {DifferenceInstructions:N0} of the core's {DeviceInstructions:N0}.";
}
