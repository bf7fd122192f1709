namespace Alidade.Simulator.Rig;

/// <summary>One graduated circle with its read heads. The second head sits half a turn on, and so reads 180° more.</summary>
public sealed class Circle(IErrorCurve curve, int heads, bool reversed)
{
    /// <summary>What a head reads, without noise and in its own sense of turning.</summary>
    public double HeadDegrees(int head, double circleDegrees)
    {
        double under = circleDegrees + (180 * head);
        double reading = under + (curve.ArcsecAt(under) * Arc.Second);
        return Arc.Wrap(reversed ? -reading : reading);
    }

    /// <summary>What the heads' mean reads too much.</summary>
    public double ErrorArcsec(double circleDegrees) =>
        heads == 1 ? curve.ArcsecAt(circleDegrees) : (curve.ArcsecAt(circleDegrees) + curve.ArcsecAt(circleDegrees + 180)) / 2;

    /// <summary>
    /// The error as a Fourier series in the reading (a1, b1, a2, b2, …), and the rms that it leaves, in arc seconds.
    /// </summary>
    public (double[] Terms, double LeftArcsec) Fit(int harmonics)
    {
        const int Samples = 2048;
        double[] errors = new double[Samples], readings = new double[Samples], terms = new double[2 * harmonics];
        for (int i = 0; i < Samples; i++)
        {
            errors[i] = ErrorArcsec(i * 360.0 / Samples);
            readings[i] = (i * 360.0 / Samples) + (errors[i] * Arc.Second);
        }

        for (int i = 0; i < Samples; i++)
        {
            // Even steps of the true angle are uneven steps of the reading, over which the series is orthogonal.
            double weight = Arc.Wrap180(readings[(i + 1) % Samples] - readings[(i + Samples - 1) % Samples]) / 360;
            for (int n = 1; n <= harmonics; n++)
            {
                (double sin, double cos) = Arc.SinCos(n * readings[i]);
                terms[(2 * n) - 2] += weight * errors[i] * cos;
                terms[(2 * n) - 1] += weight * errors[i] * sin;
            }
        }

        double squares = 0;
        for (int i = 0; i < Samples; i++)
        {
            double left = errors[i];
            for (int n = 1; n <= harmonics; n++)
            {
                (double sin, double cos) = Arc.SinCos(n * readings[i]);
                left -= (terms[(2 * n) - 2] * cos) + (terms[(2 * n) - 1] * sin);
            }

            squares += left * left;
        }

        return (terms, Math.Sqrt(squares / Samples));
    }
}
