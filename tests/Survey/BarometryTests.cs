using Alidade.Numerics;
using Alidade.Survey;

namespace Alidade.Tests.Survey;

public class BarometryTests
{
    private const double None = Maybe.None;

    [Fact]
    public void The_mean_values_of_section_22_give_its_constant() =>
        Assert.Equal(18463.8, Barometry.Rise(1000, 900, 0, 50, 500, None) / Math.Log10(1000 / 900.0), 0.05);

    [Fact]
    public void With_no_options_it_is_the_short_form() =>
        Assert.Equal(18464 * Math.Log10(900 / 1000.0) * 1.1, Barometry.Rise(900, 1000, 27.3, None, None, None), 1e-9);

    // Formula (7) of §22, evaluated with mpmath at 30 digits. The last row takes 23.39 hPa for saturation at 20 °C.
    [Theory]
    [InlineData(10, 1500, 0, 1013.151675, 1e-6)]
    [InlineData(-70, None, None, 1012.068047, 1e-6)]
    [InlineData(None, 3000, None, 1014.455601, 1e-6)]
    [InlineData(None, None, 80, 1018.234024, 0.04)]
    public void An_option_replaces_its_mean(double latitude, double height, double humidity, double rise, double within) =>
        Assert.Equal(rise, Barometry.Rise(900, 800, 20, latitude, height, humidity), within);

    [Theory]
    [InlineData(0, 6.112)]
    [InlineData(10, 12.28)]
    [InlineData(20, 23.39)]
    [InlineData(30, 42.47)]
    public void Vapour_pressure_is_within_half_a_per_cent_of_the_steam_table(double celsius, double saturatedHpa) =>
        Assert.Equal(1, Barometry.VapourPressure(celsius, 50) / (saturatedHpa / 2), 0.005);

    [Fact]
    public void The_out_and_back_example_of_section_23_holds()
    {
        double start = 712.8 * Units.HpaPerMmHg;
        double top = Barometry.RemoveDrift(709.5 * Units.HpaPerMmHg, 80, 110, start, 712.6 * Units.HpaPerMmHg);
        Assert.Equal(683.56, 646.0 + Barometry.ShortRise(start, top, 15.3), 0.005);
    }

    [Fact]
    public void The_aneroid_example_of_section_21_holds() =>
        Assert.Equal(695.960, Aneroid.Correct(694.4, 10.5, -0.086, 0, 0.025, 2.30, 700), 0.0005);

    [Fact]
    public void The_aneroid_scale_term_applies_after_the_square_of_the_temperature() =>
        Assert.Equal(700 + 4 - 0.4, Aneroid.Correct(700, -20, 0, 0.01, 0.1, 0, 700), 1e-12);

    [Theory]
    [InlineData(0, 900, 15, None, None, None, "pressure")]
    [InlineData(900, 95000, 15, 50, None, None, "pressure")]
    [InlineData(None, 900, 15, None, None, None, "pressure")]
    [InlineData(950, 900, 288, None, None, None, "temperature")]
    [InlineData(950, 900, -273, None, None, None, "temperature")]
    [InlineData(950, 900, 15, 91, None, None, "latitude")]
    [InlineData(950, 900, 15, None, 50_000, None, "height")]
    [InlineData(950, 900, 15, None, None, 101, "humidity")]
    [InlineData(950, 900, 15, None, None, -1, "humidity")]
    public void Refuses(double p1, double p2, double celsius, double latitude, double height, double humidity, string cause) =>
        Refusals.AssertRefused(ErrorCode.BadValue, cause, () => Barometry.Rise(p1, p2, celsius, latitude, height, humidity));

    [Theory]
    [InlineData(0, 0, ErrorCode.NoSolution)]
    [InlineData(-1, 10, ErrorCode.BadValue)]
    [InlineData(11, 10, ErrorCode.BadValue)]
    public void Refuses_a_loop_whose_times_are_out_of_order(double elapsed, double duration, string code) =>
        Refusals.AssertRefused(code, "clock", () => Barometry.RemoveDrift(900, elapsed, duration, 950, 951));
}
