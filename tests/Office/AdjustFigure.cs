using System.Text;
using Alidade.Simulator.Office.Adjustment;
using Alidade.Simulator.Office.Gama;

namespace Alidade.Tests.Office;

/// <summary>Writes gama-local input from known places, with the desktop's own mathematics and no noise.</summary>
internal static class AdjustFigure
{
    public static readonly Dictionary<char, (double X, double Y, double Z)> Truth = new()
    {
        ['A'] = (1000, 2000, 50),
        ['B'] = (1040, 2510, 62),
        ['C'] = (1480, 2230, 41),
        ['D'] = (620, 2390, 77),
        ['P'] = (1190, 2160, 55),
        ['Q'] = (1230, 2370, 48),
        ['R'] = (1370, 2480, 66),
    };

    /// <summary>
    /// Each word is one element: <c>fA</c> fixes A, <c>nP</c> is a new point without coordinates, <c>gP</c> one with rough ones,
    /// <c>cP</c> a datum point, <c>sPAB</c> a set of directions at P; <c>d</c>, <c>l</c>, <c>z</c>, <c>b</c> and <c>h</c> with
    /// two
    /// names are a distance, slope distance, zenith angle, azimuth and height difference; <c>aPAB</c> is an angle. A number
    /// after a
    /// plus is added to the value.
    /// </summary>
    public static string Xml(string words, string axes = "xy", string parameters = "")
    {
        var xml = new StringBuilder($"""
            <gama-local><network><parameters sigma-act="apriori" {parameters}/>
            <points-observations distance-stdev="2" direction-stdev="10" angle-stdev="10" zenith-angle-stdev="10" azimuth-stdev="10">

            """);
        foreach (string word in words.Split(' '))
            xml.AppendLine(Element(word.Split('+')[0], word.Split('+') is [_, var error] ? double.Parse(error) : 0, axes));
        return xml + "</points-observations></network></gama-local>";
    }

    public static AdjustmentResult Adjust(string xml, bool partial = false) =>
        Adjuster.Adjust(GamaReader.Parse(xml, "figure"), partial);

    public static AdjustedPoint Named(this AdjustmentResult result, string id) => result.Points.Single(point => point.Id == id);

    public static void AssertTrue(AdjustmentResult result) => Assert.All(result.Points, point =>
    {
        Assert.Equal(Truth[point.Id[0]].X, point.North.Value, 1e-5);
        Assert.Equal(Truth[point.Id[0]].Y, point.East.Value, 1e-5);
        if (point.HeightRole != GamaRole.Unused)
            Assert.Equal(Truth[point.Id[0]].Z, point.Height.Value, 1e-5);
    });

    private static string Element(string word, double error, string axes)
    {
        (char from, char to) = (word[1], word[^1]);
        (double x, double y, double z) = Truth[from];
        double level = double.Hypot(Truth[to].X - x, Truth[to].Y - y), rise = Truth[to].Z - z;
        double Bearing(char target) => Math.Atan2(Truth[target].Y - y, Truth[target].X - x) * 200 / Math.PI + 400;
        string Sight(string name, double value) => $"<obs><{name} from='{from}' to='{to}' val='{value + error:F9}'/></obs>";
        return word[0] switch
        {
            'f' => $"<point id='{from}' x='{x}' y='{y}' z='{z}' fix='{axes}'/>",
            'c' => $"<point id='{from}' x='{x}' y='{y}' z='{z}' adj='{axes.ToUpperInvariant()}'/>",
            'g' => $"<point id='{from}' x='{x + error}' y='{y - error}' z='{z}' adj='{axes}'/>",
            'n' => $"<point id='{from}' adj='{axes}'/>",
            's' => $"<obs from='{from}'>{string.Concat(word[2..].Select(each => $"<direction to='{each}' val='{(Bearing(each) + from) % 400:F9}'/>"))}</obs>",
            'a' => $"<obs><angle from='{from}' bs='{word[2]}' fs='{to}' val='{(Bearing(to) - Bearing(word[2]) + 400) % 400:F9}'/></obs>",
            'd' => Sight("distance", level),
            'l' => Sight("s-distance", double.Hypot(level, rise)),
            'z' => Sight("z-angle", Math.Atan2(level, rise) * 200 / Math.PI),
            'b' => Sight("azimuth", Bearing(to) % 400),
            _ => $"<height-differences><dh from='{from}' to='{to}' val='{rise + error}' stdev='2'/></height-differences>",
        };
    }
}
