using System.Globalization;
using System.Numerics;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Alidade.Survey;
using CsCheck;

namespace Alidade.Tests.Stakeout;

/// <summary>True figures, as complex numbers north + i·east, so that no formula under test makes them.</summary>
internal static class Figures
{
    public const double Tolerance = 0.0001;

    public static readonly Gen<Complex> Origin = Gen.Select(
        Gen.Int[-1, 1], Gen.Int[-1, 1], Gen.Double[-500, 500], Gen.Double[-500, 500],
        (north, east, dn, de) => new Complex((north * 5_400_000) + dn, (east * 500_000) + de));

    public static readonly Gen<double> Bearing = Gen.Int[0, 359_999].Select(thousandths => thousandths / 1000.0);

    public static Gen<double> Between(double least, double most) =>
        Gen.Int[0, 1_000_000].Select(i => least + ((most - least) * i / 1e6));

    public static Gen<double> EitherWay(double least, double most) =>
        Gen.Select(Between(least, most), Gen.Bool, (x, plus) => plus ? x : -x);

    public static Complex Step(double bearing, double length = 1) =>
        Complex.FromPolarCoordinates(length, double.DegreesToRadians(bearing));

    public static double Degrees(Complex step) => (double.RadiansToDegrees(step.Phase) + 360) % 360;

    public static string Text(double value) => value.ToString("0.#########", CultureInfo.InvariantCulture);

    public static string Keys(int number, Complex point) => $"n{number}={Text(point.Real)} e{number}={Text(point.Imaginary)}";

    public static string Keys(Complex point) => $"north={Text(point.Real)} east={Text(point.Imaginary)}";

    public static Complex Plan(this SerialRecord record) => new(record.Number("north"), record.Number("east"));

    public static Complex Plan(this Spot spot) => new(spot.North, spot.East);

    public static Complex Plan(this Position position) => new(position.North, position.East);

    public static Position Position(this Complex point) => new(point.Real, point.Imaginary);

    public static void AssertAt(Complex truth, Complex found) => Assert.InRange((truth - found).Magnitude, 0, Tolerance);

    public static void AssertRefused(this Bench bench, string line, string code, string cause)
    {
        Reply reply = bench.Send(line);
        Assert.True(reply.Error?.Code == code && reply.Error.Text.Contains(cause, StringComparison.Ordinal), $"{line}\n{reply}");
        Assert.DoesNotContain(reply.Records, record => record.Has("seq"));
    }
}
