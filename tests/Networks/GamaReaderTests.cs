using System.Text;
using Alidade.Networks;
using Alidade.Simulator.Files;
using Alidade.Simulator.Office.Gama;
using Alidade.Tests.Support;

namespace Alidade.Tests.Networks;

public class GamaReaderTests
{
    [Fact]
    public void Units_axes_and_covariances_become_ours()
    {
        GamaNetwork network = GamaReader.Parse(Wrap("""
            <point id="A" x="1" y="2" adj="XYz"/><point id="A" z="3" fix="z"/>
            <obs from="A" from_dh="1.5"><direction to="B" val="100" stdev="10"/><z-angle to="B" val="89-30-00" stdev="2"/>
            <distance to="B" val="2000"/></obs>
            <vectors><vec from="A" to="B" dx="1" dy="2" dz="3"/><cov-mat dim="3" band="1">4 1 9 2 16</cov-mat></vectors>
            """), "test");
        GamaPoint a = network.Points["A"];
        Assert.Equal((-1, -2, 3, GamaRole.Constrained, GamaRole.Fixed),
            (a.North.Value, a.East.Value, a.Height.Value, a.PlaneRole, a.HeightRole));
        Assert.Equal([270, 89.5, 2000, -1, -2, 3], network.Observations.Select(seen => Math.Round(seen.Value, 9)));
        Assert.Equal([0.0009, 0.000556, 0.009, 0.002, 0.003, 0.004], network.Observations.Select(seen => Math.Round(seen.Sd, 6)));
        Assert.Equal(1.5, network.Clusters[0].Observations[1].FromHeight);
        Assert.Equal(ObservationKind.EastDifference, network.Clusters[1].Observations[1].Kind);
        Assert.Equal(-2e-6, network.Clusters[1].Covariance[1][1], 1e-12);
    }

    [Theory]
    [InlineData("<obs from='A'><direction to='B' val='1'/></obs>", "no standard deviation")]
    [InlineData("<obs from='A'><distance to='B' val='1,5'/></obs>", "not a usable number")]
    [InlineData("<obs from='A'><distance to='B' val='1' stddev='2'/></obs>", "no attribute stddev")]
    [InlineData("<obs from='A'><distance to='B' val='1'/><cov-mat dim='2' band='0'>1 1</cov-mat></obs>", "dim=")]
    [InlineData("<point id='&outside;'/>", "not well-formed")]
    public void A_fault_is_given_with_its_line(string body, string cause)
    {
        string text = "<!DOCTYPE gama-local SYSTEM 'absent.dtd' [<!ENTITY outside SYSTEM 'absent.txt'>]>\n" + Wrap("\n" + body);
        string message = Assert.Throws<InputException>(() => GamaReader.Parse(text, "test")).Message;
        Assert.StartsWith("test, line 3:", message);
        Assert.Contains(cause, message);
    }

    [Theory]
    [InlineData("iso-8859-2", 28592)]
    [InlineData("cp-1250", 1250)]
    [InlineData("iso-8859-2", 65001)]
    [InlineData("utf-16", 1200)]
    public void Names_survive_the_encoding(string declared, int codePage)
    {
        using var scratch = new Scratch();
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        string text = $"<?xml version='1.0' encoding='{declared}'?><!DOCTYPE gama-local SYSTEM 'absent.dtd'>"
            + Wrap("<point id='Kříž'/>");
        Assert.Equal(["Kříž"], GamaReader.Read(scratch.Write("net.gkf", encoding.GetBytes(text))).Points.Keys);
    }

    [Fact]
    public void Every_public_network_reads() => Assert.All(
        Directory.GetFiles(Repository.SharedData("networks"), "*.gkf", SearchOption.AllDirectories),
        path => Assert.NotEmpty(GamaReader.Read(path).Observations));

    private static string Wrap(string body) => "<gama-local><network axes-xy='sw' angles='right-handed'>"
        + $"<points-observations distance-stdev='5 2'>{body}</points-observations></network></gama-local>";
}
