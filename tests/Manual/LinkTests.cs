using System.Text.RegularExpressions;
using Alidade.Tests.Support;

namespace Alidade.Tests.Manual;

public partial class LinkTests
{
    [Fact]
    public void Every_link_leads_to_a_file_and_every_page_is_linked_to()
    {
        string[] docs = Directory.GetFiles(Repository.PathTo("docs"), "*", SearchOption.AllDirectories);
        string[] pages = [.. Directory.GetFiles(Repository.Root, "*.md"), .. docs.Where(path => path.EndsWith(".md", StringComparison.Ordinal))];

        string[] targets = [.. pages.SelectMany(page => Link().Matches(File.ReadAllText(page))
            .Select(link => Path.GetFullPath(link.Groups[1].Value, Path.GetDirectoryName(page))))];

        Assert.DoesNotContain(targets, target => !Path.Exists(target));
        Assert.Empty(docs.Select(Path.GetFullPath).Except(targets));
    }

    [GeneratedRegex(@"\]\(([^)#:]+)(#[^)]*)?\)")]
    private static partial Regex Link();
}
