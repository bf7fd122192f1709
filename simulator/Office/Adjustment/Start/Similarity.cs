using System.Numerics;

namespace Alidade.Simulator.Office.Adjustment.Start;

/// <summary>The shift, turn and scale that best carry some places onto others.</summary>
internal readonly record struct Similarity(Complex From, Complex To, Complex Factor)
{
    public Complex Apply(Complex place) => To + (place - From) * Factor;

    /// <summary>Its factor is zero if the places coincide.</summary>
    public static Similarity Fit(List<Complex> from, List<Complex> to, bool keepsScale)
    {
        Complex fromMean = 0, toMean = 0, product = 0;
        for (int i = 0; i < from.Count; i++)
            (fromMean, toMean) = (fromMean + from[i] / from.Count, toMean + to[i] / from.Count);
        double spread = 0;
        for (int i = 0; i < from.Count; i++)
        {
            Complex arm = from[i] - fromMean;
            product += (to[i] - toMean) * Complex.Conjugate(arm);
            spread += arm.Real * arm.Real + arm.Imaginary * arm.Imaginary;
        }

        return new Similarity(
            fromMean, toMean, product.Magnitude < 1e-6 ? 0 : product / (keepsScale ? product.Magnitude : spread));
    }

    public double Misfit(List<Complex> from, List<Complex> to)
    {
        double sum = 0;
        for (int i = 0; i < from.Count; i++)
            sum += (Apply(from[i]) - to[i]).Magnitude;
        return sum;
    }
}
