using System.Xml.Linq;
using Alidade.Simulator.Office.Adjustment;
using Alidade.Simulator.Office.Gama;
using Alidade.Tests.Support;

namespace Alidade.Tests.Office;

/// <summary>Against the results that GNU Gama stored for the public networks.</summary>
public class AdjustReferenceTests
{
    private static readonly XNamespace Gama = "http://www.gnu.org/software/gama/gama-local-adjustment";

    [Theory]
    [InlineData("textbook", 37, false)]
    [InlineData("textbook", 37, true)]
    [InlineData("field", 5, false)]
    [InlineData("field", 5, true)]
    public void EveryStoredResultIsMatched(string folder, int count, bool throughOurWriter)
    {
        string[] stored = Directory.GetFiles(Repository.SharedData($"networks/{folder}"), "*.xml");
        Assert.Equal(count, stored.Length);
        Assert.All(stored, path =>
        {
            GamaNetwork network = GamaReader.Read(Path.ChangeExtension(path, "gkf"));
            AssertMatches(XDocument.Load(path),
                Adjuster.Adjust(throughOurWriter ? GamaReader.Parse(GamaWriter.Write(network), path) : network));
        });
    }

    [Theory]
    [InlineData("railway-survey-with-aproximate-xy.gkf")]
    [InlineData("railway-survey.gkf")]
    public void TheRailwayIsMatched(string name)
    {
        AdjustmentResult result = Adjuster.Adjust(GamaReader.Read(Repository.SharedData($"networks/field/{name}")));
        var points = result.Points.ToDictionary(point => point.Id);
        string[][] rows = [.. File.ReadLines(Repository.SharedData("networks/field/railway-survey-expected.csv")).Skip(1)
            .Select(line => line.Split(','))];
        Assert.Equal((833, 833, 3), (rows.Length, points.Count, result.Defect));
        Assert.All(rows, row =>
        {
            Assert.Equal(double.Parse(row[1]), points[row[0]].North.Value, 1e-4);
            Assert.Equal(double.Parse(row[2]), points[row[0]].East.Value, 1e-4);
        });
    }

    // Point E as gama-local 2.33 gives it. The third file's readings are rounded differently.
    [Theory]
    [InlineData("ne-left", 252.065991, 502.987408)]
    [InlineData("en-right", 252.065991, 502.987408)]
    [InlineData("sw-left", 252.066685, 502.987421)]
    public void OneTraverseIsMatchedInEveryConvention(string convention, double north, double east)
    {
        GamaNetwork network = GamaReader.Read(Repository.SharedData($"networks/axes/traverse-01-{convention}.gkf"));
        Assert.All([network, GamaReader.Parse(GamaWriter.Write(network), "written")], each =>
        {
            Assert.Equal(north, Adjuster.Adjust(each).Named("E").North.Value, 1e-5);
            Assert.Equal(east, Adjuster.Adjust(each).Named("E").East.Value, 1e-5);
        });
    }

    private static void AssertMatches(XDocument stored, AdjustmentResult result)
    {
        double Figure(string name) => (double)stored.Descendants(Gama + name).First();
        Assert.Equal((Figure("degrees-of-freedom"), Figure("defect")), (result.DegreesOfFreedom, result.Defect));
        Assert.Equal(result.DegreesOfFreedom, result.Observations.Sum(each => each.Redundancy), 1e-4);
        if (result.Test is { } test)
            Assert.Equal(Figure("aposteriori") / Figure("apriori"), test.Ratio, test.Ratio / 100);
        double[] band = [.. stored.Descendants(Gama + "flt").Select(entry => (double)entry)];
        int diagonal = 0, left = (int)Figure("dim");
        foreach (XElement given in stored.Descendants(Gama + "adjusted").First().Elements())
        {
            AdjustedPoint point = result.Named(given.Elements().First().Value.Trim());
            GamaAxes axes = result.Network.Axes;
            (double x, double y) = axes.FromGrid(point.North ?? double.NaN, point.East ?? double.NaN);
            foreach (XElement coordinate in given.Elements().Skip(1))
            {
                (double? value, double? sd) = coordinate.Name.LocalName.ToLowerInvariant() switch
                {
                    "x" => (x, axes.XIsNorthing ? point.SdNorth : point.SdEast),
                    "y" => (y, axes.XIsNorthing ? point.SdEast : point.SdNorth),
                    _ => (point.Height, point.SdHeight),
                };
                double expected = Math.Sqrt(Math.Max(0, band[diagonal])) / 1000;
                Assert.Equal((double)coordinate, value.Value, 1e-4);

                // Without degrees of freedom Gama states zero; a datum may leave a coordinate only rounding.
                if (result.DegreesOfFreedom > 0)
                    Assert.Equal(expected, sd.Value, Math.Max(expected / 100, 1e-8));
                diagonal += Math.Min((int)Figure("band") + 1, left--);
            }
        }
    }
}
