using Alidade.Simulator.Files;
using Alidade.Simulator.Office.Formats;
using Alidade.Tests.Support;

namespace Alidade.Tests.Office.Formats;

public sealed class ConvertCommandTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void The_result_goes_to_standard_output_and_the_notes_to_standard_error()
    {
        string book = _scratch.Write("book.gsi", "station,target,hz,zenith,slope\nA,B,50,100,100\nA,1,150,100,10\n");
        string control = _scratch.Write("control", "A,20,10\nB,20,110\n");
        (int exit, string output, string errors) =
            ToolProcess.Run("", "convert", book, "--to", "CSV", "--angle-unit", "GON", "--control", control, "--order", "en");
        Assert.Equal(0, exit);
        Assert.StartsWith("id,north,east,height,", output);
        Assert.Contains("\n1,10.0000,30.0000,", output);
        Assert.All(errors.TrimEnd().Split('\n'), line => Assert.StartsWith("note: ", line));
    }

    [Fact]
    public void A_failure_leaves_the_old_output_and_no_other_file()
    {
        string points = _scratch.Write("points.csv", "id,north,east\n1,2,3\n2,5400000,3\n"),
            old = _scratch.Write("old.gsi", "old");
        (int exit, string output, string errors) = ToolProcess.Run("", "convert", points, "--to", "gsi-8", "-o", old);
        Assert.Equal((1, "", "old"), (exit, output, File.ReadAllText(old)));
        Assert.StartsWith("alidade: GSI-8 cannot hold 5400000", errors);
        Assert.Equal(2, Directory.GetFiles(_scratch.Folder).Length);
    }

    [Fact]
    public void Output_replaces_a_file_whole_but_never_the_input()
    {
        string path = _scratch.Write("a", "a long old text");
        OutputFile.Write(path, "new");
        Assert.Throws<InputException>(() => OutputFile.Write(path, "other", Path.Combine(_scratch.Folder, ".", "a")));
        Assert.Throws<InputException>(() => OutputFile.Write(_scratch.PathTo("no/folder"), "other"));
        Assert.Throws<InputException>(() => OutputFile.Write(_scratch.Folder, "other"));
        Assert.Equal(["new"], Directory.GetFiles(_scratch.Folder).Select(File.ReadAllText));
    }

    [Fact]
    public void A_file_past_the_limit_is_refused_without_being_read()
    {
        using (FileStream file = File.Create(_scratch.PathTo("big")))
            file.SetLength(SurveyFile.LimitBytes + 1);
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains("64 MiB", Assert.Throws<InputException>(() => SurveyFile.Read(_scratch.PathTo("big"))).Message);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
    }

    [Theory]
    [InlineData("OBS-CSV", "obs-csv")]
    [InlineData("points", "csv")]
    [InlineData("GSI", "gsi16")]
    [InlineData("GSI-8", "gsi8")]
    [InlineData("sdr", "sdr33")]
    [InlineData(".gkf", "gama")]
    [InlineData("gama-local", "gama")]
    [InlineData("xml", null)]
    public void Formats_have_their_usual_names(string given, string format) =>
        Assert.Equal(format, OutputFormat.Named(given)?.Name);
}
