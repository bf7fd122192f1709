using Alidade.Tests.Support;

namespace Alidade.Tests.Office;

/// <summary>Things that users type at the desk, and that could give a wrong number that looks right.</summary>
public class DeskMistakeTests
{
    private const string Book = "station,hi,target,hz_deg,zenith_deg,upper,middle,lower\n";

    [Theory]
    [InlineData("0,3", "1,50.3000,")]
    [InlineData("0.3", "1,50.3000,")]
    [InlineData("-0,300", "1,49.7000,")]
    public void AnOptionTakesADecimalComma(string constant, string row)
    {
        using var scratch = new Scratch();
        string book = scratch.Write("book.csv", Book + "A,1.5,1,0,90,1.75,1.5,1.25\n");
        Assert.Contains(row, ToolProcess.Run("", "convert", book, "--to", "csv", "--stadia-c", constant).Output);
    }

    [Theory]
    [InlineData("1,250")]
    [InlineData("wide")]
    public void AnOptionRefusesADoubtfulNumber(string gap)
    {
        (int exit, _, string errors) = ToolProcess.Run("", "map", "points.csv", "-o", "map.svg", "--gap", gap);
        Assert.Equal(1, exit);
        Assert.Contains($"--gap cannot take '{gap}'", errors);
    }

    [Fact]
    public void AnInvertingTelescopeGivesTheSameDeviations()
    {
        using var scratch = new Scratch();
        string Adjusted(string hairs) =>
            ToolProcess.Run("", "adjust", scratch.Write("book.csv", $"{Book}A,1.5,1,0,80,{hairs}\n"), "--points", "-").Output;
        string upright = Adjusted("1.75,1.5,1.25");
        Assert.Contains("adjusted", upright);
        Assert.Equal(upright, Adjusted("1.25,1.5,1.75"));
    }

    [Fact]
    public void TheMultiplierCountsInTheDeviations()
    {
        using var scratch = new Scratch();
        string book = scratch.Write("book.csv", Book + "A,1.5,1,0,90,1.75,1.5,1.25\n");
        string row = ToolProcess.Run("", "adjust", book, "--points", "-", "--stadia-k", "200").Output
            .Split('\n').Single(line => line.StartsWith("1,", StringComparison.Ordinal));

        // At 100 m each of two hairs has 1 mm of error and 0.29 mm of rounding: 200 × √2 × 1.04 mm.
        Assert.InRange(double.Parse(row.Split(',')[4], System.Globalization.CultureInfo.InvariantCulture), 0.29, 0.31);
    }

    [Fact]
    public void AMissingFolderForThePointsLeavesNoReport()
    {
        using var scratch = new Scratch();
        string book = scratch.Write("book.csv", Book + "A,1.5,1,0,90,1.75,1.5,1.25\n"), report = scratch.PathTo("r.html");
        (int exit, _, string errors) =
            ToolProcess.Run("", "adjust", book, "--report", report, "--points", scratch.PathTo("none/p.csv"));
        Assert.Equal((1, false), (exit, File.Exists(report)));
        Assert.Contains("no such folder", errors);
    }

    [Theory]
    [InlineData("00000000", false)]
    [InlineData("00100000", true)]
    public void AdjustSaysWhenItLeavesTheFilesOwnCoordinates(string millimetres, bool isNoted)
    {
        // A level shot of 10 m due north from a station that the file does not name, so it is held at zero.
        using var scratch = new Scratch();
        string file = scratch.Write("day.gsi", "110001+000000P1 21.322+00000000 22.322+10000000 31..00+00010000 "
            + $"81..00+{millimetres} 82..00+00010000 83..00+00000000 \r\n");
        (int exit, _, string errors) = ToolProcess.Run("", "adjust", file);
        Assert.Equal((0, isNoted), (exit, errors.Contains("up to 100.00 m from the file's own coordinates for P1")));
        Assert.Equal(isNoted, errors.Contains("own coordinates"));
    }
}
