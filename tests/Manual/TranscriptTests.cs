using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Alidade.Tests.Support;

namespace Alidade.Tests.Manual;

/// <summary>
/// Runs the manual's <c>alidade</c> code blocks, each page on one noiseless instrument. It starts calibrated, unless the
/// page's first block is marked <c>alidade uncalibrated</c>. A line after "&gt; " is typed. The lines below it must come
/// back in order: each may leave out pairs, and a number must agree to the last digit shown, ±1.
/// </summary>
public partial class TranscriptTests
{
    public static TheoryData<string> Pages => [.. Directory.GetFiles(Repository.PathTo("docs"), "*.md", SearchOption.AllDirectories)
        .Concat(Directory.GetFiles(Repository.Root, "*.md"))
        .Where(path => Block().IsMatch(File.ReadAllText(path)))
        .Select(path => Path.GetRelativePath(Repository.Root, path)).Order()];

    [Theory]
    [MemberData(nameof(Pages))]
    public void The_instrument_answers_as_the_manual_says(string page)
    {
        MatchCollection blocks = Block().Matches(File.ReadAllText(Repository.PathTo(page)));
        Bench bench = blocks[0].Groups["options"].Value.Contains("uncalibrated") ? Benches.Uncalibrated() : Benches.Calibrated();
        bench.World.AddMark("start", bench.World.Station);
        var heard = new List<string>();
        var terminal = new Session(
            bench, bytes => heard.AddRange(Encoding.UTF8.GetString(bytes).Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)));

        foreach (string exchange in blocks.SelectMany(block => ("\n" + block.Groups["body"].Value).Split("\n> ").Skip(1)))
        {
            string[] lines = exchange.Split('\n', StringSplitOptions.RemoveEmptyEntries);
            heard.Clear();
            terminal.Take(Encoding.UTF8.GetBytes(lines[0] + "\n"));
            string context = $"{page}\n> {exchange}\nbut the instrument said:\n{string.Join('\n', heard)}";
            Assert.True(heard.Contains("ok") != lines[^1].StartsWith("error ", StringComparison.Ordinal), context);
            int at = 0;
            foreach (string expected in lines.Skip(1))
            {
                at = heard.FindIndex(at, line => Agrees(expected, line)) + 1;
                Assert.True(at > 0, context);
            }
        }
    }

    [Theory]
    [InlineData("shot north=10.12", "shot id=1 north=10.1284", true)]
    [InlineData("shot north=10.12", "shot id=1 north=10.1384", false)]
    [InlineData("shot north=10.12", "point id=1 north=10.12", false)]
    [InlineData("shot face=1", "shot face=2", false)]
    [InlineData("shot code=OAK", "shot id=1", false)]
    public void A_line_agrees_only_as_far_as_it_is_shown(string shown, string sent, bool agrees) => Assert.Equal(agrees, Agrees(shown, sent));

    private static bool Agrees(string shown, string sent)
    {
        if (Reply.IsFinal(shown))
            return sent.StartsWith(shown, StringComparison.Ordinal);
        SerialRecord expected = SerialRecord.Parse(shown), actual = SerialRecord.Parse(sent);
        return expected.Type == actual.Type && expected.Values.All(pair => actual.Has(pair.Key) && ValueAgrees(pair.Value, actual.Text(pair.Key)));
    }

    private static bool ValueAgrees(string shown, string sent) =>
        shown == sent || (shown.Contains('.')
            && decimal.TryParse(shown, CultureInfo.InvariantCulture, out decimal expected)
            && decimal.TryParse(sent, CultureInfo.InvariantCulture, out decimal actual)
            && Math.Abs(expected - actual) <= new decimal(1, 0, 0, false, expected.Scale));

    [GeneratedRegex(@"^```alidade(?<options>[^\n]*)\n(?<body>.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();
}
