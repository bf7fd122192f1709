using System.Globalization;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;

namespace Alidade.Simulator.Demos;

/// <summary>What the calibration now in force leaves of the rig's true curves, in arc seconds.</summary>
public sealed class CircleErrors
{
    private const int Samples = 3600;
    private const double ElevationDegrees = 30;

    public CircleErrors(Bench bench)
    {
        World world = bench.World;
        SerialRecord calibration = bench.Must("cal show")["calibration"];
        double[] hzTerms = Terms("hz_terms_sec"), vTerms = Terms("v_terms_sec");

        // The odd step keeps the samples from falling on one phase of a fine ripple.
        double[] hz =
            [.. Enumerable.Range(0, Samples + 1).Select(i => Left(world.HorizontalCircle, hzTerms, i * 360.0 / (Samples + 1)))];
        double mean = hz.Average();
        Horizontal = [.. hz.Select((error, i) => (i * 360.0 / (Samples + 1), error - mean))];

        double index = world.Spec.VerticalIndexArcsec / 3600;
        double indexLeft = 3600 * Math.IEEERemainder(index - calibration.Number("index"), 360);
        double[] elevations = [.. Enumerable.Range(0, 241).Select(i => ElevationDegrees * ((i / 120.0) - 1))];
        FaceOne = [.. elevations.Select(up => (up, Left(world.VerticalCircle, vTerms, 90 - up + index) + indexLeft))];
        FaceTwo = [.. elevations.Select(up => (up, -Left(world.VerticalCircle, vTerms, 270 + up + index) - indexLeft))];

        double[] Terms(string key) =>
            calibration.Has(key)
                ? [.. calibration.Text(key).Split(',').Select(term => double.Parse(term, CultureInfo.InvariantCulture))] : [];
    }

    /// <summary>Over a whole turn, mean removed.</summary>
    public IReadOnlyList<(double Degrees, double Arcsec)> Horizontal { get; }

    /// <summary>The zenith angle's error by elevation, over ±30°. Nothing is removed, so the index counts.</summary>
    public IReadOnlyList<(double Degrees, double Arcsec)> FaceOne { get; }

    public IReadOnlyList<(double Degrees, double Arcsec)> FaceTwo { get; }

    public double HorizontalRms => Rms(Horizontal);

    public double VerticalRms => Rms(FaceOne.Concat(FaceTwo));

    private static double Rms(IEnumerable<(double Degrees, double Arcsec)> curve) =>
        Math.Sqrt(curve.Average(at => at.Arcsec * at.Arcsec));

    private static double Left(Circle circle, double[] terms, double degrees)
    {
        double error = circle.ErrorArcsec(degrees), reading = double.DegreesToRadians(degrees + (error / 3600));
        for (int n = 1; 2 * n <= terms.Length; n++)
            error -= (terms[(2 * n) - 2] * Math.Cos(n * reading)) + (terms[(2 * n) - 1] * Math.Sin(n * reading));
        return error;
    }
}
