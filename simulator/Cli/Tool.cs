using System.CommandLine;
using Alidade.Simulator.Files;

namespace Alidade.Simulator.Cli;

/// <summary>The list of commands, and what becomes of a user's mistake.</summary>
internal static class Tool
{
    public static int Run(string[] args)
    {
        var root = new RootCommand("Alidade's desktop tool.")
        {
            DemoCommand.Create(),
            SimCommand.Create(),
            LogCommand.Create(),
            DownloadCommand.Create(),
            UploadCommand.Create(),
            RebuildCommand.Create(),
            MapCommand.Create(),
            PhotoCommand.Create(),
            ConvertCommand.Create(),
            WebCommand.Create(),
            AdjustCommand.Create(),
        };
        try
        {
            var configuration = new InvocationConfiguration { EnableDefaultExceptionHandler = false };
            return root.Parse(args is [] ? ["demo"] : args).Invoke(configuration);
        }
        catch (InputException e)
        {
            Console.Error.WriteLine($"alidade: {e.Message}");
            return 1;
        }
    }
}
