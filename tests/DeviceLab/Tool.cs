using System.ComponentModel;
using System.Diagnostics;

namespace Alidade.DeviceLab;

internal sealed record ToolResult(int ExitCode, string Output, string Errors);

/// <summary>Runs another program to its end.</summary>
internal static class Tool
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(20);

    /// <summary>A path ending in .dll is run by dotnet.</summary>
    public static ToolResult Run(string path, IEnumerable<string> arguments)
    {
        var start = path.EndsWith(".dll", StringComparison.OrdinalIgnoreCase)
            ? new ProcessStartInfo(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", [path, .. arguments])
            : new ProcessStartInfo(path, arguments);
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        try
        {
            using Process process = Process.Start(start)!;
            Task<string> output = process.StandardOutput.ReadToEndAsync();
            Task<string> errors = process.StandardError.ReadToEndAsync();
            if (!process.WaitForExit(Patience))
            {
                process.Kill(entireProcessTree: true);
                throw new LabException($"{path} was stopped after {Patience.TotalMinutes} minutes.");
            }

            return new ToolResult(process.ExitCode, output.Result, errors.Result);
        }
        catch (Win32Exception problem)
        {
            throw new LabException($"Cannot run {path}: {problem.Message}");
        }
    }
}
