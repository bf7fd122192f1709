using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Alidade.DeviceLab.Il;

/// <summary>Reading compiled code.</summary>
internal static class Assemblies
{
    /// <summary>Reads assemblies that refer to each other and to the device's mscorlib, never the desktop's.</summary>
    public static List<ModuleDefinition> ReadForDevice(IEnumerable<string> paths)
    {
        var resolver = new ClosedResolver();
        resolver.Add(DeviceBuild.CoreLibrary);
        return [.. paths.Select(resolver.Add)];
    }

    public static ModuleDefinition ReadForDesktop(string path)
    {
        var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(Path.GetDirectoryName(Path.GetFullPath(path)));
        return ModuleDefinition.ReadModule(path, new ReaderParameters { AssemblyResolver = resolver, InMemory = true });
    }

    public static byte[] Image(this ModuleDefinition module)
    {
        var image = new MemoryStream();
        module.Write(image);
        return image.ToArray();
    }

    public static IEnumerable<MethodDefinition> Methods(this ModuleDefinition module) =>
        module.GetTypes().SelectMany(type => type.Methods);

    public static IEnumerable<MethodDefinition> Bodies(this ModuleDefinition module) =>
        module.Methods().Where(method => method.HasBody);

    public static string ShortName(this MethodReference method) => $"{method.DeclaringType.Name}.{method.Name}";

    /// <summary>The method that the instruction calls or constructs with, if it does.</summary>
    public static MethodReference? Callee(this Instruction instruction) =>
        instruction.OpCode.FlowControl == FlowControl.Call ? instruction.Operand as MethodReference : null;

    public static Instruction[] Targets(this Instruction instruction) => instruction.Operand switch
    {
        Instruction target => [target],
        Instruction[] targets => targets,
        _ => [],
    };

    public static bool IsEnum(this TypeReference type) => type.IsValueType && !type.IsPrimitive && type.Resolve().IsEnum;

    /// <summary>Puts code before an instruction so that whatever jumped to it runs the new code first.</summary>
    /// <remarks>The instruction's object becomes the first new one, so branches and handlers need no mending.</remarks>
    public static void Precede(this MethodBody body, Instruction instruction, params Instruction[] code)
    {
        var moved = Instruction.Create(OpCodes.Nop);
        (moved.OpCode, moved.Operand) = (instruction.OpCode, instruction.Operand);
        (instruction.OpCode, instruction.Operand) = (code[0].OpCode, code[0].Operand);
        int index = body.Instructions.IndexOf(instruction);
        foreach (Instruction next in code.Skip(1).Append(moved))
            body.Instructions.Insert(++index, next);
    }

    private sealed class ClosedResolver : IAssemblyResolver
    {
        private readonly Dictionary<string, AssemblyDefinition> _known = [];

        public ModuleDefinition Add(string path)
        {
            var module = ModuleDefinition.ReadModule(path, new ReaderParameters { AssemblyResolver = this, InMemory = true });
            _known[module.Assembly.Name.Name] = module.Assembly;
            return module;
        }

        public AssemblyDefinition Resolve(AssemblyNameReference name) =>
            _known.GetValueOrDefault(name.Name) ?? throw new LabException($"The assembly {name.Name} was not given.");

        public AssemblyDefinition Resolve(AssemblyNameReference name, ReaderParameters parameters) => Resolve(name);

        public void Dispose()
        {
        }
    }
}
