namespace Alidade.Numerics
{
    /// <summary>
    /// A number that may be absent, since the device has no Nullable. Absence passes through arithmetic, but
    /// ask <see cref="Has"/> before any comparison: on the device, a greater-than with NaN is true.
    /// </summary>
    public static class Maybe
    {
        public const double None = double.NaN;

        public static bool Has(double value) => !double.IsNaN(value);

        public static double Or(double value, double fallback) => double.IsNaN(value) ? fallback : value;
    }
}
