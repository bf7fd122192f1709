using System.Numerics;
using Alidade.Simulator.Demos;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Alidade.Tests.Numerics;
using Alidade.Tests.Support;
using CsCheck;
using static Alidade.Tests.Stakeout.Figures;

namespace Alidade.Tests.Stakeout;

public class StakingTests
{
    private readonly Bench _bench = Benches.OnStation(terrain: new Terrain(1, new Spot(5_400_000, 500_000, 500)));

    // The mean of the usual burst keeps some of the tilt sensor's rounding, and 1″ is 0.4 mm at 90 m.
    public StakingTests() => _bench.Must("set samples=128");

    private Spot A => _bench.World.Marks["A"];

    private Spot B => _bench.World.Marks["B"];

    private Terrain Ground => _bench.World.Terrain;

    [Fact]
    public void A_peg_lands_on_its_point_and_its_position_is_stored()
    {
        _bench.Must("run stake");
        foreach (int bearing in new[] { 0, 44, 135, 180, 230, 359 })
        {
            Spot point = Ground.From(A, bearing, 40);
            _bench.AddPoint($"P{bearing}", point with { Height = point.Height + 0.75 });
            _bench.Must($"take id=P{bearing}");
            (Spot peg, SerialRecord last) = _bench.SetPeg();
            AssertAt(point.Plan(), peg.Plan());
            Assert.Equal(0.75, last.Number("fill"), 0.0002);
            AssertAt(point.Plan(), _bench.Must($"point show id=P{bearing}.s")["point"].Plan());
        }

        Assert.Equal(6, _bench.Must("finish")["result"].Number("staked"));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Live_records_say_which_way_to_go_even_after_a_restart(int face)
    {
        Spot point = Ground.From(A, 5, 50), staff = Ground.From(A, 355, 47);
        _bench.AddPoint("P", point);
        _bench.Must("run stake id=P");
        _bench.World.AimAt(staff, 1.5, face);
        Assert.False(_bench.Live().Has("farther"));
        _bench.Measure("take distance=47 target=1.5");
        _bench.PowerCycle();

        SerialRecord live = _bench.Live();
        Assert.Equal(10, live.Number("turn"), 0.001);
        Assert.Equal(3, live.Number("farther"), Tolerance);
        Assert.Equal(point.Height - staff.Height, live.Number("fill"), 0.0002);

        // From another station the old measurement says nothing about farther, but it can still be kept.
        _bench.Occupy("B", B);
        _bench.Backsight("A", A);
        _bench.PowerCycle();
        Assert.False(_bench.Live().Has("farther"));
        AssertAt(staff.Plan(), _bench.Must("finish")["shot"].Plan());
    }

    [Fact]
    public void A_kept_peg_survives_a_power_cut_at_any_moment_and_overwrites_nothing()
    {
        _bench.Must("point add id=P.s north=1 east=2");
        _bench.Must($"run stake id=P {Keys(A.Plan() + 30)}");
        _bench.World.AimAt(B, 1.5);
        _bench.Measure("take distance=30");
        using SimulatedFlash before = _bench.Flash.Clone();
        long written = _bench.Flash.BytesWritten;
        _bench.Must("take do=keep");
        for (long cut = 0; cut < _bench.Flash.BytesWritten - written; cut += 7)
        {
            var bench = new Bench(Benches.Noiseless, 1, before.Clone());
            bench.Flash.CutPowerAfter(cut);
            Assert.Throws<PowerCutException>(() => bench.Send("take do=keep"));
            bench.PowerCycle();
            bench.Must("finish");
            Assert.Equal(["A", "B", "P.s", "P.s1"], bench.Must("point list").All("point").Select(point => point.Text("id")));
        }
    }

    [Fact]
    public void Staking_names_what_is_wrong()
    {
        _bench.AssertRefused("run stake id=Z", "not-found", "no point Z");
        _bench.AssertRefused("run stake-line from=A to=A step=5", "no-solution", "coincident");
        _bench.AssertRefused("run stake-line from=A to=B step=0.5", "limit", "100 pegs");
        _bench.Must("run stake id=A");
        Assert.False(_bench.Live().Has("turn"));
        _bench.AssertRefused("take distance=5", "no-solution", "coincident");
        _bench.AssertRefused("take do=keep", "not-ready", "Measure");
        _bench.Occupy("B", B);
        _bench.AssertRefused("take distance=5", "not-ready", "not oriented");
    }

    [Fact]
    public void Pegs_land_on_the_line_and_its_grade()
    {
        _bench.Must("run stake-line from=A to=B step=30 offset=-4");
        for (int i = 1; i <= 3; i++)
        {
            (Spot peg, SerialRecord last) = _bench.SetPeg();
            AssertAt(A.Plan() + new Complex(30 * i, -4), peg.Plan());
            Assert.Equal(double.Lerp(A.Height, B.Height, 0.3 * i), peg.Height + last.Number("fill"), 0.0002);
        }

        Assert.Equal("L2", _bench.Must("take peg=2")["target"].Text("id"));
    }

    [Theory]
    [InlineData("line-point", 0)]
    [InlineData("prolong", 180)]
    [InlineData("stake-angle angle=67.5", 67.5)]
    [InlineData("stake-angle angle=-100", 260)]
    public void A_refined_peg_lands_on_its_ray(string program, double angle) =>
        Assert.Equal(0, _bench.Refine(program, B, angle, 60).RightOf(A, angle), Tolerance);

    [Fact]
    public void Two_faces_cancel_a_collimation_error()
    {
        _bench.Must("run prolong distance=200 rounds=2");
        for (int round = 0; round < 2; round++)
        {
            _bench.Must("take hz=0 zenith=90");
            _bench.AssertRefused("take hz=180.02 zenith=270", "check-failed", "wrong face");
            _bench.AssertRefused("take hz=150 zenith=90", "check-failed", "wanted angle");
            _bench.Must("take hz=180.012 zenith=60");
            _bench.Must("take hz=0.008 zenith=300");
            _bench.AssertRefused("finish", "not-ready", "not complete");
            _bench.Must("take hz=180 zenith=270");
        }

        // 200 m × 0.01°
        Assert.Equal(-0.0349, _bench.Must("finish")["result"].Number("right"), Tolerance);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(-0.5)]
    public void Lining_in_ends_on_the_line(double bearing) =>
        Assert.Equal(0, _bench.LineIn("line-in", A, B, Ground.From(A, bearing, 35), 0).RightOf(A, 0), Tolerance);

    [Fact]
    public void The_shift_onto_a_line_or_an_arc_is_exact() =>
        Gen.Select(Between(-170, 170), Between(0.2, 0.8), Between(-3, 3), Gen.Bool).Check(
        figure =>
        {
            (double turn, double part, double right, bool isStraight) = figure;
            turn = isStraight || Math.Abs(turn) < 1 ? 0 : turn;
            double radius = 200 / double.DegreesToRadians(turn);
            Complex At(double share, double offset) => turn == 0
                ? new Complex(200 * share, offset)
                : new Complex(0, radius) + Step((turn * share) - 90, radius - offset);
            Complex toA = At(0, 0) - At(part, right), toB = At(1, 0) - At(part, right);
            Assert.Equal(-right,
                Alidade.Survey.SideShift.OntoArc(toA.Magnitude, toB.Magnitude, Degrees(toB / toA), 180 + (turn / 2)), 1e-6);
        },
        2000);

    [Fact]
    public void A_photograph_can_be_read_back_from_the_log_and_follows_its_station()
    {
        _bench.World.AimAt(_bench.MarkAt(250, 12, 80), 0, 2);
        _bench.Measure("photo add id=\"IMG 1.jpg\" camera=1.62 principal_mm=35.5");
        _bench.AssertRefused("photo add id=\"IMG 1.jpg\" camera=1 principal_mm=35", "exists", "replace=yes");
        _bench.AssertRefused("photo add id=2 at=Z bearing=3 camera=1 principal_mm=35", "not-found", "no point Z");
        _bench.Must("photo add id=2 at=B bearing=3 camera=1 principal_mm=35");
        _bench.Must("photo add id=2 at=B bearing=-30 camera=1 principal_mm=35 replace=yes");
        _bench.Must("photo add id=3 bearing=3 camera=1 principal_mm=35");
        _bench.Must("undo");
        _bench.AssertRefused("photo add id=4 tilt=3 camera=1 principal_mm=35", "missing-value", "bearing=");
        _bench.Must("station fix bearing=1");
        _bench.PowerCycle();

        SerialRecord[] photos = [.. _bench.Must("photo list").All("photo")];
        Assert.Equal(["IMG 1.jpg", "2"], photos.Select(photo => photo.Text("id")));
        Assert.Equal(photos[0].Line, _bench.Must("dump")["photo"].Line);
        AssertAt(A.Plan(), photos[0].Plan());
        Assert.Equal(A.Height + 1.62, photos[0].Number("lens_height"), Tolerance);
        Assert.Equal(251, photos[0].Number("bearing"), 0.001);
        Assert.Equal(12, photos[0].Number("tilt"), 0.001);
        Assert.Equal(35.5, photos[0].Number("principal_mm"));
        AssertAt(B.Plan(), photos[1].Plan());
        Assert.Equal((330, 0), (photos[1].Number("bearing"), photos[1].Number("tilt")));
    }
}
