using System.Text;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Alidade.Storage;
using Alidade.Tests.Storage;
using Alidade.Tests.Support;

namespace Alidade.Tests.UnderFaults;

public class SerialFaultTests
{
    private readonly Bench _bench = Benches.Uncalibrated();

    [Fact]
    public void With_a_crc_no_flipped_bit_stores_a_wrong_value()
    {
        byte[] line = WithCrc("point add id=P north=12.345 east=67.89 code=OAK");
        for (int bit = 0; bit < (line.Length - 1) * 8; bit++)
        {
            byte[] noisy = [.. line];
            noisy[bit / 8] ^= (byte)(1 << (bit % 8));
            _bench.Exchange(noisy, expectReply: true);
            _bench.Wait(TimeSpan.FromSeconds(0.1));
        }

        // Only a change of case in the crc itself gets through.
        Assert.Equal(["point id=P north=12.3450 east=67.8900 code=OAK source=typed"], _bench.PointLines());
    }

    [Fact]
    public void Noise_gets_one_answer_a_line_and_ends()
    {
        _bench.Break("serial-noise");
        for (int i = 0; i < 200; i++)
            Assert.Single(_bench.Exchange(WithCrc($"point add id=P{i} north={i} east=1"), expectReply: true), Reply.IsFinal);
        _bench.Mend("serial-noise");

        SerialRecord[] points = [.. _bench.Must("point list").All("point")];
        Assert.InRange(points.Length, 1, 100);
        Assert.All(points, point => Assert.Equal(($"P{point.Number("north")}", 1), (point.Text("id"), point.Number("east"))));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(8)]
    public void An_overflow_during_a_command_does_not_join_two_lines(int linesWaiting)
    {
        // The first read ends within a number. What the overflow leaves begins within another.
        string waiting = string.Concat(Enumerable.Repeat("point add id=P north=100 east=200\n", linesWaiting));
        _bench.Board.Serial.Flood(
            Encoding.UTF8.GetBytes("read" + new string(' ', 100) + "\n" + (linesWaiting > 1 ? waiting : waiting[..23])));
        bool flooded = false;
        _bench.Output += _ =>
        {
            if (!flooded)
                _bench.Board.Serial.Flood([.. new byte[SimulatedSerial.BufferBytes - (linesWaiting > 1 ? waiting.Length - 34
                    : 0)], .. "99 east=999\n"u8]);
            flooded = true;
        };
        IReadOnlyList<string> heard = _bench.Wait(TimeSpan.FromSeconds(5));

        Assert.Contains(heard, line => line.StartsWith("error ", StringComparison.Ordinal));
        Assert.Equal(linesWaiting > 1 ? ["point id=P north=100.0000 east=200.0000 source=typed"] : [], _bench.PointLines());
    }

    [Fact]
    public void A_pasted_script_that_fits_the_buffer_is_obeyed_whole()
    {
        _bench.Board.Serial.Flood(Encoding.UTF8.GetBytes(
            string.Concat(Enumerable.Range(0, 40).Select(i => $"read\r\npoint add id=P{i} north=1 east=2\r\n"))));
        Assert.Equal(Enumerable.Repeat("ok", 80), _bench.Wait(TimeSpan.FromSeconds(60)).Where(Reply.IsFinal));
    }

    [Theory]
    [InlineData("serial-overflow")]
    [InlineData("serial-endless")]
    public void A_line_that_lost_its_start_or_never_ends_stores_nothing(string fault)
    {
        _bench.Break(fault);
        Assert.False(_bench.Send("point add id=P north=1 east=2").Ok);
        _bench.Mend(fault);
        Assert.Empty(_bench.PointLines());
    }

    private static byte[] WithCrc(string line) =>
        Encoding.UTF8.GetBytes($"{line} crc={Crc32.Of(Encoding.UTF8.GetBytes(line), 0, line.Length, 0):x8}\n");
}
