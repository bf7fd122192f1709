using System.Numerics;
using Alidade.Simulator.Demos;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Alidade.Tests.Numerics;
using Alidade.Tests.Support;
using CsCheck;
using static Alidade.Tests.Stakeout.Figures;

namespace Alidade.Tests.Stakeout;

public class FitTests
{
    private static readonly Complex Grid = new(5_400_000, 500_000);

    // Every way that a point can rest on another: typed, shot, and shot from a shot station with either kind of backsight.
    private static readonly (string Id, Complex Local)[] Job =
        [("A", new(0, 0)), ("T", new(-30, 20)), ("B", new(100, 0)), ("C", new(100, 80)), ("D", new(40, 80)), ("E", new(-30, 70))];

    [Fact]
    public void A_fit_recovers_any_similarity() =>
        Gen.Select(Origin, Origin, Bearing, Between(0.99, 1.01), Gen.Int[2, 12], Gen.Bool).Check(
        figure =>
        {
            (Complex from, Complex to, double rotation, double scale, int count, bool isRigid) = figure;
            Complex Move(Complex point) => to + ((point - from) * Step(rotation, isRigid ? 1 : scale));
            Complex[] local = [.. Enumerable.Range(0, count).Select(i => from + Step(i * 97, 40 + (i * 13)))];
            var fit = Alidade.Survey.Similarity.Fit(
                [.. local.Select(Figures.Position)], [.. local.Select(Move).Select(Figures.Position)], isRigid);
            Complex other = from + new Complex(300, -200);
            AssertAt(Move(other), fit.Apply(other.Position()).Plan());
        },
        2000);

    [Theory]
    [InlineData("similarity", 1.0004)]
    [InlineData("rigid", 1)]
    public void Confirm_moves_points_stations_orientations_and_photographs(string mode, double scale)
    {
        Bench bench = Solved(mode, scale, "no");
        bench.Must("confirm");
        AssertMoved(bench, scale);
        Assert.Equal(10 + 123, bench.Must("photo list")["photo"].Number("bearing"), 1e-5);
        AssertAt(Moved(new Complex(-30, 30), scale), bench.Must("shot id=F distance=10 hz=0 zenith=90")["shot"].Plan());
    }

    [Fact]
    public void A_power_cut_at_any_moment_leaves_the_job_moved_once_or_not_at_all()
    {
        Bench solved = Solved("similarity", 1.0004, "no");
        using SimulatedFlash before = solved.Flash.Clone();
        long written = solved.Flash.BytesWritten;
        solved.Must("confirm");
        var outcomes = new HashSet<bool>();
        for (long cut = 0; cut < solved.Flash.BytesWritten - written; cut += 9)
        {
            var bench = new Bench(Benches.Noiseless, 1, before.Clone());
            bench.Must("finish");
            bench.Flash.CutPowerAfter(cut);
            Assert.Throws<PowerCutException>(() => bench.Send("confirm"));
            bench.PowerCycle();

            bool isMoved = Place(bench, "A").Magnitude > 1;
            outcomes.Add(isMoved);
            foreach ((string id, Complex local) in Job)
                AssertAt(isMoved ? Moved(local, 1.0004) : local, Place(bench, id));
            Assert.Equal(isMoved, bench.Must("finish").Has("notice"));
            bench.Must("confirm");
            AssertMoved(bench, 1.0004);
        }

        Assert.Equal(2, outcomes.Count);
    }

    [Fact]
    public void A_square_with_one_corner_off_shows_it_in_the_residuals()
    {
        Bench bench = Benches.Uncalibrated();
        bench.Must("run fit");
        for (int i = 0; i < 4; i++)
        {
            bench.Must($"point add id=P{i} {Keys(Step(90 * i, 50))}");
            bench.Must($"take id=P{i} {Keys(Grid + Step(90 * i, i == 0 ? 50.16 : 50))}");
        }

        // Each corner has a redundancy of one half, so it keeps half of its error.
        Reply reply = bench.Must("finish");
        Assert.Equal(0.08, reply["residual"].Number("d_north"), Tolerance);
        Assert.Equal(Math.Sqrt(0.08 * 0.16 / 4), reply["result"].Number("sd"), Tolerance);
        Assert.Equal(["over-limit"], reply["result"].Warnings());
    }

    [Fact]
    public void A_bad_fit_names_the_cause_and_a_weak_one_warns()
    {
        Bench bench = Benches.Uncalibrated();
        foreach ((string id, int north) in new[] { ("A", 0), ("A2", 0), ("B", 10), ("far", 900) })
            bench.Must($"point add id={id} north={north} east=0");
        bench.Must("run fit");
        bench.AssertRefused("take id=Z north=0 east=0", "not-found", "no point Z");
        bench.Must("take id=A north=500 east=500");
        bench.AssertRefused("take id=A north=1 east=1", "exists", "already");
        bench.AssertRefused("finish", "not-ready", "two pairs");
        bench.Must("take id=A2 north=510 east=500");
        bench.AssertRefused("finish", "no-solution", "Coincident");
        bench.Must("undo");
        bench.Must("take id=B north=532.8 east=500");
        bench.AssertRefused("finish", "check-failed", "scale would be 3.28");
        bench.Must("undo");
        bench.Must("take id=B north=510 east=500");
        Assert.Equal(["weak-figure", "unchecked"], bench.Must("finish")["result"].Warnings());
        bench.Must("point add id=Later north=11 east=0");
        bench.AssertRefused("confirm", "not-ready", "changed");
        bench.Must("point add id=B north=11 east=0 replace=yes");
        bench.AssertRefused("confirm", "not-ready", "finish first");
    }

    [Fact]
    public void Lifting_a_job_that_is_reduced_to_sea_level_keeps_its_shape()
    {
        Bench bench = Solved("rigid", 1, "yes");
        bench.Must("confirm");
        foreach ((string id, Complex local) in Job)
            AssertAt(Moved(local, 1), Place(bench, id));
    }

    private static Complex Moved(Complex local, double scale) => Grid + (local * Step(123, scale));

    private static Complex Place(Bench bench, string id) => bench.Must("point show id=" + id)["point"].Plan();

    private static void AssertMoved(Bench bench, double scale)
    {
        foreach ((string id, Complex local) in Job)
            AssertAt(Moved(local, scale), Place(bench, id));
        Assert.Equal(700, bench.Must("point show id=T")["point"].Number("height"), Tolerance);
        AssertAt(Moved(Job[3].Local, scale), Place(bench, "control"));
        AssertAt(Grid + 50, Place(bench, "design"));
    }

    private static Bench Solved(string mode, double scale, string seaLevel)
    {
        Bench bench = Benches.Uncalibrated();
        string[] lines =
        [
            $"job set sea_level={seaLevel}",
            "point add id=A north=0 east=0 height=0", "point add id=T north=-30 east=20 height=0",
            $"point add id=control {Keys(Moved(Job[3].Local, scale))}", $"point add id=design {Keys(Grid + 50)}",
            "station id=A hi=0", "backsight bearing=0 hz=10 zenith=90", "shot id=B distance=100 hz=10 zenith=90",
            "photo add id=1 bearing=10 camera=1 principal_mm=50",
            "station id=B hi=0", "backsight id=A hz=0 zenith=90", "shot id=C distance=80 hz=270 zenith=90",
            "station id=C hi=0", "backsight id=B hz=0 zenith=90", "shot id=D distance=60 hz=270 zenith=90",
            "station id=T hi=0", "station fix orientation=90", "shot id=E distance=50 hz=0 zenith=90",
            $"run fit mode={mode}", $"take id=A {Keys(Grid)} height=700", $"take id=B {Keys(Moved(100, scale))}",
                "take id=C control=control",
        ];
        foreach (string line in lines)
            bench.Must(line);
        SerialRecord result = bench.Must("finish")["result"];
        Assert.Equal((6, 2), (result.Number("moves"), result.Number("stays")));
        return bench;
    }
}
