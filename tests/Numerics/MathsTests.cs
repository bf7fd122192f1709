using Alidade.Numerics;

namespace Alidade.Tests.Numerics;

public class MathsTests(ITestOutputHelper output)
{
    private const int Samples = 100_000;

    // The desktop has no functions in degrees. Its SinPi family serves where degrees / 180 is exact.
    private static readonly Dictionary<string, Func<Random, (double Ours, double Desktop)>> Comparisons = new()
    {
        ["Sqrt"] = r => Both(Decades(r, -320, 308), Maths.Sqrt, Math.Sqrt),
        ["Hypot"] = r => Both(Signed(r, -6, 8), Signed(r, -6, 8), Maths.Hypot, double.Hypot),
        ["Sin"] = r => Both(Radians(r), Maths.Sin, Math.Sin),
        ["Cos"] = r => Both(Radians(r), Maths.Cos, Math.Cos),
        ["Tan"] = r => Both(Radians(r), Maths.Tan, Math.Tan),
        ["Atan"] = r => Both(r.Next(2) == 0 ? Signed(r, -20, 20) : Between(r, -3, 3), Maths.Atan, Math.Atan),
        ["Atan2"] = r => Both(Leg(r), Leg(r), Maths.Atan2, Math.Atan2),
        ["Asin"] = r => Both(Sine(r), Maths.Asin, Math.Asin),
        ["Acos"] = r => Both(Sine(r), Maths.Acos, Math.Acos),
        ["Log"] = r => Both(Positive(r), Maths.Log, Math.Log),
        ["Log10"] = r => Both(Positive(r), Maths.Log10, Math.Log10),
        ["Exp"] = r => Both(r.Next(2) == 0 ? Between(r, -708, 709) : Signed(r, -10, 1), Maths.Exp, Math.Exp),
        ["Pow"] = r => Both(Decades(r, -6, 6), Between(r, -10, 10), Maths.Pow, Math.Pow),
        ["Angle.Sin"] = r => Both(HalfTurns(r), x => Angle.Sin(x * 180), double.SinPi),
        ["Angle.Cos"] = r => Both(HalfTurns(r), x => Angle.Cos(x * 180), double.CosPi),
        ["Angle.Atan2"] = r => Both(Leg(r), Leg(r), Angle.Atan2, (y, x) => Math.Atan2(y, x) * (180 / Math.PI)),
    };

    public static TheoryData<string> Functions => [.. Comparisons.Keys];

    [Theory]
    [MemberData(nameof(Functions))]
    public void Is_within_4_ulp_of_the_desktop(string function)
    {
        var random = new Random(1);
        double worst = 0;
        for (int i = 0; i < Samples; i++)
        {
            var (ours, desktop) = Comparisons[function](random);
            double ulp = Math.BitIncrement(Math.Abs(desktop)) - Math.Abs(desktop);
            worst = Math.Max(worst, Math.Abs(ours - desktop) / ulp);
        }

        output.WriteLine($"{function}: {worst} ulp");
        Assert.InRange(worst, 0, 4);
    }

    [Fact]
    public void Whole_answers_are_exact()
    {
        for (int n = 0; n < 5000; n++)
            Assert.Equal(n, Maths.Sqrt((double)n * n));
        for (int n = 0; n <= 22; n++)
            Assert.Equal(n, Maths.Log10(Math.Pow(10, n)));
        for (int n = 0; n <= 13; n++)
            Assert.Equal(Math.Pow(10, n), Maths.Pow(10, n));
        for (int n = -60; n <= 60; n++)
            Assert.Equal(Math.ScaleB(1, n), Maths.Pow(2, n));
        Assert.Equal([1, 0, 5, -27, 9, 0, 1], new[]
        {
            Maths.Exp(0), Maths.Log(1), Maths.Hypot(3, -4), Maths.Pow(-3, 3), Maths.Pow(-3, 2), Maths.Pow(0, 2), Maths.Pow(0, 0),
        });
    }

    [Fact]
    public void The_ends_of_the_number_range_have_answers()
    {
        Assert.Equal(Math.PI / 2, Maths.Atan(double.PositiveInfinity));
        Assert.Equal(-Math.PI / 4, Maths.Atan2(double.MinValue, double.MaxValue));
        Assert.Equal(double.PositiveInfinity, Maths.Sqrt(double.PositiveInfinity));
        Assert.Equal(0, Maths.Exp(-1000));
    }

    [Fact]
    public void An_absent_number_stays_absent()
    {
        Func<double, double>[] ofOne =
        [
            Maths.Abs, Maths.Floor, Maths.Sqrt, Maths.Sin, Maths.Cos, Maths.Tan, Maths.Atan, Maths.Asin, Maths.Acos, Maths.Log,
            Maths.Log10, Maths.Exp, Angle.Wrap360, Angle.Wrap180, Angle.Sin, Angle.Cos, Angle.Tan, Angle.Atan, Angle.Asin,
            Angle.Acos,
        ];
        Func<double, double, double>[] ofTwo =
            [Maths.Min, Maths.Max, Maths.Hypot, Maths.Atan2, Maths.Pow, Angle.Atan2, Angle.Mean, Angle.TwoFaceDirection];

        Assert.All(ofOne, f => Assert.Equal(Maybe.None, f(Maybe.None)));
        Assert.All(ofTwo, f => Assert.Equal((Maybe.None, Maybe.None), (f(Maybe.None, 1), f(1, Maybe.None))));
    }

    [Fact]
    public void An_argument_outside_the_domain_throws()
    {
        Func<object>[] calls =
        [
            () => Maths.Sqrt(-1e-310), () => Maths.Log(0), () => Maths.Log10(-1), () => Maths.Asin(1.0000001),
            () => Angle.Acos(-2), () => Maths.Exp(710), () => Maths.Pow(-2, 0.5), () => Maths.Pow(0, -1),
            () => Maths.Pow(10, 400), () => Maths.Sin(1e7), () => Angle.Tan(270), () => Maths.Round(Maybe.None),
            () => Maths.Round(1e19), () => Angle.Wrap360(double.PositiveInfinity), () => Angle.Sin(-1e16),
        ];
        Assert.All(calls, call => Assert.Throws<ArgumentOutOfRangeException>(call));
    }

    [Theory]
    [InlineData(-3, 2)]
    [InlineData(2, -3)]
    public void Abs_min_and_max_pick_the_right_one(int a, int b)
    {
        Assert.Equal((Math.Abs(a), -3, 2), (Maths.Abs(a), Maths.Min(a, b), Maths.Max(a, b)));
        var (x, y) = (a / 2.0, b / 2.0);
        Assert.Equal((Math.Abs(x), -1.5, 1.0), (Maths.Abs(x), Maths.Min(x, y), Maths.Max(x, y)));
    }

    private static (double, double) Both(double x, Func<double, double> ours, Func<double, double> desktop) =>
        (ours(x), desktop(x));

    private static (double, double) Both(
        double x, double y, Func<double, double, double> ours, Func<double, double, double> desktop) =>
        (ours(x, y), desktop(x, y));

    private static double Between(Random r, double least, double most) => least + (most - least) * r.NextDouble();

    private static double Decades(Random r, double least, double most) => Math.Pow(10, Between(r, least, most));

    private static double Signed(Random r, double least, double most) => (r.Next(2) * 2 - 1) * Decades(r, least, most);

    private static double Leg(Random r) => r.Next(2) == 0 ? Signed(r, -6, 8) : Between(r, -100, 100);

    private static double Positive(Random r) =>
        r.Next(3) switch { 0 => Decades(r, -320, 308), 1 => Between(r, 0.25, 4), _ => 1 + Signed(r, -15, -1) };

    private static double Sine(Random r) =>
        r.Next(3) switch { 0 => Between(r, -1, 1), 1 => Signed(r, -15, 0), _ => (r.Next(2) * 2 - 1) * (1 - Decades(r, -16, 0)) };

    // Multiples of π/2 are where a careless reduction loses every digit.
    private static double Radians(Random r) =>
        r.Next(3) switch { 0 => Between(r, -7, 7), 1 => Signed(r, -10, 6), _ => r.Next(-600_000, 600_000) * (Math.PI / 2) };

    private static double HalfTurns(Random r) => Math.ScaleB(r.NextInt64(-1L << 42, 1L << 42), -40);
}
