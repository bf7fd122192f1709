using Alidade.DeviceLab.Il;
using Mono.Cecil;

namespace Alidade.DeviceLab.Check;

/// <summary>Something that compiles but breaks on the device.</summary>
public sealed record Finding(string Rule, string Place, string Advice)
{
    internal Finding(string rule, MethodReference method, string advice)
        : this(rule, $"{method.DeclaringType.FullName}.{method.Name}", advice)
    {
    }

    public override string ToString() => $"{Place}: [{Rule}] {Advice}";
}

/// <summary>Runs every rule over assemblies that were compiled against the device's mscorlib.</summary>
public static class CoreCheck
{
    public static IReadOnlyList<Finding> Run(IReadOnlyCollection<string> paths)
    {
        if (paths.Count == 0)
            throw new LabException("There is no assembly to check. Run dotnet build firmware.");
        List<ModuleDefinition> modules = Assemblies.ReadForDevice(paths);

        // Sizes come first: the code rules expand the short forms of instructions.
        Finding[] findings =
        [
            .. modules.SelectMany(SizeRules.Check),
            .. modules.SelectMany(module => module.GetTypes()).SelectMany(TypeRules.Check),
            .. modules.SelectMany(Assemblies.Bodies).SelectMany(CodeRules.Check),
            .. InitialiserRule.Check(modules),
        ];
        return [.. findings.Distinct()];
    }

    /// <summary>A line an assembly, with the estimated bytes of each table that has a limit.</summary>
    internal static IEnumerable<string> Sizes(IEnumerable<string> paths) => Assemblies.ReadForDevice(paths).Select(module =>
        $"{module.Assembly.Name.Name,-24}" + string.Concat(SizeRules.Tables(module).Select(t => $"{t.Bytes,8:N0} {t.Name}")));
}
