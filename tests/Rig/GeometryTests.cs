using Alidade.Simulator.Rig;

namespace Alidade.Tests.Rig;

/// <summary>The rig's rotations against the textbook's closed formulas, which it does not contain.</summary>
public class GeometryTests
{
    private static readonly Spot Station = new(5_400_000, 480_000, 500);

    private static readonly RigSpec Perfect = RigSpec.Precision.WithoutNoise() with
    {
        CurveArcsec = 0,
        CollimationArcsec = 0,
        TrunnionTiltArcsec = 0,
        MislevelArcsec = 0,
        Refraction = 1,
    };

    [Theory]
    [InlineData(60, 0, 90)]
    [InlineData(60, 0, 45)]
    [InlineData(0, 60, 45)]
    [InlineData(-40, 75, 120)]
    [InlineData(-40, 75, 300)]
    public void The_sight_is_off_the_circle_by_c_over_sin_z_plus_i_cot_z(double c, double i, double zenith)
    {
        World perfect = SetUp(Perfect), real = SetUp(Perfect with { CollimationArcsec = c, TrunnionTiltArcsec = i });
        perfect.TurnTo(33, zenith);
        real.TurnTo(33, zenith);

        double z = double.DegreesToRadians(zenith);
        double off = Arc.Wrap180(real.Sight.BearingDegrees - perfect.Sight.BearingDegrees) * 3600;
        Assert.Equal((c / Math.Sin(z)) + (i / Math.Tan(z)), off, 0.05);
    }

    [Fact]
    public void The_circle_grows_clockwise_and_face_two_is_half_a_turn_on()
    {
        World world = SetUp(Perfect);
        world.AimAt(Offset(100, 0, 100), 1.5);
        (double north, double zenith) = (world.HorizontalDegrees, world.ZenithDegrees);
        world.AimAt(Offset(0, 100, 100), 1.5, face: 2);

        Assert.Equal(45, zenith, 1e-9);
        Assert.Equal(315, world.ZenithDegrees, 1e-9);
        Assert.Equal(270, Arc.Wrap(world.HorizontalDegrees - north), 1e-9);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Aiming_hits_the_target_whatever_the_axis_errors(int face)
    {
        World world = SetUp(Perfect with { CollimationArcsec = 900, TrunnionTiltArcsec = -700, FixedMislevelArcsec = 1200 });
        world.AimAt(Offset(-30, -30, Math.Sqrt(600)), 1.5, face);

        Assert.Equal(225, world.Sight.BearingDegrees, 1e-9);
        Assert.Equal(60, world.Sight.ZenithDegrees, 1e-9);
        Assert.Equal(1200, world.VerticalAxis.ZenithDegrees * 3600, 1e-6);
    }

    [Fact]
    public void A_point_a_kilometre_off_at_the_same_height_appears_68_mm_low()
    {
        World world = SetUp(Perfect with { Refraction = 0.13 });
        world.AimAt(Offset(1000, 0, 0), 1.5);

        Assert.Equal(0.0683, 1000 * Math.Tan(double.DegreesToRadians(world.ZenithDegrees - 90)), 0.0001);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(30, 1)]
    [InlineData(-30, 2)]
    public void The_staff_intercept_fits_the_exact_stadia_formula(double elevation, int face)
    {
        World world = SetUp(Perfect with { StadiaC = 0.26 });
        (double sin, double cos) = Math.SinCos(double.DegreesToRadians(elevation));
        StaffReading staff = world.ReadStaff(Offset(60, 80, 100 * sin / cos), 1.5, face);

        double intercept = staff.Upper - staff.Lower;
        Assert.Equal(100, (0.26 * cos) + (100 * intercept * cos * cos) - (intercept * sin * sin / 400), 1e-6);
        Assert.Equal(1.5, staff.Middle, 1e-9);
    }

    [Fact]
    public void Resetting_the_middle_hair_moves_the_telescope_and_keeps_the_outer_readings()
    {
        World world = SetUp(Perfect);
        StaffReading staff = world.ReadStaffAndReset(Offset(100, 0, 0), aimHeight: 1.53);

        Assert.Equal(1.5, staff.Middle);
        Assert.Equal(1.53, (staff.Upper + staff.Lower) / 2, 1e-5);
        Assert.Equal(90, world.ZenithDegrees, 1e-9);
    }

    [Fact]
    public void The_observer_errs_by_the_stated_amounts()
    {
        World world = SetUp(Perfect with { PointingArcsec = 10, StaffErrorMm = 1, StaffStepMm = 1 });
        var shots = Enumerable.Range(0, 2000).Select(_ => (Staff: world.ReadStaff(Offset(0, 200, 0)), world.Sight)).ToList();

        Assert.Equal(10, Rms.Of(shots.Select(shot => (shot.Sight.BearingDegrees - 90) * 3600)), 0.5);
        Assert.Equal(10, Rms.Of(shots.Select(shot => (shot.Sight.ZenithDegrees - 90) * 3600)), 0.5);
        double interceptMm = 1000 * Rms.Of(shots.Select(shot => shot.Staff.Upper - shot.Staff.Lower - 2));
        Assert.Equal(Math.Sqrt(2 * (4 + (1.0 / 12))), interceptMm, 0.15);
        Assert.All(shots, shot => Assert.Equal(Math.Round(shot.Staff.Upper, 3), shot.Staff.Upper, 1e-12));
    }

    [Fact]
    public void Turning_the_base_shifts_the_readings_and_a_spin_goes_on_with_time()
    {
        World world = SetUp(Perfect);
        world.AimAt(Offset(50, 20, 0));
        double before = world.HorizontalDegrees;
        world.TurnBase(30);
        world.AimAt(Offset(50, 20, 0));
        Assert.Equal(-30, Arc.Wrap180(world.HorizontalDegrees - before), 1e-9);

        world.Spin(2);
        world.Time.Spend(5_000_000);
        Assert.Equal(-20, Arc.Wrap180(world.HorizontalDegrees - before), 1e-9);
    }

    [Fact]
    public void The_terrain_is_the_same_hills_at_any_origin()
    {
        Terrain near = new(3, new Spot(0, 0, 500)), far = new(3, Station);
        double[] heights = [.. Enumerable.Range(0, 900).Select(i => near.HeightAt(i / 30 * 30, i % 30 * 30))];

        Assert.Equal(near.HeightAt(120, -45), far.HeightAt(Station.North + 120, Station.East - 45), 1e-9);
        Assert.InRange(heights.Max() - heights.Min(), 20, 70);
    }

    private static Spot Offset(double north, double east, double up) =>
        new(Station.North + north, Station.East + east, Station.Height + up);

    private static World SetUp(RigSpec spec)
    {
        var world = new World(spec, seed: 7);
        world.SetUp(Station, 1.5);
        return world;
    }
}
