using Alidade.Numerics;
using Alidade.Survey;

namespace Alidade.Tests.Survey;

public class StadiaTests
{
    // The book has no worked example for §26. These are its formulas, evaluated with mpmath at 30 digits.
    [Theory]
    [InlineData(0.602, 90, 0.26, 100, 60.46, 0.0, 60.46, 0.0)]
    [InlineData(1.234, 85.5, 0, 100, 122.6403706, 9.652006493, 122.6403706, 9.652006493)]
    [InlineData(0.787, 60, 0.26, 99.93, 59.2088491, 34.18424497, 59.1786825, 34.16682827)]
    [InlineData(0.415, 112.25, 0.3, 100, 35.82760897, -14.65746182, 35.80693439, -14.64900362)]
    public void The_exact_and_table_forms_hold_in_both_faces(
        double intercept, double zenith, double c, double k, double distance, double rise, double tableDistance, double tableRise)
    {
        foreach (double z in new[] { zenith, 360 - zenith })
        {
            Assert.Equal(distance, Stadia.Distance(intercept, z, c, k), 1e-7);
            Assert.Equal(rise, Stadia.Rise(intercept, z, c, k), 1e-7);
            Assert.Equal(tableDistance, Stadia.TableDistance(intercept, z, c, k), 1e-7);
            Assert.Equal(tableRise, Stadia.TableRise(intercept, z, c, k), 1e-7);
        }
    }

    [Fact]
    public void Finds_a_staff_whose_hair_readings_come_from_the_three_rays()
    {
        const double Distance = 80;
        double elevation = double.DegreesToRadians(20);
        double halfAngle = Math.Atan(0.5 / 100);
        double intercept = Distance * (Math.Tan(elevation + halfAngle) - Math.Tan(elevation - halfAngle));

        // The formula neglects (tan α / 2k)² of the distance, which is 0.3 mm here.
        Assert.Equal(Distance, Stadia.Distance(intercept, 70, 0, 100), 0.0003);
        Assert.Equal(Distance * Math.Tan(elevation), Stadia.Rise(intercept, 70, 0, 100), 0.0003);
    }

    [Theory]
    [InlineData(0, 90, 0, 100, ErrorCode.BadValue, "intercept")]
    [InlineData(-0.5, 90, 0, 100, ErrorCode.BadValue, "intercept")]
    [InlineData(415, 90, 0, 100, ErrorCode.BadValue, "intercept")]
    [InlineData(Maybe.None, 90, 0, 100, ErrorCode.BadValue, "intercept")]
    [InlineData(1, 90, 0, 0, ErrorCode.BadValue, "multiplier")]
    [InlineData(1, 90, 100, 100, ErrorCode.BadValue, "constant")]
    [InlineData(1, 361, 0, 100, ErrorCode.BadValue, "zenith")]
    [InlineData(1, 0.5, 0, 100, ErrorCode.NoSolution, "straight up")]
    [InlineData(1, 180.9, 0, 100, ErrorCode.NoSolution, "straight up")]
    [InlineData(0.001, 90, -0.2, 100, ErrorCode.NoSolution, "not above 0")]
    public void Refuses(double intercept, double zenith, double c, double k, string code, string cause)
    {
        Refusals.AssertRefused(code, cause, () => Stadia.Distance(intercept, zenith, c, k));
        Refusals.AssertRefused(code, cause, () => Stadia.Rise(intercept, zenith, c, k));
    }
}
