using Alidade.Simulator.Link;
using Alidade.Tests.Support;

namespace Alidade.Tests.Link;

/// <summary><c>alidade sim</c> as a process, with the real firmware in it.</summary>
public class SimTests
{
    [Fact]
    public void Every_line_of_a_script_gets_one_answer_and_a_second_run_is_the_same()
    {
        string script = $"\uFEFF@certificate\rcalc angle value=1\r\n\n{new string('x', 50_000)}\n"
            + "@staff bearing=5 distance=60\ncalc angle value=2";
        (int exit, string output, string errors) = ToolProcess.Run(script, "sim", "--rig", "magnetic");

        Assert.Equal((0, ""), (exit, errors));
        Assert.Equal(
            ["ok", "ok", "error", "ok", "ok"], output.Split("\r\n").Where(Reply.IsFinal).Select(line => line.Split(' ')[0]));
        Assert.Contains("result degrees=2.000000", output);
        Assert.Equal(output, ToolProcess.Run(script, "sim", "--rig", "magnetic").Output);
    }

    [Fact]
    public void Killing_it_loses_nothing_acknowledged()
    {
        using var scratch = new Scratch();
        using (var sim = new ToolProcess("sim", "--flash", scratch.Folder))
        {
            sim.Type("point add id=Kept north=1 east=2\n");
            Assert.Equal("ok", FinalLine(sim));
            sim.Kill();
        }

        Assert.Contains("point id=Kept north=1.0000", ToolProcess.Run("point list\n", "sim", "--flash", scratch.Folder).Output);
    }

    [Fact]
    public void The_pseudo_terminal_serves_one_client_after_another_though_standard_input_has_ended()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no pseudo-terminals.");
        using var sim = new ToolProcess("sim", "--pty");
        string path = sim.ReadLine();
        sim.Type("@mark A bearing=0 distance=10\n");
        Assert.Equal("ok", FinalLine(sim));
        sim.CloseInput();
        using (var port = new InstrumentPort(path, 115200))
        {
            foreach (string line in new[] { "@aim A", "point add id=Seen north=1 east=2" })
            {
                port.Send(line);
                Assert.Equal("ok", Enumerable.Range(0, 600)
                    .Select(_ => System.Text.Encoding.UTF8.GetString(port.ReadLine() ?? []).TrimEnd()).First(Reply.IsFinal));
            }
        }

        (int exit, string output, _) = ToolProcess.Run("", "log", "--port", path, "--dump");
        Assert.Equal(0, exit);
        Assert.Contains("id=Seen", output);
    }

    [Fact]
    public void An_unknown_rig_is_one_line_of_error()
    {
        (int exit, string output, string errors) = ToolProcess.Run("", "sim", "--rig", "best");

        Assert.Equal((1, ""), (exit, output));
        Assert.StartsWith("alidade: There is no rig 'best'.", Assert.Single(errors.TrimEnd().Split('\n')));
    }

    private static string FinalLine(ToolProcess sim) => Enumerable.Range(0, 100).Select(_ => sim.ReadLine()).First(Reply.IsFinal);
}
