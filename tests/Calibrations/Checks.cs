using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;

namespace Alidade.Tests.Calibrations;

internal static class Checks
{
    public static string CalibrationLine(this Bench bench) => bench.Must("cal show")["calibration"].Line;

    public static void Refuses(this Bench bench, string line, string code, params string[] phrases)
    {
        Reply reply = bench.Send(line);
        Assert.True(reply.Error?.Code == code, reply.ToString());
        Assert.All(phrases, phrase => Assert.Contains(phrase, reply.Error.Text));
    }

    /// <summary>The step that the running program asks for after a restart, which shows how many are on flash.</summary>
    public static int StepAfterRestart(this Bench bench) =>
        (int)bench.PowerCycle().Select(SerialRecord.Parse).Last(record => record.Type == "prompt").Number("step");
}
