using System.Numerics;

namespace Alidade.Simulator.Rig;

/// <summary>What a read head reads too much at each true angle of its circle.</summary>
public interface IErrorCurve
{
    double ArcsecAt(double circleDegrees);
}

/// <summary>A curve drawn from the seed: two bands of harmonics, each falling as 1/n and scaled to just its stated rms.</summary>
internal sealed class HarmonicCurve : IErrorCurve
{
    private readonly Complex[] _terms;

    public HarmonicCurve(Dice dice, double coarseArcsec, double fineArcsec)
    {
        _terms = new Complex[fineArcsec > 0 ? 41 : 7];
        Draw(dice, 1, 6, coarseArcsec);
        if (fineArcsec > 0)
            Draw(dice, 13, 40, fineArcsec);
    }

    public double ArcsecAt(double circleDegrees)
    {
        var turn = Complex.FromPolarCoordinates(1, double.DegreesToRadians(circleDegrees));
        Complex sum = 0;
        for (int n = _terms.Length - 1; n > 0; n--)
            sum = (sum + _terms[n]) * turn;
        return sum.Real;
    }

    private void Draw(Dice dice, int first, int last, double rms)
    {
        double meanSquare = 0;
        for (int n = first; n <= last; n++)
        {
            _terms[n] = new Complex(dice.Gauss(1.0 / n), dice.Gauss(1.0 / n));
            meanSquare += _terms[n].Magnitude * _terms[n].Magnitude / 2;
        }

        for (int n = first; n <= last; n++)
            _terms[n] *= rms / Math.Sqrt(meanSquare);
    }
}
