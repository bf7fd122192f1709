using Alidade.Numerics;
using CsCheck;

namespace Alidade.Tests.Numerics;

public class AngleTextTests
{
    [Theory]
    [InlineData("85d30m15.5s")]
    [InlineData("85D30M15.5S")]
    [InlineData("85d30m15.5")]
    [InlineData("85d30'15.5\"")]
    [InlineData("85°30'15.5\"")]
    [InlineData("85º30’15.5”")]
    [InlineData("85˚30′15.5″")]
    [InlineData("85°30'15.5''")]
    [InlineData("85°30′15,5′′")]
    [InlineData(" + 85° 30' 15.5\" ")]
    [InlineData("85 deg 30 min 15.5 sec")]
    [InlineData("85 30 15.5")]
    [InlineData("085:30:15.50")]
    [InlineData("85-30-15.5")]
    public void Reads_every_sexagesimal_spelling(string text) =>
        Assert.Equal(85.504305555555556, AngleText.Parse(text, AngleUnit.Degrees), 1e-13);

    [Theory]
    [InlineData("85d", 85)]
    [InlineData("85.5°", 85.5)]
    [InlineData("85,5DEG", 85.5)]
    [InlineData("85d30m", 85.5)]
    [InlineData("85d30", 85.5)]
    [InlineData("85d30.6m", 85.51)]
    [InlineData("85d36s", 85.01)]
    [InlineData("85:30", 85.5)]
    [InlineData("85:30:36", 85.51)]
    [InlineData("30'", 0.5)]
    [InlineData("-18\"", -0.005)]
    [InlineData("90s", 0.025)]
    [InlineData("95.0048g", 85.50432)]
    [InlineData("-100 GON", -90)]
    [InlineData("450grad", 405)]
    [InlineData("1rad", 57.295779513082321)]
    public void A_mark_overrides_the_unit(string text, double degrees) =>
        Assert.All(Enum.GetValues<AngleUnit>(), unit => Assert.Equal(degrees, AngleText.Parse(text, unit), 1e-13));

    [Theory]
    [InlineData("85.5", AngleUnit.Degrees, 85.5)]
    [InlineData("85.5", AngleUnit.Dms, 85.5)]
    [InlineData("-1e-3", AngleUnit.Degrees, -0.001)]
    [InlineData("200", AngleUnit.Gon, 180)]
    public void A_bare_number_is_in_the_unit(string text, AngleUnit unit, double degrees) =>
        Assert.Equal(degrees, AngleText.Parse(text, unit));

    [Theory]
    [InlineData("85d75m", "minutes must be below 60")]
    [InlineData("85:60", "minutes must be below 60")]
    [InlineData("85d30m60s", "seconds must be below 60")]
    [InlineData("85.5d30m", "only the last part")]
    [InlineData("85:30.5:10", "only the last part")]
    [InlineData("30m85d", "in that order")]
    [InlineData("85d30m30m", "in that order")]
    [InlineData("1:2:3:4", "in that order")]
    [InlineData("85:15s", "in that order")]
    [InlineData("85:", "stray or missing")]
    [InlineData("85d-30m", "stray or missing")]
    [InlineData("85.30.15", "stray or missing")]
    [InlineData("85°.5", "stray or missing")]
    [InlineData("95g30", "nothing may follow")]
    [InlineData("85x", "unit is unknown")]
    [InlineData("85d30g", "unit is unknown")]
    [InlineData("85,123", "decimal point")]
    [InlineData("1e300", "too large")]
    [InlineData("", "number is missing")]
    [InlineData("--5", "number is missing")]
    [InlineData("NaN", "number is missing")]
    [InlineData("95 00 48", "gon or degrees", AngleUnit.Gon)]
    public void A_refusal_names_the_cause_and_a_right_spelling(string text, string cause, AngleUnit unit = AngleUnit.Degrees)
    {
        var refusal = Assert.Throws<RefusalException>(() => AngleText.Parse(text, unit));
        Assert.Equal(ErrorCode.BadValue, refusal.Code);
        Assert.Contains(cause, refusal.Message, StringComparison.Ordinal);
        Assert.Contains("85d30m15.5s", refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(AngleUnit.Degrees, "85.50432deg")]
    [InlineData(AngleUnit.Dms, "85d30m15.6s")]
    [InlineData(AngleUnit.Gon, "95.00480gon")]
    public void Shows(AngleUnit unit, string text) => Assert.Equal(text, AngleText.Show(85.50432, unit));

    [Fact]
    public void What_is_shown_can_be_typed_back_in_any_unit() =>
        Gen.Select(Gen.Double[-720, 720], Gen.Enum<AngleUnit>(), Gen.Enum<AngleUnit>()).Check(c =>
            Assert.Equal(c.Item1, AngleText.Parse(AngleText.Show(c.Item1, c.Item2), c.Item3), 0.05 / 3600 + 1e-12));

    [Fact]
    public void Sexagesimal_text_comes_back_unchanged() =>
        Gen.Select(Gen.Int[0, 999], Gen.Int[0, 59], Gen.Int[0, 59], Gen.Int[0, 999])
            .Select((d, m, s, f) => $"{d}d{m:00}m{s:00}.{f:000}s")
            .Check(text => Assert.Equal(text, AngleText.Dms(AngleText.Parse(text, AngleUnit.Gon), 3)));

    [Fact]
    public void Any_text_gives_a_finite_angle_or_a_refusal() =>
        Seeded.Joined(7, "0", "59", "999999999", ".", ",", "-", ":", " ", "d", "m", "s", "'", "°", "e", "g", "rad").Check(
            text =>
            {
                var thrown = Xunit.Record.Exception(() => AngleText.Dms(AngleText.Parse(text, AngleUnit.Degrees), 1));
                Assert.True(thrown is null or RefusalException, text);
            },
            cases: 3000);
}
