using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace Alidade.DeviceLab.Il;

/// <summary>A value on the evaluation stack, and the instruction that put it there.</summary>
internal sealed record StackValue(TypeReference Type, Instruction? Source)
{
    public bool IsFloating => Type.MetadataType is MetadataType.Double or MetadataType.Single;

    public bool IsUnsigned => Type.MetadataType is MetadataType.UInt32 or MetadataType.UInt64;
}

/// <summary>
/// Works out what each instruction takes from the stack. As on nanoCLR, a value stays unsigned until it is stored or
/// converted, and arithmetic keeps the type of its left operand.
/// </summary>
internal static class StackTypes
{
    /// <summary>Each reachable instruction's operands, deepest first. Expands the body's short forms, such as ldloc.0.</summary>
    public static Dictionary<Instruction, StackValue[]> Operands(MethodDefinition method)
    {
        MethodBody body = method.Body;
        body.SimplifyMacros();
        var operands = new Dictionary<Instruction, StackValue[]>();
        var pending = new Stack<(Instruction At, StackValue[] Stack)>();
        pending.Push((body.Instructions[0], []));
        foreach (ExceptionHandler handler in body.ExceptionHandlers)
        {
            StackValue[] caught = [new(handler.CatchType ?? method.Module.TypeSystem.Object, null)];
            bool catches = handler.HandlerType is ExceptionHandlerType.Catch or ExceptionHandlerType.Filter;
            pending.Push((handler.HandlerStart, catches ? caught : []));
            if (handler.FilterStart != null)
                pending.Push((handler.FilterStart, caught));
        }

        while (pending.TryPop(out var next))
        {
            (Instruction at, StackValue[] stack) = next;
            if (operands.ContainsKey(at))
                continue;
            int count = PopCount(at, stack.Length);
            StackValue[] taken = operands[at] = stack[^count..];
            stack = stack[..^count];
            if (at.OpCode.Code == Code.Dup)
                stack = [.. stack, taken[0], taken[0]];
            else if (Result(at, taken, method) is { } type)
                stack = [.. stack, new(type, at)];

            foreach (Instruction target in at.Targets())
                pending.Push((target, stack));
            if (at.OpCode.FlowControl is not (FlowControl.Branch or FlowControl.Return or FlowControl.Throw))
                pending.Push((at.Next, stack));
        }

        return operands;
    }

    private static int PopCount(Instruction at, int depth)
    {
        if (at.Callee() is { } callee)
            return callee.Parameters.Count + (callee.HasThis && at.OpCode.Code != Code.Newobj ? 1 : 0);
        return at.OpCode.StackBehaviourPop switch
        {
            StackBehaviour.Pop0 => 0,
            StackBehaviour.PopAll or StackBehaviour.Varpop => depth,

            // The other names list one word a value, such as Popref_popi_popr8.
            var behaviour => behaviour.ToString().Split('_').Length,
        };
    }

    private static TypeReference? Result(Instruction at, StackValue[] taken, MethodDefinition method)
    {
        TypeSystem types = method.Module.TypeSystem;
        if (at.Callee() is { } callee)
        {
            if (at.OpCode.Code == Code.Newobj)
                return callee.DeclaringType;
            return Plain(callee.ReturnType).MetadataType == MetadataType.Void ? null : Plain(callee.ReturnType);
        }

        return at.OpCode.Code switch
        {
            _ when at.OpCode.StackBehaviourPush == StackBehaviour.Push0 => null,
            Code.Ldarg => Plain(((ParameterReference)at.Operand).ParameterType),
            Code.Ldloc => Plain(((VariableReference)at.Operand).VariableType),
            Code.Ldfld or Code.Ldsfld => Plain(((FieldReference)at.Operand).FieldType),
            Code.Ldobj or Code.Ldelem_Any or Code.Unbox_Any or Code.Castclass or Code.Isinst => (TypeReference)at.Operand,
            Code.Newarr => new ArrayType((TypeReference)at.Operand),
            Code.Ldelem_Ref => (taken[0].Type as ArrayType)?.ElementType ?? types.Object,
            Code.Ldstr => types.String,
            Code.Conv_U4 or Code.Ldelem_U4 or Code.Ldind_U4 => types.UInt32,
            Code.Conv_U8 => types.UInt64,
            Code.Ldelem_I8 when taken[0].Type is ArrayType array => array.ElementType,
            _ => at.OpCode.StackBehaviourPush switch
            {
                StackBehaviour.Pushi => types.Int32,
                StackBehaviour.Pushi8 => types.Int64,
                StackBehaviour.Pushr4 => types.Single,
                StackBehaviour.Pushr8 => types.Double,
                StackBehaviour.Push1 when taken.Length > 0 => taken[0].Type,
                _ => types.Object,
            },
        };
    }

    private static TypeReference Plain(TypeReference type) => type is IModifierType modified ? Plain(modified.ElementType) : type;
}
