using System.Text;
using Alidade.DeviceLab.Il;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Alidade.DeviceLab.Check;

/// <summary>The .pe format has 16-bit offsets and 8-bit counts, and most overflows pass in silence.</summary>
internal static class SizeRules
{
    // Short of the format's 65,535, and of the 64,675 beyond which strings are silently wrong.
    private const int TableLimitBytes = 60_000;
    private const int MethodLimitBytes = 32_000;
    private const int CountLimit = 250;
    private const int HandlerBytes = 13;

    public static IEnumerable<Finding> Check(ModuleDefinition module)
    {
        foreach ((string name, int bytes) in Tables(module).Where(table => table.Bytes > TableLimitBytes))
            yield return new("assembly-size", module.Assembly.Name.Name, $"About {bytes} bytes of {name}: split it.");

        foreach (TypeDefinition type in module.GetTypes())
        {
            int methods = type.Methods.CountBy(m => (m.IsStatic, m.IsVirtual)).Select(kind => kind.Value).DefaultIfEmpty().Max();
            int fields = type.Fields.Count(field => field.IsStatic && !field.HasConstant);
            if (Math.Max(methods, fields) > CountLimit)
                yield return new("type-size", type.FullName, $"Over {CountLimit} methods or static fields. Split it.");
        }

        foreach (MethodDefinition method in module.Bodies())
        {
            int cases = method.Body.Instructions.Max(instruction => instruction.Targets().Length);
            if (Math.Max(cases, method.Body.Variables.Count) > CountLimit || CodeBytes(method) > MethodLimitBytes)
                yield return new("method-size", method, $"Over {CountLimit} locals or cases, or too long. Split it.");
        }
    }

    /// <summary>Estimates on the high side: the metadata processor drops what is unused and shares what repeats.</summary>
    public static (string Name, int Bytes)[] Tables(ModuleDefinition module) =>
        [("code", module.Bodies().Sum(CodeBytes)), ("strings", StringBytes(module)), ("signatures", SignatureBytes(module))];

    private static int CodeBytes(MethodDefinition method) =>
        (method.Body.ExceptionHandlers.Count * HandlerBytes) + method.Body.Instructions.Sum(at => at.OpCode.OperandType switch
        {
            OperandType.InlineSwitch => 2 + (2 * at.Targets().Length),
            OperandType.InlineBrTarget or OperandType.InlineField or OperandType.InlineMethod or OperandType.InlineString
                or OperandType.InlineType => at.GetSize() - 2,
            _ => at.GetSize(),
        });

    private static int StringBytes(ModuleDefinition module)
    {
        IEnumerable<string> texts =
        [
            .. module.GetTypes().Concat(module.GetTypeReferences()).SelectMany(type => new[] { type.Namespace, type.Name }),
            .. Members(module).Select(member => member.Name),
            .. module.Bodies().SelectMany(method => method.Body.Instructions).Select(at => at.Operand).OfType<string>(),
        ];
        return texts.Distinct().Sum(text => Encoding.UTF8.GetByteCount(text) + 1);
    }

    private static int SignatureBytes(ModuleDefinition module)
    {
        static int Bytes(TypeReference type) =>
            type is TypeSpecification of ? 1 + Bytes(of.ElementType) : type.IsPrimitive ? 1 : 3;

        IEnumerable<TypeReference[]> signatures =
        [
            .. Members(module).OfType<FieldReference>().Select(field => new[] { field.FieldType }),
            .. Members(module).OfType<MethodReference>()
                .Select(method => method.Parameters.Select(each => each.ParameterType).Append(method.ReturnType).ToArray()),
            .. module.Bodies().Select(method => method.Body.Variables.Select(local => local.VariableType).ToArray()),
        ];
        return signatures.DistinctBy(types => string.Join(',', types.AsEnumerable())).Sum(types => 2 + types.Sum(Bytes))
            + Members(module).OfType<FieldDefinition>().Sum(field => field.InitialValue.Length);
    }

    private static IEnumerable<MemberReference> Members(ModuleDefinition module) =>
    [
        .. module.GetMemberReferences(), .. module.Methods(),
        .. module.GetTypes().SelectMany(type => type.Fields).Where(field => !field.HasConstant),
    ];
}
