using Alidade.Numerics;

namespace Alidade.Tests.Numerics;

/// <summary>The edges where surveying programs go wrong: 0° and 360°, the sign of nothing, and exact halves.</summary>
public class WrapsSignsAndTiesTests
{
    [Theory]
    [InlineData(0, 0, 0)]
    [InlineData(360, 0, 0)]
    [InlineData(-360, 0, 0)]
    [InlineData(180, 180, 180)]
    [InlineData(-180, 180, 180)]
    [InlineData(540, 180, 180)]
    [InlineData(180.25, 180.25, -179.75)]
    [InlineData(-0.25, 359.75, -0.25)]
    [InlineData(-1e-20, 0, -1e-20)]
    [InlineData(-725, 355, -5)]
    [InlineData(360e12 + 0.5, 0.5, 0.5)]
    public void Wraps(double degrees, double to360, double to180)
    {
        AssertSameBits(to360, Angle.Wrap360(degrees));
        AssertSameBits(to180, Angle.Wrap180(degrees));
    }

    [Fact]
    public void The_neighbours_of_every_half_turn_stay_in_range()
    {
        for (double edge = -36000; edge <= 36000; edge += 180)
        {
            foreach (double degrees in new[] { Math.BitDecrement(edge), Math.BitIncrement(edge) })
            {
                Assert.InRange(Angle.Wrap360(degrees), 0, Math.BitDecrement(360));
                Assert.Equal(Math.IEEERemainder(degrees, 360), Angle.Wrap180(degrees));
            }
        }
    }

    [Theory]
    [InlineData(0, 0, 1)]
    [InlineData(90, 1, 0)]
    [InlineData(180, 0, -1)]
    [InlineData(270, -1, 0)]
    [InlineData(-90, -1, 0)]
    [InlineData(-180, 0, -1)]
    [InlineData(360e10 + 90, 1, 0)]
    public void The_axes_are_exact_and_have_no_negative_zero(double degrees, double sin, double cos)
    {
        AssertSameBits(sin, Angle.Sin(degrees));
        AssertSameBits(cos, Angle.Cos(degrees));
    }

    [Theory]
    [InlineData(0, 0, 0)]
    [InlineData(0, 2, 0)]
    [InlineData(2, 2, 45)]
    [InlineData(2, 0, 90)]
    [InlineData(2, -2, 135)]
    [InlineData(0, -2, 180)]
    [InlineData(-2, -2, -135)]
    [InlineData(-2, 0, -90)]
    [InlineData(-2, 2, -45)]
    public void Arctangents_of_axes_and_diagonals_are_exact(double y, double x, double degrees) =>
        AssertSameBits(degrees, Angle.Atan2(y, x));

    [Fact]
    public void Functions_in_degrees_keep_their_signs()
    {
        Assert.Equal((-90.0, 180.0, -45.0), (Angle.Asin(-1), Angle.Acos(-1), Angle.Atan(-1)));
        Assert.Equal(-30, Angle.Asin(-0.5), 1e-13);
        Assert.Equal(120, Angle.Acos(-0.5), 1e-13);
        Assert.Equal(-Math.Sqrt(3), Angle.Tan(120), 1e-15);
    }

    [Fact]
    public void Negative_zero_does_not_survive()
    {
        AssertSameBits(0, Angle.Wrap360(double.NegativeZero));
        AssertSameBits(0, Maths.Abs(double.NegativeZero));
        AssertSameBits(0, AngleText.Parse("-0d00m00s", AngleUnit.Dms));
        AssertSameBits(0, Units.ParseLength("-0.0", LengthUnit.Metres));
    }

    [Theory]
    [InlineData(359, 3, 1)]
    [InlineData(3, 359, 1)]
    [InlineData(359, 1, 0)]
    [InlineData(1, 355, 358)]
    [InlineData(170, 190, 180)]
    public void A_mean_takes_the_short_way(double a, double b, double mean) => Assert.Equal(mean, Angle.Mean(a, b));

    [Fact]
    public void Two_faces_either_side_of_zero_give_one_second()
    {
        double faceOne = AngleText.Parse("359°59′58″", AngleUnit.Dms);
        double faceTwo = AngleText.Parse("180°00′04″", AngleUnit.Dms);
        Assert.Equal("0d00m01.0000s", AngleText.Dms(Angle.TwoFaceDirection(faceOne, faceTwo), 4));
    }

    [Theory]
    [InlineData("−0°07′30″")]
    [InlineData("-0:07:30")]
    [InlineData("-0-07-30")]
    [InlineData("-7'30\"")]
    public void The_sign_survives_a_zero_degree_field(string text) => Assert.Equal(-0.125, AngleText.Parse(text, AngleUnit.Dms));

    [Theory]
    [InlineData(45 + 10 / 60.0 + 59.96 / 3600, 1, "45d11m00.0s")]
    [InlineData(45 + 10 / 60.0 + 59.94 / 3600, 1, "45d10m59.9s")]
    [InlineData(359.99999999, 1, "360d00m00.0s")]
    [InlineData(-0.125, 1, "-0d07m30.0s")]
    [InlineData(-1e-9, 1, "0d00m00.0s")]
    [InlineData(-0.99999999, 0, "-1d00m00s")]
    [InlineData(1 / 32.0, 0, "0d01m53s")]
    [InlineData(-1 / 32.0, 0, "-0d01m53s")]
    [InlineData(1127.725, 2, "1127d43m30.00s")]
    public void Seconds_are_rounded_once_and_carried(double degrees, int decimals, string text) =>
        Assert.Equal(text, AngleText.Dms(degrees, decimals));

    [Theory]
    [InlineData(0.5, 1, 0)]
    [InlineData(2.5, 3, 2)]
    [InlineData(-2.5, -3, -3)]
    [InlineData(-2, -2, -2)]
    [InlineData(-0.25, 0, -1)]
    [InlineData(0.49999999999999994, 0, 0)]
    [InlineData(4503599627370497, 4503599627370497, 4503599627370497)]
    public void Halves_round_away_from_zero_and_floors_go_down(double x, long rounded, double floor) =>
        Assert.Equal((rounded, floor), (Maths.Round(x), Maths.Floor(x)));

    [Theory]
    [InlineData(2.5, 0, "3")]
    [InlineData(-2.5, 0, "-3")]
    [InlineData(0.125, 2, "0.13")]
    [InlineData(0.15, 1, "0.1")] // The double is just below the half, though ten times it rounds to 1.5.
    [InlineData(0.45, 1, "0.5")] // This one is just above.
    [InlineData(9.9, 0, "10")]
    [InlineData(-999.99996, 4, "-1000.0000")]
    [InlineData(-0.0004, 3, "0.000")]
    [InlineData(-0.0006, 3, "-0.001")]
    [InlineData(5412345.6789, 4, "5412345.6789")]
    public void Decimals_are_rounded_once_and_carried(double value, int decimals, string text) =>
        Assert.Equal(text, NumberText.Fixed(value, decimals));

    private static void AssertSameBits(double expected, double actual) =>
        Assert.Equal((expected, double.IsNegative(expected)), (actual, double.IsNegative(actual)));
}
