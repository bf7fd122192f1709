using Mono.Cecil;

namespace Alidade.DeviceLab.Check;

/// <summary>Kinds of type and member that nanoCLR cannot load, or calls wrongly.</summary>
internal static class TypeRules
{
    public static IEnumerable<Finding> Check(TypeDefinition type)
    {
        IEnumerable<object?> declared =
            [type, type.BaseType, .. type.Interfaces.Select(each => each.InterfaceType), .. type.Fields];
        foreach (Finding finding in Unloadable(declared, type.FullName))
            yield return finding;

        foreach (MethodDefinition method in type.Methods)
        {
            IEnumerable<object?> used = method.Body is { } body
                ? [method, .. body.Variables.Select(local => local.VariableType), .. body.Instructions.Select(at => at.Operand)]
                : [method];
            foreach (Finding finding in Unloadable(used, $"{type.FullName}.{method.Name}"))
                yield return finding;
            if (type.IsInterface && method.HasBody && !method.IsStatic)
                yield return new("default-interface-method", method, "The program ends at the call. Use a base class.");
            if (method.IsVirtual && method.IsNewSlot && HidesVirtual(method))
                yield return new("new-virtual", method, "It overrides the method that it should hide. Rename it.");
        }
    }

    private static IEnumerable<Finding> Unloadable(IEnumerable<object?> items, string place)
    {
        foreach (MemberReference part in items.SelectMany(Parts))
        {
            if (part is IGenericInstance or IGenericParameterProvider { HasGenericParameters: true })
                yield return new("generics", place, "The program would not load. Write it for the one type.");
            if (part is ArrayType { IsVector: false })
                yield return new("rectangular-array", place, "The program would not load. Use a jagged or flat array.");
        }
    }

    /// <summary>The member and every type in its signature.</summary>
    private static IEnumerable<MemberReference> Parts(object? item) => item switch
    {
        TypeSpecification type => [type, .. Parts(type.ElementType)],
        TypeReference type => [type],
        FieldReference field => [.. Parts(field.DeclaringType), .. Parts(field.FieldType)],
        MethodReference method =>
        [
            method, .. Parts(method.DeclaringType), .. Parts(method.ReturnType),
            .. method.Parameters.SelectMany(parameter => Parts(parameter.ParameterType)),
        ],
        _ => [],
    };

    private static bool HidesVirtual(MethodDefinition method)
    {
        for (TypeDefinition? type = method.DeclaringType.BaseType?.Resolve(); type != null; type = type.BaseType?.Resolve())
        {
            if (MetadataResolver.GetMethod(type.Methods, method) is { IsVirtual: true })
                return true;
        }

        return false;
    }
}
