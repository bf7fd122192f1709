using Alidade.Simulator.Demos;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Alidade.Tests.Support;

namespace Alidade.Tests.Angles;

public class HeightProgramTests
{
    private static readonly Spot Start = new(5_400_000, 500_000, 500);

    private static Spot At(double north, double east, double rise) =>
        new(Start.North + north, Start.East + east, Start.Height + rise);

    [Fact]
    public void The_books_church_spire_gets_its_height_and_keeps_its_position()
    {
        Bench bench = Benches.Uncalibrated();
        SerialRecord result = bench.Enter(
            "point add id=S north=29912.8 east=64533.3 height=494.46", "point add id=K north=30359.7 east=64924.6 code=SPIRE",
            "station id=K hi=1", "run trig-height from=S to=K faces=1 circle=elevation", "take hi=1.30 target=0",
            "take reading=0:59:26",
            "finish")["result"];
        Assert.Equal(593.999, result.Number("distance"), 0.001);
        Assert.Equal(506.054, result.Number("height"), 0.001);
        Assert.False(bench.Must("point show id=K")["point"].Has("height"));
        SerialRecord point = bench.Enter("confirm", "point show id=K")["point"];
        Assert.Equal(
            (30359.7, "SPIRE", result.Number("height")), (point.Number("north"), point.Text("code"), point.Number("height")));
        Assert.Equal(506.054, bench.Must("station show").Records[0].Number("height"), 0.001);
    }

    [Fact]
    public void The_books_unreachable_point_from_both_ends()
    {
        Bench bench = Benches.Uncalibrated();
        SerialRecord guided = bench.Enter(
            "run unreachable base=327 k=1 faces=1", "take hi=4 target=4", "take hz=0 zenith=90", "take hz=98.2 zenith=66.3",
            "take hi=4 target=4", "take hz=65.8 zenith=90", "take hz=0 zenith=67.9", "finish")["result"];
        SerialRecord typed =
            bench.Must("calc unreachable base=327 angle1=98.2 angle2=65.8 zenith1=66.3 zenith2=67.9 hi=4 k=1")["result"];
        foreach (SerialRecord result in new[] { guided, typed })
        {
            Assert.Equal(479.0, result.Number("rise1"), 0.05);
            Assert.Equal(480.8, result.Number("rise2"), 0.05);
        }

        Assert.Contains("differs", guided.Warnings());
    }

    [Fact]
    public void Both_ways_and_from_the_middle_are_free_of_refraction_and_one_way_finds_it()
    {
        // One way, 2 km with k = 0.30 in place of 0.13 are 53 mm too high. One arc second is 10 mm here.
        Bench bench = Benches.Calibrated(Benches.Noiseless with { Refraction = 0.3 });
        var crew = new AngleCrew(bench);
        SerialRecord Run(string program, string method)
        {
            bench.Must("run " + program);
            crew.Leg(method, Start, At(2000, 0, 75));
            return crew.Finish();
        }

        Assert.Equal(75.053, Run("trig-height", "one-way").Number("rise"), 0.01);
        Assert.Equal(75, Run("middle-station", "middle").Number("rise"), 0.01);
        SerialRecord reciprocal = Run("reciprocal", "reciprocal");
        Assert.Equal(75, reciprocal.Number("rise"), 0.01);
        Assert.Equal(0.3, reciprocal.Number("k"), 0.03);
        Assert.Equal(0.3, Run("refraction rise=75", "one-way").Number("k"), 0.03);
    }

    [Theory]
    [InlineData(80)]
    [InlineData(-80)]
    public void An_unreachable_point_on_either_side_of_a_sloping_baseline(double east)
    {
        Bench bench = Benches.Calibrated();
        bench.Must("run unreachable base=50 height=500 to=TOP");
        new AngleCrew(bench).Unreachable(Start, At(50, 0, -6), At(-10, east, 35));
        Assert.Empty(bench.Must("finish")["result"].Warnings());
        Assert.Equal(535, bench.Enter("confirm", "point show id=TOP")["point"].Number("height"), 0.002);
    }

    [Fact]
    public void What_the_job_lacks_can_be_typed_after_the_sights()
    {
        Bench bench = Benches.Uncalibrated();
        bench.Enter("run trig-height from=A to=B", "take hi=1.5 target=1.5", "take reading=45", "take reading=315");
        bench.Refuses("finish", "take distance=");
        Assert.Equal(10, bench.Enter("take distance=10", "finish")["result"].Number("rise"));
        bench.Refuses("confirm", "take height=");
        Assert.Equal(110, bench.Enter("take height=100", "finish", "confirm", "point show id=B")["point"].Number("height"));
    }

    [Theory]
    [InlineData("one-way")]
    [InlineData("reciprocal")]
    [InlineData("middle")]
    public void A_line_shows_its_misclosure_and_never_moves_its_ends(string method)
    {
        Bench bench = Benches.Calibrated();
        var crew = new AngleCrew(bench);
        bench.AddPoint("A", Start);
        bench.AddPoint("Z", At(200, 0, 0.1));
        bench.Must($"run height-line from=A to=Z method={method}");
        crew.Leg(method, Start, At(100, 0, 5), "id=M");
        Assert.Contains("unchecked", crew.Finish().Warnings());
        bench.PowerCycle();
        crew.Leg(method, At(100, 0, 5), At(200, 0, 0), "id=Z");
        SerialRecord result = crew.Finish();
        Assert.Equal(-0.1, result.Number("misclosure"), 0.001);
        Assert.Contains("over-limit", result.Warnings());
        SerialRecord point = bench.Enter("confirm", "point show id=M")["point"];
        Assert.Equal(505.05, point.Number("height"), 0.001);
        Assert.Contains("over-limit", point.Warnings());
        Assert.Equal("typed", bench.Must("point show id=Z")["point"].Text("source"));
    }

    [Fact]
    public void A_loop_closes_on_its_start_and_an_end_without_a_height_is_named_at_once()
    {
        Bench bench = Benches.Uncalibrated();
        const string Heights = "take distance=10 hi=1.5 target=1.5";
        SerialRecord loop = bench.Enter(
            "run height-line from=A height=20 to=A faces=1", Heights, "take reading=45", Heights + "1", "take reading=135",
            "finish")["result"];
        Assert.Equal(-0.01, loop.Number("misclosure"));
        Reply first = bench.Enter("run height-line height=20 to=Q faces=1", Heights);
        Assert.Contains("Q has no height", first["notice"].Text("text"), StringComparison.Ordinal);
        Assert.Equal(["unchecked"], bench.Enter("take reading=45", "finish")["result"].Warnings());
    }

    [Fact]
    public void A_wrong_target_height_shows_in_reciprocal_sights()
    {
        SerialRecord result = Benches.Uncalibrated().Enter(
            "run reciprocal faces=1", "take distance=100 hi=1.5 target=1.5", "take reading=89", "take hi=1.5 target=1.8",
            "take reading=91",
            "finish")["result"];
        Assert.Equal(["differs"], result.Warnings());
    }

    [Fact]
    public void Stadia_constants_are_found_past_a_misreading_and_kept_only_on_confirm()
    {
        Bench bench = Benches.Calibrated(Benches.Noiseless with { StadiaC = 0.3, StadiaK = 99.5 });
        var crew = new AngleCrew(bench);
        bench.Must("run stadia-constants");
        crew.TapedStaff(50, 5);
        bench.Refuses("finish", "At least 4");
        bench.Refuses("take distance=50 upper=1.2 lower=1.7", "1/100");
        foreach (double distance in new[] { 60.0, 70, 80 })
            crew.TapedStaff(distance, -3);
        bench.Refuses("finish", "three times");
        crew.TapedStaff(40, misread: 0.01);
        bench.PowerCycle();
        crew.TapedStaff(10);

        SerialRecord result = crew.Finish();
        Assert.Contains("Reading 5 disagrees", result.Text("text"), StringComparison.Ordinal);
        Assert.InRange(result.Number("after"), 0, 0.001);
        Assert.InRange(result.Number("before"), 0.05, 0.2);
        Assert.Equal(100, bench.Must("cal show")["calibration"].Number("stadia_k"));
        SerialRecord kept = bench.Enter("confirm", "cal show")["calibration"];
        Assert.Equal(99.5, kept.Number("stadia_k"), 0.002);
        Assert.Equal(0.3, kept.Number("stadia_c"), 0.001);
        Assert.Equal(result.Number("sd_k"), kept.Number("stadia_k_sd"));
        Assert.Equal(100, bench.Enter("cal restore", "cal show")["calibration"].Number("stadia_k"));
    }
}
