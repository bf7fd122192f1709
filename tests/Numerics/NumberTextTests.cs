using System.Globalization;
using Alidade.Numerics;
using CsCheck;

namespace Alidade.Tests.Numerics;

public class NumberTextTests
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    private static readonly Gen<double> Numbers =
        Gen.Select(Gen.Long[-1L << 53, 1L << 53], Gen.Int[-110, -4], (mantissa, twos) => Math.ScaleB(mantissa, twos));

    [Theory]
    [InlineData("+12", 12)]
    [InlineData("−1.5", -1.5)]
    [InlineData(".5", 0.5)]
    [InlineData("5.", 5)]
    [InlineData(" 007.250\t", 7.25)]
    [InlineData("1.5E3", 1500)]
    [InlineData("25e-3", 0.025)]
    [InlineData("1e-99999999999", 0)]
    [InlineData("0e99", 0)]
    [InlineData("1,5", 1.5)]
    [InlineData("0,125", 0.125)]
    [InlineData("1,2345", 1.2345)]
    [InlineData("5412345,678", 5412345.678)]
    [InlineData("999999999999999", 999999999999999)]
    [InlineData("3.14159265358979323846264338327950288", Math.PI)]
    public void Reads(string text, double expected) => Assert.Equal(expected, Parse(text));

    [Theory]
    [InlineData("")]
    [InlineData("-")]
    [InlineData(".")]
    [InlineData("--1")]
    [InlineData("1e")]
    [InlineData("1e+")]
    [InlineData("e5")]
    [InlineData("1.2.3")]
    [InlineData("1,234")]
    [InlineData("-123,456")]
    [InlineData("1,234.5")]
    [InlineData("1.234,5")]
    [InlineData("1 234")]
    [InlineData("12m")]
    [InlineData("1\0")]
    [InlineData("0x10")]
    [InlineData("NaN")]
    [InlineData("Infinity")]
    [InlineData("1e15")]
    [InlineData("-1e99999999999")]
    [InlineData("123456789012345678901234567890")]
    public void Refuses(string text) => Assert.False(NumberText.TryParse(text, out _));

    [Fact]
    public void Reads_back_every_double_that_the_desktop_writes() =>
        Numbers.Check(value => Assert.Equal(value, Parse(value.ToString("R", Invariant))));

    [Fact]
    public void Reads_decimals_as_the_desktop_does() =>
        Gen.Select(Gen.Long[0, 999_999_999_999_999_999], Gen.Int[4, 60], (digits, decimals) => $"{digits}e-{decimals}")
            .Check(text => Assert.Equal(double.Parse(text, Invariant), Parse(text)));

    [Fact]
    public void Writes_the_exact_value_rounded_once()
    {
        var nearTies = Gen.Select(Gen.Int[0, 99_999], Gen.Int[0, 12], (n, d) => ((n + 0.5) / Math.Pow(10, d), d));
        Gen.OneOf(Gen.Select(Numbers, Gen.Int[0, 12]), nearTies).Check(pair =>
        {
            // The desktop rounds a double's tie to even, so take its exact digits and round those as a decimal.
            var (value, decimals) = pair;
            string exact = value.ToString("F120", Invariant);
            string cut = exact[..(exact.IndexOf('.') + decimals + 2)];
            decimal rounded = Math.Round(decimal.Parse(cut, Invariant), decimals, MidpointRounding.AwayFromZero);
            Assert.Equal(rounded.ToString($"F{decimals}", Invariant), NumberText.Fixed(value, decimals));
        });
    }

    [Fact]
    public void Writes_integers_as_the_desktop_does() =>
        Gen.OneOf(Gen.Long, Gen.Long[-20_000, 20_000], Gen.OneOf(long.MinValue, long.MaxValue, 0, 10, 100, 1000, 10_000))
            .Check(value => Assert.Equal(value.ToString(Invariant), NumberText.Integer(value)));

    [Theory]
    [InlineData(double.NaN, 3)]
    [InlineData(double.NegativeInfinity, 3)]
    [InlineData(1e18, 0)]
    [InlineData(1, 13)]
    [InlineData(1, -1)]
    public void Will_not_write(double value, int decimals) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => NumberText.Fixed(value, decimals));

    private static double Parse(string text)
    {
        Assert.True(NumberText.TryParse(text, out double value), text);
        return value;
    }
}
