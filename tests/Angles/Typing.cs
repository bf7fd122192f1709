using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;

namespace Alidade.Tests.Angles;

internal static class Typing
{
    /// <summary>Sends each line, and gives the last reply.</summary>
    public static Reply Enter(this Bench bench, params string[] lines) => lines.Select(bench.Must).ToList()[^1];

    public static Reply Readings(this Bench bench, string readings) =>
        bench.Enter([.. readings.Split(' ').Select(reading => "take reading=" + reading)]);

    /// <summary>The line is refused for this cause, and no step is stored.</summary>
    public static void Refuses(this Bench bench, string line, string cause)
    {
        int steps = bench.Transcript.Count(sent => sent.StartsWith("step ", StringComparison.Ordinal));
        Reply reply = bench.Send(line);
        Assert.False(reply.Ok, reply.ToString());
        Assert.Contains(cause, reply.Error.Text, StringComparison.Ordinal);
        Assert.Equal(steps, bench.Transcript.Count(sent => sent.StartsWith("step ", StringComparison.Ordinal)));
    }
}
