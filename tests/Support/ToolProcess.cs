using System.Diagnostics;

namespace Alidade.Tests.Support;

/// <summary>The built <c>alidade</c> in a process of its own. Every wait is bounded, so a hang fails the test.</summary>
public sealed class ToolProcess : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private readonly Process _process;

    public ToolProcess(params string[] args) =>
        _process = Process.Start(new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "alidade.dll"), .. args])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });

    public static (int Exit, string Output, string Errors) Run(string input, params string[] args)
    {
        using var tool = new ToolProcess(args);
        return tool.Finish(input);
    }

    public void Type(string text)
    {
        _process.StandardInput.BaseStream.Write(System.Text.Encoding.UTF8.GetBytes(text));
        _process.StandardInput.BaseStream.Flush();
    }

    public void CloseInput() => _process.StandardInput.Close();

    public string ReadLine() => Next(_process.StandardOutput);

    public string ReadErrorLine() => Next(_process.StandardError);

    /// <summary>Types the last of the input, ends it, and waits for the exit.</summary>
    public (int Exit, string Output, string Errors) Finish(string input = "")
    {
        Task<string> output = _process.StandardOutput.ReadToEndAsync(), errors = _process.StandardError.ReadToEndAsync();
        if (input.Length > 0)
            Type(input);
        CloseInput();
        Assert.True(_process.WaitForExit(Patience), "alidade did not end.");
        return (_process.ExitCode, output.Result, errors.Result);
    }

    public void Kill()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
    }

    private static string Next(StreamReader reader) =>
        reader.ReadLineAsync().WaitAsync(Patience).Result ?? throw new EndOfStreamException("alidade ended early.");
}
