namespace Alidade.Simulator.Demos;

/// <summary>Errors against the truth, beside the standard deviations that the instrument stated for them.</summary>
public sealed class ErrorTally
{
    private readonly List<(double Error, double Sd)> _samples = [];

    public int Count => _samples.Count;

    public double Rms => Math.Sqrt(_samples.Average(sample => sample.Error * sample.Error));

    public double Largest => _samples.Max(sample => Math.Abs(sample.Error));

    /// <summary>NaN where none was stated.</summary>
    public double StatedRms => Math.Sqrt(_samples.Average(sample => sample.Sd * sample.Sd));

    /// <summary>The share of errors within 1.96 stated standard deviations, which should be 95 %.</summary>
    public double Coverage => _samples.Count(sample => Math.Abs(sample.Error) <= 1.96 * sample.Sd) / (double)Count;

    public void Add(double error, double sd = double.NaN) => _samples.Add((error, sd));
}
