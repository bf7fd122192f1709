using System.Xml.Linq;
using Alidade.Networks;
using Alidade.Numerics;
using Alidade.Simulator.Office.Gama;
using Alidade.Tests.Support;

namespace Alidade.Tests.Networks;

/// <summary>The device's solver against GNU Gama's stored results.</summary>
public class TextbookTests
{
    // Distances alone from two fixed points: its mirror image fits as well.
    private static readonly string[] Ambiguous = ["Benning82_Distance_fix", "Ghilani14_5_Distance_fix"];

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Plane_and_height_networks_match(bool withStart)
    {
        var refused = new List<string>();
        int solved = 0;
        double worst = 0;
        foreach (string path in Directory.GetFiles(Repository.SharedData("networks/textbook"), "*.gkf").Order())
        {
            GamaNetwork file = GamaReader.Read(path);
            if (file.Clusters.Any(cluster => cluster.Covariance != null)
                || file.Observations.Any(seen => seen.NeedsPlane && seen.NeedsHeight)
                || !file.Points.Values.Any(point => point.PlaneRole == GamaRole.Fixed || point.HeightRole == GamaRole.Fixed))
            {
                continue;
            }

            try
            {
                worst = Math.Max(worst, Compare(file, withStart, path));
                solved++;
            }
            catch (RefusalException refusal) when (refusal.Message.Contains("fits in two places"))
            {
                refused.Add(Path.GetFileNameWithoutExtension(path));
            }
        }

        TestContext.Current.TestOutputHelper.WriteLine($"{solved} networks, largest difference {worst * 1000:F4} mm");
        Assert.Equal(withStart ? [] : Ambiguous, refused);
        Assert.Equal(22, solved + refused.Count);
    }

    [Fact]
    public void One_traverse_reads_the_same_in_three_conventions()
    {
        Network[] networks = [.. Directory.GetFiles(Repository.SharedData("networks/axes"), "*.gkf")
            .Select(path => Solver.From(GamaReader.Read(path), false))];
        Assert.Equal(3, networks.Length);
        Assert.All(networks, network => network.Solve());

        // Each file rounds its directions to six digits, so they differ by up to 4 cc: 1 mm on a side.
        foreach (NetworkPoints points in networks.Select(network => network.Points))
        {
            for (int i = 0; i < points.Count; i++)
            {
                int same = networks[0].Points.IndexOf(points.Id(i));
                Assert.Equal(networks[0].Points.North[same], points.North[i], 1e-3);
                Assert.Equal(networks[0].Points.East[same], points.East[i], 1e-3);
            }
        }
    }

    private static double Compare(GamaNetwork file, bool withStart, string path)
    {
        Network network = Solver.From(file, withStart);
        Fit fit = network.Solve(ofHeights: file.Observations.First().NeedsHeight);
        XElement result = XElement.Load(Path.ChangeExtension(path, ".xml"));
        XNamespace gama = result.Name.Namespace;
        XElement First(string name) => result.Descendants(gama + name).First();
        double[] variances = [.. First("cov-mat").Elements(gama + "flt").Select(element => (double)element)];
        int dim = (int)First("dim"), band = (int)First("band"), row = 0, at = 0;
        double sigma = (double)First("aposteriori") / (double)First("apriori"), worst = 0;
        Assert.Equal((int)First("degrees-of-freedom"), fit.Redundancy);
        Assert.True(Math.Abs(sigma - fit.Sigma) < 0.002, $"{path}: sigma {fit.Sigma}, not {sigma}");
        NetworkPoints points = network.Points;
        foreach (XElement point in First("adjusted").Elements())
        {
            int i = points.IndexOf(point.Element(gama + "id").Value.Trim());
            (double x, double y) = file.Axes.FromGrid(points.North[i], points.East[i]);
            (double sdX, double sdY) = file.Axes.FromGrid(points.SdNorth[i], points.SdEast[i]);
            foreach (XElement axis in point.Elements().Skip(1))
            {
                (double value, double sd) = axis.Name.LocalName.ToLowerInvariant() switch
                {
                    "x" => (x, sdX),
                    "y" => (y, sdY),
                    _ =>
                    (points.Height[i], points.SdHeight[i])
                };
                Assert.True(Math.Abs(value - (double)axis) < 1e-4, $"{path}: {points.Id(i)} is {value}, not {axis.Value}");
                double theirs = Math.Sqrt(variances[at]) / 1000 / (file.UsesAposteriori ? sigma : 1);
                Assert.True(Math.Abs((Math.Abs(sd) / fit.SdFactor / theirs) - 1) < 0.01,
                    $"{path}: {points.Id(i)} has sd {sd / fit.SdFactor}, not {theirs}");
                at += Math.Min(band + 1, dim - row++);
                worst = Math.Max(worst, Math.Abs(value - (double)axis));
            }
        }

        Assert.True(row > 0);
        return worst;
    }
}
