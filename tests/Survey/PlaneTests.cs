using Alidade.Numerics;
using Alidade.Survey;

namespace Alidade.Tests.Survey;

public class PlaneTests
{
    [Theory]
    [InlineData(3, 0, 0)]
    [InlineData(3, 3, 45)]
    [InlineData(0, 3, 90)]
    [InlineData(-3, 0, 180)]
    [InlineData(0, -3, 270)]
    [InlineData(3, -3, 315)]
    [InlineData(3, -1e-30, 0)]
    public void Bearings_run_clockwise_from_north(double north, double east, double bearing) =>
        Assert.Equal(bearing, Plane.Bearing(new Position(0, 0), new Position(north, east)));

    [Theory]
    [InlineData(0)]
    [InlineData(5_400_000)]
    public void The_first_side_of_the_free_traverse_of_section_6_is_the_same_anywhere_on_the_grid(double shift)
    {
        var start = new Position(31072.68 + shift, 64867.32 + shift);
        double bearing = 313 + 1 / 60.0 + 38 / 3600.0;

        Position end = Plane.Polar(start, bearing, 63.41);

        Assert.Equal(31115.948, end.North - shift, 0.0005);
        Assert.Equal(64820.965, end.East - shift, 0.0005);
        Assert.Equal(bearing, Plane.Bearing(start, end), 1e-8);
        Assert.Equal(63.41, Plane.Distance(start, end), 1e-8);
    }

    [Theory]
    [InlineData(5, "coincident")]
    [InlineData(5.00001, "coincident")]
    [InlineData(Maybe.None, "no position")]
    public void Refuses_a_bearing_that_does_not_exist(double north, string cause) =>
        Refusals.AssertRefused(ErrorCode.NoSolution, cause, () => Plane.Bearing(new Position(5, 7), new Position(north, 7)));
}
