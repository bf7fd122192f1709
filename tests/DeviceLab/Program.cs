using System.CommandLine;
using Alidade.DeviceLab.Check;
using Alidade.DeviceLab.Meter;
using Alidade.DeviceLab.Replay;
using Alidade.DeviceLab.Soak;
using Alidade.DeviceLab.Strict;
using Alidade.Simulator.Recording;

namespace Alidade.DeviceLab;

internal static class Program
{
    private static int Main(string[] args)
    {
        var root = new RootCommand("Says what the core does on the device, without a board.")
        {
            Check(), Strict(), Budgets(), Replay(), SoakCommand.Create(),
        };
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
        var command = new Command("strict", "Rewrites the core for strict mode.") { input.AcceptExistingOnly(), output };
        command.SetAction(given =>
            File.WriteAllBytes(given.GetValue(output)!.FullName, StrictRewriter.Rewrite(given.GetValue(input)!.FullName)));
        return command;
    }

    private static Command Budgets()
    {
        var profile = new Option<bool>("--profile") { Description = "Also list the dearest methods and the heap by class." };
        var names = Names("Meter the longest turn and the live heap of these instead of printing the table.");
        var panel = new Option<bool>("--panel") { Description = "Run the scripts' commands through the panel's screens." };
        var command = new Command("budgets", "Counts IL instructions and live heap, and fails on a miss.") { profile, panel, names };
        command.SetAction(given =>
        {
            string[] chosen = [.. given.GetValue(names)!.SelectMany(name =>
                name is NetworkScenario.Name or FullJobScenario.Name ? [name]
                : Scripts.Choose([name]).Select(script => script.Name))];
            Console.WriteLine(IlAgreement.Measure(MeteredContext.CorePath));
            return (bool)MeteredContext.Run(Scenarios.Run, chosen, given.GetValue(profile), given.GetValue(panel))! ? 0 : 1;
        });
        return command;
    }

    private static Command Replay()
    {
        var host = new Option<FileInfo>("--nanoclr") { Description = "The nanoCLR host.", Required = true };
        var processor = new Option<FileInfo>("--mdp") { Description = "The metadata processor.", Required = true };
        var libraries = new Option<DirectoryInfo>("--lib")
        {
            Description = "The folder of nanoFramework.ResourceManager's .dll and .pe, if not the host's or its ../lib.",
        };
        var names = Names("What to replay. The default is all.");
        var command = new Command("replay", "Compares the firmware on nanoCLR with the desktop, byte for byte.")
        {
            host.AcceptExistingOnly(), processor.AcceptExistingOnly(), libraries.AcceptExistingOnly(), names,
        };
        command.SetAction(given =>
        {
            Script[] scripts = Scripts.Choose(given.GetValue(names) is [_, ..] some ? some : [Scripts.Every]);
            using var nanoClr = new NanoClr(
                given.GetValue(host)!.FullName, given.GetValue(processor)!.FullName, given.GetValue(libraries)?.FullName);
            return ReplayEach(scripts, nanoClr) ? 0 : 1;
        });
        return command;
    }

    private static bool ReplayEach(Script[] scripts, NanoClr nanoClr)
    {
        Comparison total = new(0, 0, 0, 0, 0);
        int failures = 0;
        foreach (Script script in scripts)
        {
            Console.Write($"{script.Name}: ");
            try
            {
                FinishedRecording recording = Recorder.Record(script.Run);
                var same = Comparison.Make(recording, nanoClr.Play(recording.Tape));
                Console.WriteLine($"{same}, from a tape of {recording.Tape.Length:N0} bytes.");
                total += same;
            }
            catch (Exception problem) when (problem is LabException or InvalidOperationException)
            {
                Console.WriteLine($"FAILED{(problem is LabException ? "" : " on the desktop")}. {problem.Message}");
                failures++;
            }
        }

        Console.WriteLine($"{scripts.Length - failures} of {scripts.Length} scripts are the same on nanoCLR {nanoClr.Version} "
            + $"as on .NET {Environment.Version}: {total}.");
        return failures == 0;
    }

    private static Argument<string[]> Names(string description) =>
        new("scripts") { Description = $"{description} Names of demos, {Mishaps.Name}, or {Scripts.Every}." };
}
