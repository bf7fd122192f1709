using Alidade.DeviceLab.Il;
using Mono.Cecil;

namespace Alidade.DeviceLab.Meter;

/// <summary>
/// What a call into the device's mscorlib costs in IL. A native method costs none. A managed one is charged every
/// instruction of its body and of those that it calls, once: too much where it branches, too little where it loops.
/// </summary>
internal sealed class LibraryCosts
{
    private readonly ModuleDefinition _library = Assemblies.ReadForDevice([DeviceBuild.CoreLibrary])[0];

    public static bool Allocates(MethodReference callee) => IsLibrary(callee)
        && (callee.ReturnType is { IsArray: true } or { MetadataType: MetadataType.String } || callee.Name == "GetEnumerator");

    public int Instructions(MethodReference callee)
    {
        if (!IsLibrary(callee) || _library.GetType(callee.DeclaringType.FullName) is not { } type)
            return 0;

        // foreach over an ArrayList goes through the array's enumerator.
        if (type.Name == "IEnumerator")
            type = _library.GetTypes().Single(each => each.Name == "SzArrayEnumerator");
        return Instructions(MetadataResolver.GetMethod(type.Methods, callee), []);
    }

    private static bool IsLibrary(MethodReference callee) => callee.DeclaringType.Namespace.Split('.')[0] == "System";

    private static int Instructions(MethodDefinition? method, HashSet<MethodDefinition> seen)
    {
        if (method is not { HasBody: true } || !seen.Add(method))
            return 0;
        return method.Body.Instructions.Sum(at => 1 + Instructions(at.Callee()?.Resolve(), seen));
    }
}
