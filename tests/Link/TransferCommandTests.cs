using Alidade.Simulator.Files;
using Alidade.Simulator.Link;
using Alidade.Tests.Support;

namespace Alidade.Tests.Link;

/// <summary>The tool itself, against <c>alidade sim</c> on a pseudo-terminal. No real port is ever listed or opened.</summary>
public class TransferCommandTests
{
    [Fact]
    public void Points_go_up_and_the_job_comes_down_is_deleted_and_goes_up_again()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no pseudo-terminals.");
        using var scratch = new Scratch();
        using var sim = new ToolProcess("sim", "--pty");
        string port = sim.ReadLine(), log = scratch.PathTo("day.log"), csv = scratch.PathTo("back.csv");
        string Run(params string[] args)
        {
            (int exit, string output, string errors) = ToolProcess.Run("", [.. args, "--port", port]);
            Assert.True(exit == 0, errors);
            return output;
        }

        Run("upload", scratch.Write("control.csv", "id;north;east;height\nSüd;5400000,125;512000,5;99\n"));
        Assert.Contains("Deleted job default", Run("download", "-o", log, "--delete"));
        Assert.Contains("2 sent now", Run("upload", log));
        Run("download", "points", "-o", csv);
        Assert.Contains("Süd,5400000.1250,512000.5000,99.0000", File.ReadAllText(csv));
    }

    [Fact]
    public void Discovery_asks_only_adapters_and_takes_the_one_that_answers()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no pseudo-terminals.");
        using var scratch = new Scratch();
        using var sim = new ToolProcess("sim", "--pty");
        using var console = new PseudoTerminal();
        string[] ports =
        [
            File.CreateSymbolicLink(scratch.PathTo("ttyS0"), console.Path).FullName,
            scratch.PathTo("ttyACM0"),
            File.CreateSymbolicLink(scratch.PathTo("ttyUSB1"), sim.ReadLine()).FullName,
        ];

        Assert.Equal(
            ports[2], PortFinder.Find(ports, PortFinder.LooksLikeAdapter, 115200, TestContext.Current.CancellationToken));
        Assert.Contains("--port", Assert.Throws<InputException>(
            () => PortFinder.Find(ports[..2], PortFinder.LooksLikeAdapter, 115200, TestContext.Current.CancellationToken))
                .Message);
        Assert.Equal(0, console.Read(new byte[1], 0));
    }
}
