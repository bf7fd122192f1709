using System.Text;
using Alidade.Simulator.Demos;
using Alidade.Simulator.Rig;
using Alidade.Tests.Support;

namespace Alidade.Tests.Protocols;

public class SharedPortTests
{
    private static readonly TimeSpan Moment = TimeSpan.FromSeconds(1);

    [Fact]
    public void Our_records_go_to_usb_alone_however_long_a_client_is_silent()
    {
        Bench bench = Benches.OnStation();
        var usb = new StringBuilder();
        ((SimulatedSerial)bench.Board.Usb).Written += bytes => usb.Append(Encoding.UTF8.GetString(bytes));
        bench.Must("set pltit=yes");
        bench.Request("%R1Q,0:");
        usb.Clear();

        Assert.Empty(bench.Wait(TimeSpan.FromMinutes(10)));
        Assert.Empty(bench.PressTrigger());
        Assert.Empty(bench.Exchange("\r\n \r\n"u8, expectReply: false));
        Assert.Equal("%R1P,3080,0:3080", bench.Request("%R1Q,\u0002:"));
        Assert.StartsWith("shot id=1 ", usb.ToString());
    }

    [Theory]
    [InlineData("b")]
    [InlineData("%R1Q,112:0")]
    [InlineData("SET")]
    [InlineData("Set\tangle_unit=deg")]
    [InlineData("helo")]
    public void Signing_off_or_a_command_of_ours_gives_the_port_back(string line)
    {
        Bench bench = Benches.OnStation();
        bench.Request("a");
        Assert.Matches(@"^(\?|%R1P,0,0:0|ok|error unknown-command .*)$",
            bench.Exchange(Encoding.UTF8.GetBytes(line + "\n"), expectReply: true)[^1]);
        Assert.StartsWith("shot id=1 ", Assert.Single(bench.PressTrigger()));
    }

    [Fact]
    public void One_sentence_follows_each_shot_while_the_stored_setting_is_on()
    {
        Bench bench = Benches.OnStation();
        Assert.Single(bench.PressTrigger());
        bench.Must("set pltit=yes");
        Assert.DoesNotContain(bench.PowerCycle(), line => line[0] == '$');
        bench.Must("backsight bearing=0 hz=0 zenith=90");
        bench.Must("shot hz=30 zenith=87 distance=7");
        bench.Must("shot hz=210.5 zenith=265");
        bench.Must("dump");
        bench.Wait(Moment);

        // A TruPulse's own sentence vouches for the checksum rule.
        Assert.Equal("$PLTIT,HV,7.01,M,0.00,D,3.00,D,7.01,M*64", Sentence("PLTIT,HV,7.01,M,0.00,D,3.00,D,7.01,M"));
        Assert.Equal(
            [Sentence("PLTIT,HV,7.000,M,30.0000,D,3.0000,D,7.010,M"), Sentence("PLTIT,HV,,M,30.5000,D,-5.0000,D,,M")],
            bench.Transcript.Where(line => line[0] == '$'));
    }

    private static string Sentence(string body) => $"${body}*{body.Aggregate(0, (sum, c) => sum ^ c):X2}";
}
