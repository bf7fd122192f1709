using Alidade.DeviceLab.Il;
using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;
using static Mono.Cecil.Cil.Instruction;

namespace Alidade.DeviceLab.Strict;

/// <summary>
/// Rewrites an assembly so that floating-point work whose result differs on nanoCLR throws
/// <see cref="NotFiniteNumberException"/>, which none of that assembly's own catch blocks can hold.
/// </summary>
public static class StrictRewriter
{
    public static byte[] Rewrite(string path)
    {
        using ModuleDefinition module = Assemblies.ReadForDesktop(path);
        MethodDefinition[] methods = [.. module.Bodies()];
        CopyGuards(module);
        foreach (MethodDefinition method in methods)
        {
            foreach ((Instruction at, StackValue[] operands) in StackTypes.Operands(method))
            {
                if (operands.Length > 0 && operands[^1].IsFloating)
                    Guard(method, at, operands[^1].Type);
            }

            foreach (ExceptionHandler handler in method.Body.ExceptionHandlers)
            {
                if (handler.HandlerType is ExceptionHandlerType.Catch or ExceptionHandlerType.Filter)
                    method.Body.Precede(handler.HandlerStart, Create(OpCodes.Dup), Call(method, nameof(StrictGuards.PassOn)));
            }

            method.Body.OptimizeMacros();
        }

        return module.Image();
    }

    /// <summary>The guards go inside the assembly, so that it still runs where this tool is not at hand.</summary>
    private static void CopyGuards(ModuleDefinition module)
    {
        using ModuleDefinition lab = Assemblies.ReadForDesktop(typeof(StrictGuards).Assembly.Location);
        TypeDefinition source = lab.GetType(typeof(StrictGuards).FullName);
        var copy = new TypeDefinition(source.Namespace, source.Name, source.Attributes, module.TypeSystem.Object);
        module.Types.Add(copy);
        foreach (MethodDefinition guard in source.Methods)
        {
            var method = new MethodDefinition(guard.Name, guard.Attributes, module.TypeSystem.Void);
            copy.Methods.Add(method);
            foreach (ParameterDefinition parameter in guard.Parameters)
                method.Parameters.Add(new ParameterDefinition(module.ImportReference(parameter.ParameterType)));
            foreach (VariableDefinition local in guard.Body.Variables)
                method.Body.Variables.Add(new VariableDefinition(module.ImportReference(local.VariableType)));
            foreach (Instruction at in guard.Body.Instructions)
            {
                at.Operand = at.Operand switch
                {
                    MethodReference callee => module.ImportReference(callee),
                    TypeReference type => module.ImportReference(type),
                    var other => other,
                };
                method.Body.Instructions.Add(at);
            }
        }
    }

    private static void Guard(MethodDefinition method, Instruction at, TypeReference type)
    {
        Instruction[] CheckTop(string guard, params Instruction[] limits) =>
        [
            Create(OpCodes.Dup), Create(OpCodes.Conv_R8), .. limits,
            Create(OpCodes.Ldstr, method.ShortName()), Call(method, guard),
        ];

        if (at.OpCode.Code is Code.Div or Code.Rem)
        {
            method.Body.Precede(at, CheckTop(nameof(StrictGuards.Divisor)));
        }
        else if (at.OpCode.FlowControl == FlowControl.Cond_Branch
            || at.OpCode.Code is Code.Ceq or Code.Cgt or Code.Cgt_Un or Code.Clt or Code.Clt_Un)
        {
            var right = new VariableDefinition(type);
            method.Body.Variables.Add(right);
            method.Body.Precede(at,
            [
                .. CheckTop(nameof(StrictGuards.Compared)), Create(OpCodes.Stloc, right),
                .. CheckTop(nameof(StrictGuards.Compared)), Create(OpCodes.Ldloc, right),
            ]);
        }
        else if (IntegerRange(at.OpCode.Code) is (double least, double most))
        {
            method.Body.Precede(
                at, CheckTop(nameof(StrictGuards.Converted), Create(OpCodes.Ldc_R8, least), Create(OpCodes.Ldc_R8, most)));
        }
    }

    private static (double Least, double Most)? IntegerRange(Code code) => code switch
    {
        Code.Conv_I1 => (sbyte.MinValue, sbyte.MaxValue),
        Code.Conv_U1 => (0, byte.MaxValue),
        Code.Conv_I2 => (short.MinValue, short.MaxValue),
        Code.Conv_U2 => (0, ushort.MaxValue),
        Code.Conv_I4 => (int.MinValue, int.MaxValue),
        Code.Conv_U4 => (0, uint.MaxValue),
        Code.Conv_I8 => (long.MinValue, Math.BitDecrement((double)long.MaxValue)),

        // nanoCLR converts to ulong by way of long.
        Code.Conv_U8 => (0, Math.BitDecrement((double)long.MaxValue)),
        _ => null,
    };

    private static Instruction Call(MethodDefinition from, string guard) =>
        Create(OpCodes.Call, from.Module.GetType(typeof(StrictGuards).FullName).Methods.Single(method => method.Name == guard));
}
