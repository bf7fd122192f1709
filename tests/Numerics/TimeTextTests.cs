using System.Globalization;
using Alidade.Numerics;
using CsCheck;

namespace Alidade.Tests.Numerics;

public class TimeTextTests
{
    private static readonly long Earliest = DateTimeOffset.MinValue.ToUnixTimeSeconds();
    private static readonly long Latest = DateTimeOffset.MaxValue.ToUnixTimeSeconds();

    [Fact]
    public void Any_second_agrees_with_the_desktop() =>
        Gen.OneOf(Gen.Long[Earliest, Latest], Gen.OneOf(Earliest, -1, 0, Latest)).Check(AssertAgrees);

    [Fact]
    public void Every_end_of_february_agrees_with_the_desktop()
    {
        for (int year = 1; year <= 9999; year++)
        {
            long march = new DateTimeOffset(year, 3, 1, 0, 0, 0, TimeSpan.Zero).ToUnixTimeSeconds();
            AssertAgrees(march - 1);
            AssertAgrees(march);
        }
    }

    [Theory]
    [InlineData("2026-12-21 15:24")]
    [InlineData(" 2026-12-21t15:24z ")]
    [InlineData("2026-12-21T15:24:00.999Z")]
    [InlineData("2026-12-21T16:24:00+01:00")]
    [InlineData("2026-12-21 11:54:00 -0330")]
    [InlineData("2026-12-22T04:24+13")]
    public void Reads(string text)
    {
        Assert.True(TimeText.TryParse(text, out long seconds));
        Assert.Equal(new DateTimeOffset(2026, 12, 21, 15, 24, 0, TimeSpan.Zero).ToUnixTimeSeconds(), seconds);
    }

    [Theory]
    [InlineData("")]
    [InlineData("2026-12-21")]
    [InlineData("21.12.2026 15:24")]
    [InlineData("2026-02-29T00:00Z")]
    [InlineData("2100-02-29T00:00Z")]
    [InlineData("2026-04-31T00:00Z")]
    [InlineData("2026-12-32T00:00Z")]
    [InlineData("2026-13-01T00:00Z")]
    [InlineData("2026-12-21T24:00Z")]
    [InlineData("2026-12-21T15:60Z")]
    [InlineData("2026-12-21T15:24:60Z")]
    [InlineData("2026-12-21T15:2401")]
    [InlineData("2026-12-21T15:24+25:00")]
    [InlineData("2026-12-21T15:24 CET")]
    [InlineData("2026-12-21T15:24Z+01:00")]
    [InlineData("9999-12-31T23:59-01:00")]
    public void Refuses(string text) => Assert.False(TimeText.TryParse(text, out _));

    [Fact]
    public void Will_not_write_a_five_digit_year() => Assert.Throws<ArgumentOutOfRangeException>(() => TimeText.Iso(Latest + 1));

    private static void AssertAgrees(long seconds)
    {
        string text = DateTimeOffset.FromUnixTimeSeconds(seconds).ToString("s", CultureInfo.InvariantCulture) + "Z";
        Assert.Equal(text, TimeText.Iso(seconds));
        Assert.True(TimeText.TryParse(text, out long read), text);
        Assert.Equal(seconds, read);
    }
}
