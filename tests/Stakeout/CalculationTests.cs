using System.Numerics;
using Alidade.Simulator.Demos;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Alidade.Tests.Numerics;
using Alidade.Tests.Support;
using CsCheck;
using static Alidade.Tests.Stakeout.Figures;

namespace Alidade.Tests.Stakeout;

public class CalculationTests
{
    private readonly Bench _bench = Benches.Uncalibrated();

    [Fact]
    public void Inverse_and_polar_recover_the_truth() => Gen.Select(Origin, Bearing, Between(1, 3000)).Check(
        figure =>
        {
            (Complex a, double bearing, double distance) = figure;
            Complex b = a + Step(bearing, distance);
            SerialRecord inverse = Calc($"inverse {Keys(1, a)} {Keys(2, b)}");
            AssertAt(b, a + Step(inverse.Number("bearing"), inverse.Number("distance")));
            Assert.Equal(["bearing", "distance"], inverse.Values.Keys);
            AssertAt(b, Calc($"polar {Keys(1, a)} bearing={Text(bearing)} distance={Text(distance)}").Plan());
        },
        200);

    [Fact]
    public void Line_and_offset_recover_the_truth() => Gen.Select(Origin, Bearing, Between(-500, 500), Between(-200, 200)).Check(
        figure =>
        {
            (Complex a, double bearing, double along, double offset) = figure;
            Complex point = a + (Step(bearing) * new Complex(along, offset));
            string line = $"{Keys(1, a)} {Keys(2, a + Step(bearing, 90))}";
            AssertAt(point, Calc($"line {line} along={Text(along)} offset={Text(offset)}").Plan());
            SerialRecord found = Calc($"offset {line} {Keys(point)}");
            AssertAt(new Complex(along, offset), new Complex(found.Number("along"), found.Number("offset")));
            AssertAt(a + Step(bearing, along), found.Plan());
        },
        200);

    [Fact]
    public void Lines_cross_at_the_true_point() =>
        Gen.Select(Origin, Bearing, EitherWay(5, 175), EitherWay(10, 400), Between(-9, 9)).Check(
        figure =>
        {
            (Complex point, double bearing, double angle, double back, double offset) = figure;
            Complex a = point - (Step(bearing) * new Complex(back, offset)), c = point + Step(bearing + angle, 77);
            string first = $"{Keys(1, a)} offset={Text(offset)}", second = Keys(3, c);
            AssertAt(point, Calc(
                $"crossing {first} {Keys(2, a + Step(bearing, 60))} {second} {Keys(4, c + Step(bearing + angle, 50))}").Plan());
            AssertAt(point, Calc($"crossing {first} bearing={Text(bearing)} {second} bearing2={Text(bearing + angle)}").Plan());
        },
        200);

    [Fact]
    public void The_arc_section_gives_both_solutions() => Gen.Select(Origin, Bearing, Between(-100, 300), Between(5, 300)).Check(
        figure =>
        {
            (Complex a, double bearing, double along, double offset) = figure;
            Complex b = a + Step(bearing, 150), right = a + (Step(bearing) * new Complex(along, offset));
            Reply reply = _bench.Must(
                $"calc arcs {Keys(1, a)} {Keys(2, b)} r1={Text((right - a).Magnitude)} r2={Text((right - b).Magnitude)}");
            Assert.Equal(["left", "right"], reply.All("result").Select(result => result.Text("side")));
            AssertAt(a + (Step(bearing) * new Complex(along, -offset)), reply["result"].Plan());
            AssertAt(right, reply.All("result").Last().Plan());
        },
        200);

    [Theory]
    [InlineData("inverse from=A to=Z", "not-found", "no point Z")]
    [InlineData("inverse from=A n2=0 e2=0", "no-solution", "coincident")]
    [InlineData("inverse n1=0 e1=0 n2=5", "missing-value", "e2=")]
    [InlineData("inverse from=A n1=3 to=B", "bad-value", "either")]
    [InlineData("offset from=A to=A point=B", "no-solution", "coincident")]
    [InlineData("crossing from=A to=B n3=0 e3=5 bearing2=180 store=X", "no-solution", "parallel")]
    [InlineData("crossing from=A to=B bearing=3 n3=0 e3=5 bearing2=80", "bad-value", "not both")]
    [InlineData("arcs from=A to=B r1=10 r2=20", "no-solution", "do not meet")]
    [InlineData("arcs from=A to=A r1=10 r2=10", "no-solution", "coincident")]
    [InlineData("arcs from=A to=B r1=70 r2=70 store=X", "missing-value", "two solutions")]
    [InlineData("polar from=A bearing=10 distance=5 store=B", "exists", "Point B")]
    [InlineData("tie", "not-found", "two points")]
    public void A_question_without_an_answer_names_the_cause(string line, string code, string cause)
    {
        AddAAndB();
        _bench.AssertRefused("calc " + line, code, cause);
    }

    [Theory]
    [InlineData("crossing from=A to=B n3=0 e3=5 bearing2=357", true)]
    [InlineData("crossing from=A to=B n3=0 e3=5 bearing2=300", false)]
    [InlineData("arcs from=A to=B r1=50 r2=50", true)]
    [InlineData("arcs from=A to=B r1=50 r2=50.2", true)]
    [InlineData("arcs from=A to=B r1=70 r2=70", false)]
    [InlineData("line from=A to=B along=1500", true)]
    public void A_weak_figure_warns(string line, bool isWeak)
    {
        AddAAndB();
        Assert.Equal(isWeak, Calc(line).Warnings().Contains("weak-figure"));
    }

    [Fact]
    public void A_stored_result_keeps_the_deviations_of_the_shot_it_rests_on()
    {
        Bench bench = Benches.OnStation(RigSpec.Precision);
        SerialRecord shot = bench.Stadia("P", bench.World.Terrain.From(bench.World.Station, 50, 90));

        SerialRecord inverse = bench.Must("calc inverse from=A to=P")["result"];
        Assert.Equal(shot.Number("sd_distance"), inverse.Number("sd_distance"), 0.0002);
        Assert.Equal(shot.Number("sd_bearing"), inverse.Number("sd_bearing"), shot.Number("sd_bearing") * 0.25);

        bench.Must("calc polar from=P bearing=200 distance=30 rise=1 store=Q");
        SerialRecord stored = bench.Must("point show id=Q")["point"];
        foreach (string key in new[] { "sd_north", "sd_east", "sd_height" })
            Assert.Equal(shot.Number(key), stored.Number(key), 0.0001);
        Assert.Equal(shot.Number("height") + 1, stored.Number("height"), 0.0001);
    }

    [Fact]
    public void Two_shots_give_their_distance_and_height_with_or_without_an_orientation()
    {
        Bench bench = Benches.OnStation();
        Spot a = bench.World.Station, p = bench.World.Terrain.From(a, 300, 60), q = bench.World.Terrain.From(a, 35, 85);
        bench.Stadia("P", p);
        bench.Occupy("A", a);
        bench.Stadia("P2", p);
        bench.Stadia("Q2", q, face: 2);
        SerialRecord unoriented = bench.Must("calc tie")["result"];
        Assert.Equal(("P2", "Q2"), (unoriented.Text("from"), unoriented.Text("to")));
        Assert.Empty(unoriented.Warnings());

        bench.Backsight("B", bench.World.Marks["B"]);
        foreach (SerialRecord tie in new[] { unoriented, bench.Must("calc tie from=P to=Q2")["result"] })
        {
            Assert.Equal(World.TrueDistance(p, q), tie.Number("distance"), 0.0005);
            Assert.Equal(q.Height - p.Height, tie.Number("rise"), 0.0005);
            Assert.True(tie.Number("sd_distance") > 0);
        }
    }

    [Fact]
    public void The_grid_scale_and_sea_level_apply_to_shots_calculations_and_staking()
    {
        _bench.Must("point add id=A north=5400000 east=500000 height=1274");
        _bench.Must("station id=A hi=1.5");
        _bench.Must("backsight bearing=0 hz=0 zenith=90");
        _bench.Must("shot id=P distance=1000 target=1.5 hz=0 zenith=90");
        _bench.Must("job set scale=0.9996 sea_level=yes");
        _bench.PowerCycle();

        // 1000 m × 0.9996 × 6370 / 6371.274
        var grid = new Complex(5_400_999.40012, 500_000);
        AssertAt(grid, _bench.Must("point show id=P")["point"].Plan());
        AssertAt(grid, Calc("polar from=A bearing=0 distance=1000").Plan());
        Assert.Equal(999.4001, Calc("inverse from=A to=P").Number("distance"), Tolerance);
        Assert.Equal(1000, Calc("inverse from=A to=P").Number("ground"), Tolerance);
        Assert.Equal(1000, Calc("tie from=A to=P").Number("distance"), Tolerance);
        _bench.Must($"run stake {Keys(grid)}");
        Assert.Equal(1, _bench.Must("take distance=999 hz=0 zenith=90")["stake"].Number("farther"), Tolerance);
    }

    private SerialRecord Calc(string line) => _bench.Must("calc " + line)["result"];

    private void AddAAndB()
    {
        _bench.Must("point add id=A north=0 east=0");
        _bench.Must("point add id=B north=100 east=0");
    }
}
