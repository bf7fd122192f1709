namespace Alidade.Tests.Rig;

internal static class Rms
{
    public static double Of(IEnumerable<double> values) => Math.Sqrt(values.Average(value => value * value));

    public static double OverATurn(Func<double, double> at) => Of(Enumerable.Range(0, 3600).Select(i => at(i / 10.0)));
}
