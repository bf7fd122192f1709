namespace Alidade.Simulator.Office.Mapping;

internal static class RoundSteps
{
    /// <summary>The next of 1, 2 or 5 times a power of ten.</summary>
    public static double AtLeast(double value)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(value)));
        return Math.Round(power * ((value / power) switch { <= 1.000001 => 1, <= 2.000001 => 2, <= 5.000001 => 5, _ => 10 }), 9);
    }
}
