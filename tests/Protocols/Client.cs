using System.Globalization;
using System.Text;
using Alidade.Simulator.Rig;

namespace Alidade.Tests.Protocols;

/// <summary>A client of another maker's protocol, for which a second line on the port is a failure.</summary>
internal static class Client
{
    public static string Request(this Bench bench, string line) =>
        Assert.Single(bench.Exchange(Encoding.UTF8.GetBytes(line + "\r\n"), expectReply: true));

    /// <summary>A GeoCOM call's result code, then its values.</summary>
    public static double[] Call(this Bench bench, FormattableString call) =>
        [.. bench.Request("%R1Q," + FormattableString.Invariant(call)).Split(':')[1].Split(',').Select(Number)];

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
