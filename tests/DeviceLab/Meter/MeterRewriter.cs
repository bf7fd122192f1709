using Alidade.DeviceLab.Il;
using Alidade.Hal;
using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;
using static Mono.Cecil.Cil.Instruction;

namespace Alidade.DeviceLab.Meter;

/// <summary>Rewrites an assembly so that each basic block adds what it would cost on nanoCLR to <see cref="Counters"/>.</summary>
public static class MeterRewriter
{
    public static (byte[] Image, string[] MethodNames) Rewrite(string path)
    {
        using ModuleDefinition module = Assemblies.ReadForDesktop(path);
        MethodReference countBlock = module.ImportReference(typeof(Counters).GetMethod(nameof(Counters.Block)));
        MethodReference countRead = module.ImportReference(typeof(Counters).GetMethod(nameof(Counters.FlashRead)));
        var library = new LibraryCosts();
        HashSet<string> ports = [.. typeof(IBoard).GetProperties().Select(port => port.PropertyType.FullName!)];
        MethodDefinition[] methods = [.. module.Bodies()];
        foreach ((int index, MethodDefinition method) in methods.Index())
        {
            MethodBody body = method.Body;
            body.SimplifyMacros();

            // A struct lives on the heap, so each such local is allocated on entry.
            int structLocals = body.Variables.Count(local => IsOwnStruct(local.VariableType));
            foreach (List<Instruction> block in Blocks(body))
            {
                MethodReference[] callees = [.. block.Select(Assemblies.Callee).OfType<MethodReference>()];
                foreach (Instruction read in block.Where(IsFlashRead))
                {
                    body.GetILProcessor().InsertAfter(read, Create(OpCodes.Call, countRead));
                    body.GetILProcessor().InsertAfter(read, Create(OpCodes.Ldc_I4, index));
                    body.GetILProcessor().InsertAfter(read, Create(OpCodes.Dup));
                }

                int[] counts =
                [
                    index, block.Count, callees.Sum(library.Instructions),
                    block.Count(Allocates) + (block[0].Previous == null ? structLocals : 0),
                    callees.Count(callee => ports.Contains(callee.DeclaringType.FullName)),
                ];
                body.Precede(block[0], [.. counts.Select(n => Create(OpCodes.Ldc_I4, n)), Create(OpCodes.Call, countBlock)]);
            }

            body.OptimizeMacros();
        }

        return (module.Image(), [.. methods.Select(Assemblies.ShortName)]);
    }

    private static List<List<Instruction>> Blocks(MethodBody body)
    {
        HashSet<Instruction> targets =
        [
            .. body.Instructions.SelectMany(Assemblies.Targets), .. body.ExceptionHandlers.Select(handler => handler.TryStart),
        ];
        List<List<Instruction>> blocks = [];
        foreach (Instruction at in body.Instructions)
        {
            bool runsOn = at.Previous?.OpCode.FlowControl is FlowControl.Next or FlowControl.Call or FlowControl.Meta;
            if (!runsOn || targets.Contains(at))
                blocks.Add([]);
            blocks[^1].Add(at);
        }

        return blocks;
    }

    private static bool IsFlashRead(Instruction at) => at.Callee()?.ShortName() == $"{nameof(IFlash)}.{nameof(IFlash.Read)}";

    private static bool IsOwnStruct(TypeReference type) => type is TypeDefinition { IsValueType: true, IsEnum: false };

    /// <summary>nanoCLR also makes a heap block for a string literal each time that it loads one.</summary>
    private static bool Allocates(Instruction at) => at.OpCode.Code is Code.Newobj or Code.Newarr or Code.Box or Code.Ldstr
        || (at.Callee() is { } callee && LibraryCosts.Allocates(callee));
}
