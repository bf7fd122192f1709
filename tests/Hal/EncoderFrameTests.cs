using Alidade.Hal;

namespace Alidade.Tests.Hal;

/// <summary>The drivers against frames worked out apart from both them and the simulated chips.</summary>
public class EncoderFrameTests
{
    private static IAngleHead Head(EncoderChip chip, ISpiBus bus, int bits = 26) =>
        AngleHeads.Create(bus, 0, new EncoderFormat { Chip = chip, Bits = bits });

    private static string Hex(string bits, int bytes) =>
        Convert.ToHexString([.. bits.PadRight(8 * bytes, '0').Chunk(8).Select(b => Convert.ToByte(new string(b), 2))]);

    private static string Binary(long value, int width) => Convert.ToString(value, 2).PadLeft(width, '0');

    private static string BissFrame(int bits, long position, int flags, int crc, int acknowledge = 1) =>
        Hex("11" + new string('0', acknowledge) + "10" + Binary(position, bits) + Binary(flags, 2) + Binary(crc, 6), 9);

    [Theory]
    [InlineData(EncoderChip.As5047p, 1, 79.1, 1)]
    [InlineData(EncoderChip.As5048a, 1, 79.1, 1)]
    [InlineData(EncoderChip.Mt6835, 3, 0.618, 3)]
    [InlineData(EncoderChip.Biss, 2, 0.0193, 4)]
    [InlineData(EncoderChip.Ssi, 2, 0.0193, 4)]
    public void Each_chip_has_its_mode_and_step(EncoderChip chip, int mode, double seconds, int decimals)
    {
        var bus = new ScriptedBus();
        var format = new EncoderFormat { Chip = chip };
        AngleHeads.OpenBus(bus, format);
        Assert.Equal(mode, bus.Settings.Mode);
        Assert.Equal(seconds, AngleHeads.StepDegrees(format) * 3600, decimals);
    }

    [Theory]
    [InlineData(EncoderChip.As5047p, "FFFC", "9000", 90)]
    [InlineData(EncoderChip.As5047p, "FFFC", "A000", 180)]
    [InlineData(EncoderChip.As5048a, "7FFD", "9234", 0x1234 * 360.0 / 16384)]
    public void As504x_replies_give_their_angles(EncoderChip chip, string diagnostics, string reply, double degrees)
    {
        var bus = new ScriptedBus("0000", reply, "0180");
        IAngleHead head = Head(chip, bus);
        Assert.Equal(SensorStatus.Ok, head.Read());
        Assert.Equal(degrees, head.Degrees);
        Assert.Equal(["FFFF", diagnostics, "4001"], bus.Sent);
    }

    [Theory]
    [InlineData("0000", "0000", SensorStatus.StuckLow)]
    [InlineData("FFFF", "FFFF", SensorStatus.NoAnswer)]
    [InlineData("1000", "0180", SensorStatus.BadFrame)]
    [InlineData("9000", "8180", SensorStatus.BadFrame)]
    [InlineData("5000", "0180", SensorStatus.BadFrame)]
    [InlineData("9000", "8080", SensorStatus.Starting)]
    [InlineData("9000", "8380", SensorStatus.ChipError)]
    [InlineData("9000", "0500", SensorStatus.StrongMagnet)]
    [InlineData("9000", "09FF", SensorStatus.WeakMagnet)]
    public void As504x_flags_are_named(string angle, string diagnostics, SensorStatus expected) =>
        Assert.Equal(expected, Head(EncoderChip.As5047p, new ScriptedBus("0000", angle, diagnostics)).Read());

    [Theory]
    [InlineData("00000838", 1)]
    [InlineData("40000086", 0x80000)]
    [InlineData("8000000B", 0x100000)]
    [InlineData("091A2837", 0x12345)]
    [InlineData("FFFFF81A", 0x1FFFFF)]
    public void Mt6835_replies_give_their_counts(string reply, int count)
    {
        var bus = new ScriptedBus("0000" + reply);
        IAngleHead head = Head(EncoderChip.Mt6835, bus);
        Assert.Equal(SensorStatus.Ok, head.Read());
        Assert.Equal(count * 360.0 / 2097152, head.Degrees);
        Assert.Equal(["A00300000000"], bus.Sent);
    }

    [Theory]
    [InlineData("80000205", SensorStatus.WeakMagnet)]
    [InlineData("8000010C", SensorStatus.Overspeed)]
    [InlineData("80000417", SensorStatus.Undervoltage)]
    [InlineData("8000000A", SensorStatus.BadFrame)]
    [InlineData("FFFFFFFF", SensorStatus.NoAnswer)]
    [InlineData("00000000", SensorStatus.StuckLow)]
    public void Mt6835_flags_are_named(string reply, SensorStatus expected) =>
        Assert.Equal(expected, Head(EncoderChip.Mt6835, new ScriptedBus("0000" + reply, "000000", "000000")).Read());

    [Theory]
    [InlineData(18, 0, 0x3A)]
    [InlineData(18, 0x20000, 0x18)]
    [InlineData(26, 0x2000000, 0x28)]
    [InlineData(26, 0x1234567, 0x2B)]
    [InlineData(26, 0x3FFFFFF, 0x22)]
    public void Biss_frames_give_their_counts_after_any_acknowledge(int bits, int position, int crc)
    {
        for (int acknowledge = 1; acknowledge <= 21; acknowledge++)
        {
            IAngleHead head = Head(EncoderChip.Biss, new ScriptedBus(BissFrame(bits, position, 3, crc, acknowledge)), bits);
            Assert.Equal(SensorStatus.Ok, head.Read());
            Assert.Equal(position * 360.0 / (1 << bits), head.Degrees);
        }
    }

    [Theory]
    [InlineData(0x1234567, 1, 0x2D, 1, SensorStatus.ChipError)]
    [InlineData(0x1234567, 3, 0x2D, 1, SensorStatus.BadFrame)]
    [InlineData(0x1234567, 3, 0x2B, 22, SensorStatus.BadFrame)]
    [InlineData(0, 0, 0, 1, SensorStatus.BadFrame)]
    [InlineData(0x3FFFFFF, 3, 0x3F, 1, SensorStatus.BadFrame)]
    public void Biss_errors_are_named(int position, int flags, int crc, int acknowledge, SensorStatus expected) =>
        Assert.Equal(expected, Head(EncoderChip.Biss, new ScriptedBus(BissFrame(26, position, flags, crc, acknowledge))).Read());

    [Theory]
    [InlineData("1" + "0100000000", 1, false, 90)]
    [InlineData("1" + "1100000000", 1, true, 180)]
    [InlineData("1" + "1010000000", 1, true, 270)]
    [InlineData("1101" + "0100000000" + "11", 4, false, 90)]
    [InlineData("0100000000", 0, false, 90)]
    public void Ssi_frames_give_their_angles(string frame, int leading, bool gray, double degrees)
    {
        var format = new EncoderFormat { Chip = EncoderChip.Ssi, Bits = 10, LeadingBits = leading, Gray = gray };
        IAngleHead head = AngleHeads.Create(new ScriptedBus(Hex(frame, 6)), 0, format);
        Assert.Equal(SensorStatus.Ok, head.Read());
        Assert.Equal(degrees, head.Degrees);
    }

    [Theory]
    [InlineData(EncoderChip.Biss, 9, 1, 0x43)]
    [InlineData(EncoderChip.Ssi, 33, 1, 0x43)]
    [InlineData(EncoderChip.Ssi, 26, 16, 0x43)]
    [InlineData(EncoderChip.Biss, 26, 1, 0x03)]
    public void An_impossible_format_is_refused(EncoderChip chip, int bits, int leading, int polynomial)
    {
        var format = new EncoderFormat { Chip = chip, Bits = bits, LeadingBits = leading, CrcPolynomial = polynomial };
        Assert.Throws<ArgumentException>(() => AngleHeads.Create(new ScriptedBus(), 0, format));
    }
}
