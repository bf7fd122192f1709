using Alidade.DeviceLab.Il;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Alidade.DeviceLab.Check;

/// <summary>nanoCLR runs all static initialisers at start-up in an order of its own, not when a class is first used.</summary>
internal static class InitialiserRule
{
    public static IEnumerable<Finding> Check(List<ModuleDefinition> modules)
    {
        MethodDefinition[] methods = [.. modules.SelectMany(Assemblies.Bodies)];
        ILookup<string, MethodDefinition> virtuals = methods.Where(m => m.IsVirtual).ToLookup(m => m.Name.Split('.')[^1]);
        return
            from initialiser in methods.Where(IsInitialiser)
            from method in Reach(initialiser, modules, virtuals)
            from instruction in method.Body.Instructions
            where instruction.OpCode.Code is Code.Ldsfld or Code.Ldsflda or Code.Stsfld
            let field = ((FieldReference)instruction.Operand).Resolve()
            where field.DeclaringType != initialiser.DeclaringType && field.DeclaringType.Methods.Any(IsInitialiser)
            select new Finding("static-initialiser", initialiser,
                $"{method.ShortName()} uses {field.DeclaringType.Name}.{field.Name}, which may not be set yet. Use a constant.");
    }

    private static bool IsInitialiser(MethodDefinition method) => method.Name == ".cctor";

    /// <summary>Everything that the method may run: what it calls or makes a delegate of, and any override of those.</summary>
    private static HashSet<MethodDefinition> Reach(
        MethodDefinition start, List<ModuleDefinition> modules, ILookup<string, MethodDefinition> virtuals)
    {
        HashSet<MethodDefinition> reached = [start];
        var pending = new Stack<MethodDefinition>(reached);
        while (pending.TryPop(out MethodDefinition? method))
        {
            foreach (MethodReference reference in method.Body.Instructions.Select(i => i.Operand).OfType<MethodReference>())
            {
                if (reference.Resolve() is not { } callee)
                    continue;
                IEnumerable<MethodDefinition> overrides = callee.IsVirtual
                    ? virtuals[callee.Name].Where(other => IsKindOf(other.DeclaringType, callee.DeclaringType))
                    : [];
                foreach (MethodDefinition next in overrides.Append(callee))
                {
                    if (next.HasBody && modules.Contains(next.Module) && reached.Add(next))
                        pending.Push(next);
                }
            }
        }

        return reached;
    }

    private static bool IsKindOf(TypeDefinition? type, TypeDefinition kind) => type != null
        && (type == kind || type.Interfaces.Any(each => each.InterfaceType.Resolve() == kind)
            || IsKindOf(type.BaseType?.Resolve(), kind));
}
