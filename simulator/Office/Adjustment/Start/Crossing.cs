using System.Numerics;

namespace Alidade.Simulator.Office.Adjustment.Start;

/// <summary>The place that most of a point's loci agree on.</summary>
internal sealed class Crossing
{
    private const int MostCrossed = 7, MostCandidates = 12;
    private const double CloseMetres = 0.3;

    public List<Locus> Loci { get; } = [];

    /// <summary>Places that are known directly, as from a bearing with its distance.</summary>
    public List<Complex> Candidates { get; } = [];

    /// <summary>False if there is no place, or two that fit alike and <paramref name="takesEither"/> is false.</summary>
    public bool TryFind(bool takesEither, out Complex place)
    {
        bool isDirect = Candidates.Count > 0;
        if (Candidates.Count > MostCandidates)
            Candidates.RemoveRange(MostCandidates, Candidates.Count - MostCandidates);
        for (int i = 1; !isDirect && i < Loci.Count && (i < MostCrossed || (Candidates.Count == 0 && i < 10 * MostCrossed)); i++)
        {
            for (int k = 0; k < i; k++)
                Loci[i].Cross(Loci[k], Candidates);
        }

        place = default;
        double least = double.MaxValue;
        foreach (Complex candidate in Candidates)
        {
            if (Misfit(candidate) is var misfit && misfit < least)
                (place, least) = (candidate, misfit);
        }

        if (least == double.MaxValue || (!isDirect && !takesEither && HasRival(place, least)))
            return false;
        if (Loci.Count > 2)
            place = Improve(Improve(place));
        return true;
    }

    // A rival fits about as well, with worse ground between the two.
    private bool HasRival(Complex best, double least)
    {
        double alike = 3 * least + 0.02 * Loci.Count;
        foreach (Complex other in Candidates)
        {
            if ((other - best).Magnitude > 1 && Misfit(other) is var misfit && misfit < alike
                && Misfit((other + best) / 2) > 2 * misfit + 0.01)
            {
                return true;
            }
        }

        return false;
    }

    private double Misfit(Complex place)
    {
        double sum = 0;
        foreach (Locus locus in Loci)
            sum += Math.Abs(locus.Miss(place));
        return sum;
    }

    // One step of least squares in which a locus counts the less the further off it is.
    private Complex Improve(Complex place)
    {
        const double Step = 1e-4, Damping = 1e-3;
        double nn = Damping, ne = 0, ee = Damping, n = 0, e = 0;
        foreach (Locus locus in Loci)
        {
            double miss = locus.Miss(place), weight = 1 / (1 + miss * miss / (CloseMetres * CloseMetres));
            double north = (locus.Miss(place + Step) - miss) / Step,
                east = (locus.Miss(place + new Complex(0, Step)) - miss) / Step;
            (nn, ne, ee) = (nn + weight * north * north, ne + weight * north * east, ee + weight * east * east);
            (n, e) = (n + weight * north * miss, e + weight * east * miss);
        }

        Complex better = place - new Complex(ee * n - ne * e, nn * e - ne * n) / (nn * ee - ne * ne);
        return Complex.IsFinite(better) ? better : place;
    }
}
