using Alidade.Hal;
using Alidade.Simulator.Rig.Chips;

namespace Alidade.Tests.Hal;

public class AngleHeadTests
{
    private readonly ChipBench _bench = new();

    public static TheoryData<EncoderChip> Encoders => [.. Enum.GetValues<EncoderChip>()];

    [Theory]
    [InlineData(EncoderChip.Biss, 10, false, 0x43)]
    [InlineData(EncoderChip.Biss, 26, false, 0x43)]
    [InlineData(EncoderChip.Biss, 32, false, 0x97)]
    [InlineData(EncoderChip.Ssi, 10, false, 0)]
    [InlineData(EncoderChip.Ssi, 17, true, 0)]
    [InlineData(EncoderChip.Ssi, 32, true, 0)]
    [InlineData(EncoderChip.Mt6835, 21, false, 0)]
    [InlineData(EncoderChip.As5047p, 14, false, 0)]
    [InlineData(EncoderChip.As5048a, 14, false, 0)]
    public void Every_read_gives_the_angle_of_that_moment(EncoderChip chip, int bits, bool gray, int polynomial)
    {
        var (_, head) = _bench.Fit(chip, bits, gray, polynomial);
        double step = 360 / Math.Pow(2, bits);
        var random = new Random(bits);
        double[] angles = [0, step, 360 - step, 360 - step / 4, -step, .. new int[500].Select(_ => 360 * random.NextDouble())];
        foreach (double degrees in angles)
        {
            _bench.Head = _ => degrees;
            Assert.Equal(SensorStatus.Ok, head.Read());
            Assert.InRange(head.Degrees, 0, 360 - step);
            Assert.InRange(Math.IEEERemainder(head.Degrees - degrees, 360), -step / 2, step / 2);
        }
    }

    [Theory]
    [MemberData(nameof(Encoders))]
    public void A_turning_head_is_read_across_zero(EncoderChip chip)
    {
        var (_, head) = _bench.Fit(chip);
        _bench.Head = _ => 355 + _bench.NowMicroseconds * 1e-4;
        while (_bench.Head(0) < 365)
        {
            Assert.Equal(SensorStatus.Ok, head.Read());
            Assert.InRange(Math.IEEERemainder(head.Degrees - _bench.Head(0), 360), -0.06, 0.02);
        }
    }

    [Theory]
    [MemberData(nameof(Encoders))]
    public void No_flipped_bit_or_lost_frame_changes_an_angle(EncoderChip chip)
    {
        var (chips, clean) = _bench.Fit(chip);
        Assert.Equal(SensorStatus.Ok, clean.Read());
        var bus = new TappedBus(chips.AngleBus);
        IAngleHead head = AngleHeads.Create(bus, 0, new EncoderFormat { Chip = chip });
        Action<byte[]>[] damages =
        [
            reply => Array.Clear(reply),
            reply => Array.Fill(reply, byte.MaxValue),

            // BiSS-C's acknowledge has no check, so the flips start after the longest that the simulated chip makes.
            .. Enumerable.Range(chip == EncoderChip.Biss ? 16 : 0, 56).Select(bit =>
                (Action<byte[]>)(reply => reply[bit / 8 % reply.Length] ^= (byte)(0x80 >> (bit % 8)))),
        ];
        int refused = 0;
        foreach (var (damage, frame) in damages.SelectMany(d => new[] { (d, 0), (d, 1), (d, 2) }))
        {
            bus.Sent.Clear();
            bus.After = (index, reply) => (index == frame ? damage : null)?.Invoke(reply);
            if (head.Read() == SensorStatus.Ok)
                Assert.Equal(clean.Degrees, head.Degrees);
            else
                refused++;
        }

        Assert.True(refused > 20);
    }

    [Fact]
    public void An_As504x_that_missed_the_question_is_not_believed()
    {
        var (chips, _) = _bench.Fit(EncoderChip.As5047p);
        var bus = new TappedBus(chips.AngleBus)
        {
            Before = frame => chips.SetFault(SensorSlot.Hz, frame == 0 ? ChipFault.Unplugged : ChipFault.None),
        };
        Assert.Equal(SensorStatus.NoAnswer, AngleHeads.Create(bus, 0, new EncoderFormat { Chip = EncoderChip.As5047p }).Read());
    }

    [Theory]
    [MemberData(nameof(Encoders))]
    public void Each_select_line_has_its_own_head_and_an_empty_one_does_not_answer(EncoderChip chip)
    {
        _bench.Head = line => 45 * (line + 1);
        var chips = new ChipSet(new ChipSpec { Encoder = chip, HorizontalHeads = 2 }, _bench, 1);
        var format = new EncoderFormat { Chip = chip };
        AngleHeads.OpenBus(chips.AngleBus, format);
        var readings = Enumerable.Range(0, 4).Select(line => AngleHeads.Create(chips.AngleBus, line, format))
            .Select(head => (head.Read(), head.Degrees));
        Assert.Equal(
            [(SensorStatus.Ok, 45), (SensorStatus.Ok, 90), (SensorStatus.Ok, 135), (SensorStatus.NoAnswer, 0)], readings);
    }

    [Theory]
    [MemberData(nameof(Encoders))]
    public void A_reading_allocates_nothing(EncoderChip chip)
    {
        var (_, head) = _bench.Fit(chip);
        head.Read();
        long before = GC.GetAllocatedBytesForCurrentThread();
        head.Read();
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }
}
