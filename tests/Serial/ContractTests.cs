using System.Text;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Alidade.Tests.Support;

namespace Alidade.Tests.Serial;

/// <summary>What scripts rely on.</summary>
public class ContractTests
{
    private readonly Bench _bench = Benches.Uncalibrated();

    [Theory]
    [InlineData("calc stadia intercept=1 zenith=60 c=0.3", "distance", 75.2598, 0.0001)]
    [InlineData("calc stadia intercept=1 zenith=300 c=0.3", "rise", 43.4513, 0.0001)]
    [InlineData("calc trig distance=593.999 zenith=89d00m34s", "rise", 506.054 - 494.46 - 1.30, 0.001)]
    [InlineData("calc trig distance=5000 zenith=100g k=0", "rise", 1.962, 0.001)]
    [InlineData("calc baro p1=1000 p2=900 temp=0", "rise", 844.866, 0.001)]
    [InlineData("calc inverse n1=29912.8 e1=64533.3 n2=30359.7 e2=64924.6", "distance", 593.999, 0.001)]
    [InlineData("calc inverse n1=0 e1=0 n2=-1 e2=-1", "bearing", 225, 0)]
    [InlineData("CALC\tAngle  VALUE=85°30'15.5\"", "degrees", 85.504306, 0.000001)]
    [InlineData("calc angle value=85° 30' 15.5\"", "degrees", 85.504306, 0.000001)]
    [InlineData("calc angle value=\"85 30 15.5\"", "degrees", 85.504306, 0.000001)]
    [InlineData("calc angle value=1127:43:30", "gon", 1253.027778, 0.000001)]
    public void A_calculation_gives_its_result(string line, string key, double expected, double within) =>
        Assert.Equal(expected, _bench.Must(line)["result"].Number(key), within);

    [Theory]
    [InlineData("-0.125", "-0d07m30.0s")]
    [InlineData("45d10m59.96s", "45d11m00.0s")]
    public void An_angle_is_shown_in_degrees_minutes_and_seconds(string typed, string dms) =>
        Assert.Equal(dms, _bench.Must($"calc angle value={typed}")["result"].Text("dms"));

    [Theory]
    [InlineData("clock\r")]
    [InlineData("clock\n")]
    [InlineData("\r\n \t\r\nclock\r\n\r\n")]
    [InlineData("clocx\bk\n")]
    public void Any_line_end_will_do_and_an_empty_line_gets_no_reply(string bytes)
    {
        string[] lines = [.. _bench.Exchange(Encoding.UTF8.GetBytes(bytes), expectReply: true), .. _bench.Wait(TimeSpan.FromSeconds(1))];

        Assert.Equal(["clock", "ok"], lines.Select(line => line.Split(' ')[0]));
    }

    [Theory]
    [InlineData("Église nord")]
    [InlineData("a=b,\"c\"\\")]
    [InlineData("\"")]
    [InlineData("測点7")]
    public void A_name_comes_back_as_it_was_typed(string name)
    {
        _bench.Must($"point add id={SerialRecord.Quote(name)} north=5412345.6789 east=-0.5");

        SerialRecord point = Assert.Single(_bench.Must("point list").Records);

        Assert.Equal((name, "5412345.6789", "-0.5000"), (point.Text("id"), point.Text("north"), point.Text("east")));
    }

    [Fact]
    public void A_logged_line_ends_in_its_seq_and_the_crc_32_of_what_is_before()
    {
        string line = _bench.Must("point add id=Ä north=1 east=2")["point"].Line;
        int at = line.LastIndexOf(" crc=", StringComparison.Ordinal);

        Assert.Matches(@" seq=\d+ crc=[0-9a-f]{8}$", line);
        Assert.Equal(ZipCrc(line[..at]).ToString("x8", null), line[(at + 5)..]);
    }

    // The framework's zip writer is an outside source of CRC-32.
    private static uint ZipCrc(string text)
    {
        using var bytes = new MemoryStream();
        using (var zip = new System.IO.Compression.ZipArchive(bytes, System.IO.Compression.ZipArchiveMode.Create, leaveOpen: true))
        using (Stream entry = zip.CreateEntry("line").Open())
            entry.Write(Encoding.UTF8.GetBytes(text));
        using var read = new System.IO.Compression.ZipArchive(bytes);
        return read.Entries[0].Crc32;
    }
}
