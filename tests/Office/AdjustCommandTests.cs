using Alidade.Simulator.Demos;
using Alidade.Simulator.Office;
using Alidade.Simulator.Office.Adjustment;
using Alidade.Simulator.Office.Formats;
using Alidade.Simulator.Office.Gama;
using Alidade.Simulator.Rig;
using Alidade.Tests.Support;

namespace Alidade.Tests.Office;

public class AdjustCommandTests
{
    [Fact]
    public void WritesThePointsInBothAxesAndKeepsNamesAsText()
    {
        using var scratch = new Scratch();
        string xml = AdjustFigure.Xml("fA fB nP nQ sABPQ dAP dAQ dPQ").Replace("'P'", "'=1+1'").Replace("'Q'", "'&lt;b&gt;'");
        string input = scratch.Write("net.gkf", xml.Replace("<network>", "<network axes-xy='sw'>"));
        (int exit, string output, _) =
            ToolProcess.Run("", "adjust", input, "--points", scratch.PathTo("p.csv"), "--report", scratch.PathTo("r.html"));
        Assert.Equal(0, exit);
        Assert.Contains("1 degree of freedom", output);
        string[][] rows = [.. File.ReadLines(scratch.PathTo("p.csv")).Select(line => line.Split(','))];
        Assert.Equal(["id", "north", "east", "height", "sd_north", "sd_east", "sd_height", "x", "y", "z"], rows[0][..10]);
        Assert.Equal(["'=1+1", "-1190.000000", "-2160.000000", ""], rows[3][..4]);
        Assert.Equal(["1190.000000", "2160.000000", ""], rows[3][7..10]);
        string html = File.ReadAllText(scratch.PathTo("r.html"));
        Assert.Contains("&lt;b&gt;</text>", html);
        Assert.Contains("<path class=\"ellipses\" d=\"M", html);
        Assert.DoesNotMatch("<b>|src=|https?:|NaN", html);
    }

    [Fact]
    public void ARefusalLeavesTheOldOutput()
    {
        using var scratch = new Scratch();
        string input = scratch.Write("net.gkf", AdjustFigure.Xml("gA gB dAB")), old = scratch.Write("p.csv", "old");
        (int exit, _, string errors) =
            ToolProcess.Run("", "adjust", input, "--points", old, "--report", scratch.PathTo("r.html"));
        Assert.Equal((1, "old", 2), (exit, File.ReadAllText(old), Directory.GetFiles(scratch.Folder).Length));
        Assert.Contains("A and B", errors);
    }

    [Fact]
    public void ABookIsReducedForFaceCurvatureAndScale()
    {
        var book = new FieldBook { GridScale = 0.9996 };
        book.Points.AddRange([new("A", 0, 0, 100), new("B", 500, 0, null)]);
        book.Setups.Add(new BookSetup("A") { InstrumentHeight = 1.5 });
        book.Setups[0].Pointings.AddRange([
            new("B") { Hz = 10 },
            new("P") { Hz = 100, Zenith = 90, SlopeDistance = 1000, TargetHeight = 2 },
            new("P") { Hz = 280, Zenith = 270, SlopeDistance = 1000, TargetHeight = 2 },
        ]);
        AdjustedPoint point = Adjuster.Adjust(BookNetwork.From(book)).Named("P");
        Assert.Equal(0, point.North.Value, 1e-6);
        Assert.Equal(999.6, point.East.Value, 1e-6);
        Assert.Equal(99.5 + 0.87 * 1e6 / (2 * 6_370_000), point.Height.Value, 1e-6);
    }

    [Fact]
    public void AFieldDayComesOutAtTheInstrumentsOwnPoints()
    {
        using var scratch = new Scratch();
        var day = new FieldDay(new Bench(RigSpec.Precision, seed: 3), seed: 3, removesDrift: true);
        day.Survey(() => { });
        string journal = scratch.Write("day.alj",
            day.Bench.Flash.Snapshot().Where(file => file.Key.EndsWith(".alj")).MaxBy(file => file.Value.Length).Value);
        GamaNetwork network = BookNetwork.From(SurveyFile.Read(journal));
        foreach (AdjustmentResult result in new[] { network, GamaReader.Parse(GamaWriter.Write(network), "written") }.Select(
            each => Adjuster.Adjust(each)))
        {
            Assert.Empty(result.Suspects);
            Assert.Equal(GamaRole.Fixed, result.Named("A").PlaneRole);
            Assert.InRange(result.Named("H2").SdHeight.Value, 0.05, 2);
            Assert.True(day.Points.Count > 150);
            Assert.All(day.Points, listed =>
            {
                // The backsight's second face turns each set, as the instrument does not. That changes no distance or height.
                AdjustedPoint point = result.Named(listed.Text("id"));
                (double north, double east) = (listed.Number("north"), listed.Number("east"));
                if (point.Code == "GROUND")
                {
                    AdjustedPoint station = result.Named(network.Observations.First(each => each.To == point.Id).From);
                    double From(double? n, double? e) => double.Hypot((n - station.North).Value, (e - station.East).Value);
                    Assert.Equal(From(north, east), From(point.North, point.East), 2e-4);
                    Assert.Equal(listed.Number("sd_height"), point.SdHeight.Value, 1e-4);
                    double sd = double.Hypot(listed.Number("sd_north"), listed.Number("sd_east"));
                    Assert.InRange(double.Hypot(point.North.Value - north, point.East.Value - east), 0, sd);
                }

                // Only a height that was observed twice may move.
                bool isMean = network.Observations.Count(each => each.NeedsHeight && each.To == point.Id) > 1;
                double allowed = isMean && point.HeightRole != GamaRole.Fixed ? listed.Number("sd_height") : 0.001;
                Assert.Equal(listed.Number("height"), point.Height.Value, allowed);
            });
        }
    }
}
