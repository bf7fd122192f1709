using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Alidade.Tests.Support;

namespace Alidade.Tests.Manual;

public class CommandListTests
{
    private const string Start = "## Commands";

    [Fact]
    public void The_manual_lists_what_help_does()
    {
        Bench bench = Benches.Uncalibrated();
        IEnumerable<string> families = bench.Must("help").All("help").Select(help => help.Text("command").Split(' ')[0]).Distinct();
        string tables = $"{Start}\n\n{Table(families.Where(word => word != "run").SelectMany(word => bench.Must($"help {word}").All("help")))}"
            + $"\n## Guided programs\n\n{Table(bench.Must("help run").All("help"))}";
        string path = Repository.PathTo("docs/commands.md"), page = File.ReadAllText(path);
        string wanted = page[..page.IndexOf(Start + "\n", StringComparison.Ordinal)] + tables;
        if (Environment.GetEnvironmentVariable("ALIDADE_REWRITE") == "1")
            File.WriteAllText(path, wanted);

        Assert.Contains("| `calc stadia` |", tables);
        Assert.True(page == wanted, "docs/commands.md is out of date. Run this test once with ALIDADE_REWRITE=1.");
    }

    private static string Table(IEnumerable<SerialRecord> lines) =>
        "| Command | Does | Values |\n|---|---|---|\n" + string.Concat(lines.Select(help =>
        $"| `{help.Text("command")}` | {help.Text("text")} | {(help.Has("values") ? $"`{help.Text("values").Replace("|", "\\|")}`" : "")} |\n"));
}
