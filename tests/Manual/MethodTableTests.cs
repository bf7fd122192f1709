using System.Text.RegularExpressions;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Alidade.Tests.Support;

namespace Alidade.Tests.Manual;

/// <summary>Each row of docs/methods.md names commands that the instrument has, and tests that exist.</summary>
public partial class MethodTableTests
{
    private const string Same = "The same";

    private static readonly string[][] Rows =
    [
        .. File.ReadLines(Repository.PathTo("docs/methods.md"))
            .Where(line => line.StartsWith("| ", StringComparison.Ordinal) && !line.StartsWith("| Method", StringComparison.Ordinal))
            .Select(line => line.Split('|', StringSplitOptions.TrimEntries)[1..^1]),
    ];

    [Fact]
    public void Every_command_and_its_values_exist()
    {
        Bench bench = Benches.Uncalibrated();
        Dictionary<string, string> usages = bench.Must("help").All("help").Select(help => help.Text("command").Split(' ')[0])
            .Append("run").Distinct().SelectMany(word => bench.Must($"help {word}").All("help"))
            .ToDictionary(help => help.Text("command"), help => help.Has("values") ? help.Text("values") : "");

        // A curve's methods are chosen in a step, so its prompt lists them.
        bench.Must("run curve radius=50");
        SerialRecord prompt = bench.Must("take angle=120")["prompt"];
        usages["take"] = prompt.Text("next");

        foreach (string line in ToolProcess.Run("", "--help").Output.Split("Commands:")[1].Split('\n'))
            usages["alidade " + line.Trim().Split(' ')[0]] = "";

        Assert.NotEmpty(Rows);
        Assert.All(Rows, row =>
        {
            Assert.NotEmpty(Spans(row[2]));
            foreach (string[] words in Spans(row[2]).Select(span => span.Split(' ')))
            {
                string usage = Assert.Contains(string.Join(' ', words.Where(word => !word.Contains('='))), usages);
                foreach (string[] pair in words.Where(word => word.Contains('=')).Select(word => word.Split('=')))
                    Assert.Matches($@"\b{pair[0]}=" + (pair[1].Length == 0 ? "" : $@"(\S*\|)?{pair[1]}(?![\w-])"), usage);
            }
        });
    }

    [Fact]
    public void Every_test_exists()
    {
        Type[] classes = typeof(MethodTableTests).Assembly.GetTypes();
        HashSet<string> tests =
        [
            .. classes.SelectMany(type => type.GetMethods().Where(method => method.IsDefined(typeof(FactAttribute), true))
                .SelectMany(method => (string[])[type.Name, $"{type.Name}.{method.Name}"])),
        ];
        Assert.All(Rows, row =>
        {
            Assert.True(Spans(row[3]).Length > 0 || row[3] == Same, "The row names no test.");
            Assert.Empty(Spans(row[3]).Except(tests));
        });
    }

    [Fact]
    public void Every_guided_program_has_a_row()
    {
        IEnumerable<string> named =
            Rows.SelectMany(row => Spans(row[2])).Select(span => string.Join(' ', span.Split(' ').Take(2)));
        Assert.Empty(Benches.Uncalibrated().Must("help run").All("help").Select(help => help.Text("command")).Except(named));
    }

    private static string[] Spans(string cell) => [.. Code().Matches(cell).Select(match => match.Groups[1].Value)];

    [GeneratedRegex("`([^`]+)`")]
    private static partial Regex Code();
}
