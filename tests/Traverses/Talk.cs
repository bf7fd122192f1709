using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;

namespace Alidade.Tests.Traverses;

internal static class Talk
{
    /// <summary>Types the lines, and gives the last one's reply.</summary>
    public static Reply Type(this Bench bench, params IEnumerable<string> lines) => lines.Select(bench.Must).ToList()[^1];

    public static void Refuses(this Bench bench, string line, string code, string cause)
    {
        Reply reply = bench.Send(line);
        Assert.True(reply.Error?.Code == code && reply.Error.Text.Contains(cause, StringComparison.Ordinal), reply.ToString());
    }

    public static SerialRecord Point(this Bench bench, string id) => bench.Must($"point show id={id}")["point"];

    public static void Lies(this SerialRecord point, double north, double east, double within = 0.001)
    {
        Assert.Equal(north, point.Number("north"), within);
        Assert.Equal(east, point.Number("east"), within);
    }

    public static void HasTruePoints(this Bench bench, IEnumerable<string> ids, double within)
    {
        foreach (string id in ids)
        {
            (SerialRecord point, Spot truth) = (bench.Point(id), bench.World.Marks[id]);
            point.Lies(truth.North, truth.East, within);
            Assert.Equal(truth.Height, point.Number("height"), within);
        }
    }

    public static double Dms(int degrees, int minutes, double seconds) => degrees + (minutes / 60.0) + (seconds / 3600);
}
