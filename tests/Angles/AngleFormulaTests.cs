using Alidade.Numerics;
using Alidade.Survey;
using static Alidade.Tests.Survey.Refusals;

namespace Alidade.Tests.Angles;

public class AngleFormulaTests
{
    private const double Second = 1 / 3600.0;

    [Fact]
    public void The_books_six_fold_repetition() =>
        Assert.Equal("187d57m15.0s", AngleText.Dms(Repetition.Mean(0, 47 + (43.5 / 60), 187 + (57 / 60.0), 6), 1));

    [Theory]
    [InlineData(350, 349.994, 60, 6, 59.999)]
    [InlineData(0, 0.004, 359.99, 4, 0.001)]
    public void A_repetition_survives_the_circles_zero(double first, double last, double rough, int count, double angle) =>
        Assert.Equal(angle, Repetition.Mean(first, last, rough, count), 1e-9);

    // An elevation of 10° and of −10°, as each circle shows it.
    [Theory]
    [InlineData(Numbering.Zenith, 80, 280, 100, 260)]
    [InlineData(Numbering.Nadir, 100, 260, 80, 280)]
    [InlineData(Numbering.Elevation, 10, 170, 350, 190)]
    [InlineData(Numbering.Elevation, 10, 170, -10, -170)]
    [InlineData(Numbering.Depression, 350, 190, 10, 170)]
    [InlineData(Numbering.Halves, 80, 80, 100, 100)]
    [InlineData(Numbering.Quadrants, 10, 10, -10, -10)]
    public void Every_numbering_gives_the_zenith_reading(
        Numbering circle, double upOne, double upTwo, double downOne, double downTwo) => Assert.Equal(
        [80, 280, 100, 260],
        new[] { upOne, upTwo, downOne, downTwo }.Select((reading, i) => VerticalCircle.ToZenith(reading, circle, i % 2 == 1)));

    [Fact]
    public void Sets_across_the_circles_zero_give_the_residuals_of_the_standards_steps()
    {
        // The second target is 6″ further on in set 2. So d = (0, ±3, 0), r = ±(−1, 2, −1) and Σr² = 12.
        var sets = new DirectionSets(3);
        sets.Add([10, 10 - (2 * Second), 200]);
        sets.Add([359.9999, 359.9999 + (4 * Second) - 360, 189.9999]);
        Assert.Equal(2, sets.Freedom);
        Assert.Equal(Math.Sqrt(6), sets.Sd / Second, 1e-6);
        Assert.Equal(1, sets.Mean(1) / Second, 1e-6);
        Assert.Equal(190, sets.Mean(2), 1e-9);
    }

    // Simpson's rule on the densities, so that the table is checked against the distributions themselves.
    [Theory]
    [InlineData(6)]
    [InlineData(8)]
    [InlineData(32)]
    public void The_limits_are_the_95_per_cent_quantiles(int n)
    {
        static double Area(Func<double, double> f, double to) =>
            Enumerable.Range(0, 4001).Sum(i => f(to * i / 4000) * (i is 0 or 4000 ? 1 : i % 2 == 1 ? 4 : 2)) * to / 12000;
        static double Share(Func<double, double> f, double to, double whole) => Area(f, to) / Area(f, whole);

        double factor = FieldTestLimits.SdFactor(n), ratio = FieldTestLimits.VarianceRatio(n);
        Assert.Equal(0.95, Share(x => Math.Pow(x, (n / 2) - 1) * Math.Exp(-x / 2), factor * factor * n, 200), 1e-5);
        Assert.Equal(0.975, Share(x => Math.Pow(x * (1 - x), (n / 2) - 1), ratio / (1 + ratio), 1), 1e-5);
        Assert.Equal(0.95, Share(x => Math.Pow(1 + (x * x / n), -(n + 1) / 2.0), FieldTestLimits.IndexFactor(n), 100), 1e-5);
    }

    [Fact]
    public void The_books_stadia_constant()
    {
        var fit = new StadiaFit(5, 0.26);
        foreach ((double l, double e) in new[] { (0.198, 19.73), (0.415, 41.45), (0.602, 60.28), (0.787, 78.68), (0.972, 97.22) })
            fit.Add(l, e + 0.26, 0.1);
        fit.Solve();
        Assert.Equal(99.931, fit.MeanOfRatios, 0.001);
        Assert.Equal(100.008, fit.UnweightedK, 0.001);
        Assert.Equal(100.008, fit.K, 0.001);
    }

    [Fact]
    public void A_misclosure_is_shared_by_the_legs_variances()
    {
        var line = new HeightLine(2);
        line.Add(1, 0.03);
        line.Add(2, 0.04);
        Assert.Equal(0.991, line.RiseAfter(1, 0.025), 1e-12);
        Assert.Equal(0.024, line.SdAfter(1, isClosed: true), 1e-12);
        Assert.Equal(0.05, line.SdAfter(2, isClosed: false), 1e-12);
    }

    [Fact]
    public void The_triangles_deviation_agrees_with_differences()
    {
        static double Sum(SideBaseline t) => (0.4 * t.FromA) - (0.3 * t.FromB);
        var triangle = new SideBaseline(327, 98.2, 65.8);
        Assert.Equal(Math.Abs(Sum(new(327.001, 98.2, 65.8)) - Sum(triangle)), triangle.SdOf(0.4, -0.3, 0.001, 0, 0), 1e-7);
        Assert.Equal(Math.Abs(Sum(new(327, 98.2001, 65.8)) - Sum(triangle)), triangle.SdOf(0.4, -0.3, 0, 0.0001, 0), 1e-7);
        Assert.Equal(Math.Abs(Sum(new(327, 98.2, 65.8001)) - Sum(triangle)), triangle.SdOf(0.4, -0.3, 0, 0, 0.0001), 1e-7);
    }

    [Fact]
    public void Questions_without_an_answer_are_refused()
    {
        AssertRefused("no-solution", "do not meet", () => new SideBaseline(100, 95, 85).FromA);
        AssertRefused("bad-value", "in line", () => new SideBaseline(100, 0, 85).FromA);
        AssertRefused("bad-value", "quadrants", () => VerticalCircle.ToZenith(91, Numbering.Quadrants, false));
        AssertRefused("bad-value", "count", () => Repetition.Mean(0, 10, 10, 0));
    }
}
