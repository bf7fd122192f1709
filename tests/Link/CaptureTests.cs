using System.Text;
using Alidade.Simulator.Link;
using Alidade.Tests.Support;

namespace Alidade.Tests.Link;

/// <summary><c>alidade log</c> on a pseudo-terminal whose other end the test plays.</summary>
public sealed class CaptureTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public CaptureTests() => Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no pseudo-terminals.");

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_dump_is_added_to_the_file_and_a_stale_answer_does_not_end_it()
    {
        using var port = new PseudoTerminal();
        string file = _scratch.Write("day.log", "cut sho");
        using var log = new ToolProcess("log", "--port", port.Path, "-o", file, "--dump");
        Await(port, "\r\n");
        port.Write("error unknown-command Half typed.\r\n"u8.ToArray());
        Await(port, "dump\r\n");
        port.Write("point id=Süd\r\nok\r\n"u8.ToArray());

        Assert.Equal(0, log.Finish().Exit);
        Assert.Equal("cut sho\r\nerror unknown-command Half typed.\r\npoint id=Süd\r\nok\r\n", File.ReadAllText(file));
    }

    [Fact]
    public void A_port_that_vanishes_is_named_and_what_came_is_kept()
    {
        using var port = new PseudoTerminal();
        using var log = new ToolProcess("log", "--port", port.Path);
        Assert.StartsWith("Listening", log.ReadErrorLine());
        port.Write("shot id=1\r\n"u8.ToArray());
        Assert.Equal("shot id=1", log.ReadLine());
        port.Dispose();

        (int exit, _, string errors) = log.Finish();
        Assert.Equal(1, exit);
        Assert.StartsWith($"alidade: The port {port.Path} has gone.", errors);
    }

    [Fact]
    public void A_missing_port_is_one_line_of_error_and_makes_no_file()
    {
        (int exit, _, string errors) =
            ToolProcess.Run("", "log", "--port", _scratch.PathTo("tty"), "-o", _scratch.PathTo("day.log"));

        Assert.Equal(1, exit);
        Assert.StartsWith("alidade: There is no port", Assert.Single(errors.TrimEnd().Split('\n')));
        Assert.Empty(Directory.GetFiles(_scratch.Folder));
    }

    private static void Await(PseudoTerminal port, string text)
    {
        byte[] buffer = new byte[256];
        for (string heard = ""; !heard.EndsWith(text, StringComparison.Ordinal);)
        {
            int count = port.Read(buffer, 60_000);
            Assert.True(count > 0, $"The log never sent {text}");
            heard += Encoding.UTF8.GetString(buffer, 0, count);
        }
    }
}
