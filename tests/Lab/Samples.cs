using Alidade.DeviceLab;

namespace Alidade.Tests.Lab;

/// <summary>Compiles sample source against the device's mscorlib.</summary>
internal static class Samples
{
    public static string Compile(string name, string source)
    {
        string stem = Path.Combine(Directory.CreateDirectory(Path.Combine(AppContext.BaseDirectory, "samples")).FullName, name);
        File.WriteAllText(stem + ".cs", source);
        DeviceBuild.Compile(stem + ".dll", ["-target:library", "-warn:0", stem + ".cs"]);
        return stem + ".dll";
    }
}
