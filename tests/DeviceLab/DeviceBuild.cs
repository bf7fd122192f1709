using System.Reflection;

namespace Alidade.DeviceLab;

/// <summary>The core as every build compiles it for the device, and the same compiler for small programs beside it.</summary>
public static class DeviceBuild
{
    public static string Checkout { get; } = BuildSetting("Checkout");

    public static string Folder { get; } = Path.Combine(Checkout, "firmware", "bin", "device");

    public static string CoreLibrary { get; } = Path.Combine(Folder, "mscorlib.dll");

    /// <summary>The core's assemblies, lowest layer first.</summary>
    public static string[] Assemblies()
    {
        string order = Path.Combine(Folder, "order.txt");
        if (!File.Exists(order))
            throw new LabException($"{order} is missing. Run dotnet build firmware.");
        return [.. File.ReadLines(order).Select(name => Path.Combine(Folder, name + ".dll")).Where(File.Exists)];
    }

    /// <summary>Compiles C# 9 against the device's mscorlib. The arguments are the compiler's: sources and references.</summary>
    public static void Compile(string output, IEnumerable<string> arguments)
    {
        ToolResult result = Tool.Run(BuildSetting("Compiler"),
        [
            "-nologo", "-noconfig", "-nostdlib", "-optimize", "-deterministic", "-langversion:9", "-nullable:enable",
            "-runtimemetadataversion:v4.0.30319", "-reference:" + CoreLibrary, "-out:" + output, .. arguments,
        ]);
        if (result.ExitCode != 0)
            throw new LabException($"{Path.GetFileName(output)} does not compile:\n{result.Output}{result.Errors}");
    }

    private static string BuildSetting(string key) =>
        typeof(DeviceBuild).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(each => each.Key == key).Value!;
}
