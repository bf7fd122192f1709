using System.Diagnostics;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Alidade.Tests.Support;

namespace Alidade.Tests.Device;

/// <summary>No desktop build touches the .nfproj projects, so nothing else would notice them drifting from the core.</summary>
public class ProjectTests
{
    /// <summary>The projects that DeviceAssemblies.targets calls for, lowest layer first.</summary>
    private static readonly string[] Layers =
    [
        .. Elements("firmware/DeviceAssemblies.targets", "DeviceAssembly")
            .Select(item => Relative($"firmware/{item.Attribute("Folder").Value}/{item.Attribute("Include").Value}.nfproj")),
        "hal/Esp32/Alidade.Hal.Esp32.nfproj",
        "firmware/Device/Alidade.Device.nfproj",
    ];

    [Fact]
    public void Every_layer_has_a_project_and_there_are_no_others() =>
        Assert.Equal(Layers.Order(), Files("*.nfproj").Order());

    [Fact]
    public void Every_source_file_lies_in_a_layer() =>
        Assert.All(Files("*.cs"), file =>
            Assert.Contains(Layers, layer => file.StartsWith(Folder(layer), StringComparison.Ordinal)));

    [Theory]
    [InlineData("hal/Alidade.Hal.nfproj", "hal/Ports/IBoard.cs")]
    [InlineData("firmware/Device/Alidade.Device.nfproj", "firmware/Device/Program.cs")]
    public void A_project_builds_its_own_sources_on_the_layers_before_it(string project, string aSource)
    {
        var items = Evaluate(project);
        string[] Paths(string item) =>
            [.. items.GetProperty(item).EnumerateArray().Select(entry => Relative(entry.GetProperty("FullPath").GetString()))];

        Assert.Equal(Layers.TakeWhile(layer => layer != project), Paths("ProjectReference"));
        Assert.Contains(aSource, Paths("Compile"));
        Assert.DoesNotContain("hal/Esp32/Gpio.cs", Paths("Compile"));
    }

    [Fact]
    public void Every_project_takes_the_shared_settings() =>
        Assert.All(Layers, layer => Assert.Equal(
            "firmware/Device/Shared.targets",
            Relative(Folder(layer) + Elements(layer, "Import").Last().Attribute("Project").Value)));

    [Fact]
    public void The_solution_builds_them_in_its_device_configuration_alone()
    {
        string solution = File.ReadAllText(Repository.PathTo("nf.sln"));
        var projects = Regex.Matches(solution, @"""([^""]+proj)"", ""(\{.+\})""")
            .ToDictionary(match => Relative(match.Groups[1].Value), match => match.Groups[2].Value);
        Assert.Equal(Layers.Order(), projects.Keys.Where(path => Path.GetExtension(path) == ".nfproj").Order());

        foreach (var (path, guid) in projects)
        {
            var builds = Regex.Matches(solution, Regex.Escape(guid) + @"\.(\w+)\|Any CPU\.Build\.0 = (\w+)")
                .Select(match => $"{match.Groups[1]} as {match.Groups[2]}");
            if (Layers.Contains(path))
            {
                // nanoFramework's project system knows only Debug and Release.
                Assert.Equal(["Device as Release"], builds);
                Assert.Equal(guid, Elements(path, "ProjectGuid").Single().Value);
            }
            else
            {
                Assert.DoesNotContain(builds, build => build.StartsWith("Device", StringComparison.Ordinal));
            }
        }
    }

    [Fact]
    public void The_references_are_the_pinned_packages()
    {
        string[] pinned = [.. Elements("firmware/Device/packages.config", "package")
            .Select(package => $"{package.Attribute("id").Value}.{package.Attribute("version").Value}")];
        var referenced = Elements("firmware/Device/Shared.targets", "HintPath")
            .Concat(Elements("firmware/Device/Libraries.props", "HintPath"))
            .Select(hint => Regex.Match(hint.Value, @"(nanoFramework\.[^\\]+)\\lib\\").Groups[1].Value);

        Assert.Equal(pinned, referenced);
        string coreVersion = Elements("Directory.Packages.props", "CoreLibraryVersion").Single().Value;
        Assert.Contains("nanoFramework.CoreLibrary." + coreVersion, pinned);
    }

    private static JsonElement Evaluate(string project)
    {
        string[] arguments = ["msbuild", Repository.PathTo(project), "-getItem:ProjectReference,Compile"];
        using var msbuild = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true });
        return JsonSerializer.Deserialize<JsonElement>(msbuild.StandardOutput.ReadToEnd()).GetProperty("Items");
    }

    private static IEnumerable<XElement> Elements(string file, string name) =>
        XDocument.Load(Repository.PathTo(file)).Descendants().Where(element => element.Name.LocalName == name);

    private static IEnumerable<string> Files(string pattern) =>
        Directory.GetFiles(Repository.PathTo("firmware"), pattern, SearchOption.AllDirectories)
            .Concat(Directory.GetFiles(Repository.PathTo("hal"), pattern, SearchOption.AllDirectories))
            .Select(Relative)
            .Where(path => !path.Contains("/obj/", StringComparison.Ordinal));

    private static string Folder(string project) => project[..(project.LastIndexOf('/') + 1)];

    private static string Relative(string path) =>
        Path.GetRelativePath(Repository.Root, Repository.PathTo(path.Replace('\\', '/'))).Replace('\\', '/');
}
