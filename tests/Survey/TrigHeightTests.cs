using Alidade.Numerics;
using Alidade.Survey;

namespace Alidade.Tests.Survey;

public class TrigHeightTests
{
    private const double Elevation = 59 / 60.0 + 26 / 3600.0;

    [Theory]
    [InlineData(90 - Elevation)]
    [InlineData(270 + Elevation)]
    public void The_example_of_section_19_holds_in_both_faces(double zenith)
    {
        double distance = Plane.Distance(new Position(29912.8, 64533.3), new Position(30359.7, 64924.6));
        Assert.Equal(593.999, distance, 0.0005);
        Assert.Equal(506.054, 494.46 + 1.30 + TrigHeight.Rise(distance, zenith, TrigHeight.StandardRefraction), 0.0005);
    }

    [Theory]
    [InlineData(500, 0.020)]
    [InlineData(1000, 0.078)]
    [InlineData(2000, 0.314)]
    [InlineData(3000, 0.706)]
    [InlineData(4000, 1.256)]
    [InlineData(5000, 1.962)]
    public void The_curvature_table_of_section_19_holds(double distance, double curvature) =>
        Assert.Equal(curvature, TrigHeight.CurvatureAndRefraction(distance, 0), 0.0005);

    [Fact]
    public void Curvature_raises_a_downhill_target_too() => Assert.Equal(-1000 + 0.078, TrigHeight.Rise(1000, 135, 0), 0.0005);

    [Theory]
    [InlineData(100, 0, 0.13, ErrorCode.NoSolution, "straight up")]
    [InlineData(100, 180, 0.13, ErrorCode.NoSolution, "straight up")]
    [InlineData(100, 360, 0.13, ErrorCode.NoSolution, "straight up")]
    [InlineData(100, -5, 0.13, ErrorCode.BadValue, "zenith")]
    [InlineData(-100, 90, 0.13, ErrorCode.BadValue, "distance")]
    [InlineData(Maybe.None, 90, 0.13, ErrorCode.BadValue, "distance")]
    [InlineData(100, 90, 100, ErrorCode.BadValue, "refraction")]
    public void Refuses(double distance, double zenith, double k, string code, string cause) =>
        Refusals.AssertRefused(code, cause, () => TrigHeight.Rise(distance, zenith, k));
}
