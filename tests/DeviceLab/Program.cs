using System.CommandLine;
using Alidade.DeviceLab.Check;
using Alidade.DeviceLab.Strict;

namespace Alidade.DeviceLab;

internal static class Program
{
    private static int Main(string[] args)
    {
        var root = new RootCommand("Says what the core does on the device, without a board.") { Check(), Strict() };
        try
        {
            return root.Parse(args).Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
        }
        catch (LabException problem)
        {
            Console.Error.WriteLine(problem.Message);
            return 1;
        }
    }

    private static Command Check()
    {
        var files = new Argument<FileInfo[]>("assemblies") { Description = "Further device assemblies to check with the core." };
        var command = new Command("check", "Finds what compiles but breaks on the device.") { files.AcceptExistingOnly() };
        command.SetAction(given =>
        {
            string[] paths = [.. DeviceBuild.Assemblies(), .. given.GetValue(files)!.Select(file => file.FullName)];
            IReadOnlyList<Finding> findings = CoreCheck.Run(paths);
            foreach (string line in CoreCheck.Sizes(paths).Concat(findings.Select(finding => finding.ToString())))
                Console.WriteLine(line);
            Console.WriteLine($"{paths.Length} assemblies, {findings.Count} findings.");
            return findings.Count == 0 ? 0 : 1;
        });
        return command;
    }

    private static Command Strict()
    {
        var input = new Argument<FileInfo>("core") { Description = "The desktop's Alidade.Core.dll." };
        var output = new Argument<FileInfo>("output") { Description = "Where its strict copy goes." };
        var command = new Command("strict", "Rewrites the core for dotnet test -p:Strict=true.") { input.AcceptExistingOnly(), output };
        command.SetAction(given =>
            File.WriteAllBytes(given.GetValue(output)!.FullName, StrictRewriter.Rewrite(given.GetValue(input)!.FullName)));
        return command;
    }
}
