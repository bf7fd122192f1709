using Alidade.Simulator.Files;
using Alidade.Simulator.Office.Gama;

namespace Alidade.Simulator.Office.Adjustment.Solver;

/// <summary>
/// The motions that change no observation: a free network's shifts, turn and scale, and any hinge. They are found by inverse
/// iteration with every observation counted in metres at its target, so that no choice of weights can hide or feign one.
/// </summary>
internal sealed class Freedoms
{
    public const int Most = 200;

    // A true freedom strains the observations by rounding alone. Bending an open traverse of 10,000 legs gives about 1e-16.
    private const double FreeStrain = 1e-18;

    private readonly Equations _equations;
    private readonly NormalMatrix _normal;
    private readonly double[] _rowWeights, _scales;
    private readonly List<double[]> _found = [];
    private readonly Random _random = new(1);

    public Freedoms(Model model, Equations equations, NormalMatrix normal)
    {
        (_equations, _normal) = (equations, normal);
        (_rowWeights, _scales, Constrained) =
            (new double[equations.Sights.Length], new double[equations.UnknownCount], new double[equations.UnknownCount]);
        foreach (Mark mark in model.Marks)
        {
            if (mark.PlaneRole == GamaRole.Constrained)
                Constrained[mark.NorthUnknown] = Constrained[mark.NorthUnknown + 1] = 1;
            if (mark.HeightRole == GamaRole.Constrained)
                Constrained[mark.HeightUnknown] = 1;
        }

        Factorise();
        List<double[]> held = [];
        while (Next() is { } freedom)
        {
            if (_found.Count == Most)
                throw new InputException(
                    $"The network can move in more than {Most} ways. Fix points, or adjust its parts one by one.");
            _found.Add(freedom);

            // Each is a random mixture of all that remain, so the first that moves no constrained point shows everything that is
            // loose.
            double[] rest = [.. freedom];
            double length = Vectors.Reduce(rest, held, Constrained),
                largest = Math.Abs(rest[Vectors.Largest(rest, equations.CoordinateCount)]);
            if (length < 1e-7 * largest)
            {
                Loose = Array.ConvertAll(rest, share => Math.Abs(share) > 1e-6 * largest);
                return;
            }

            held.Add(Vectors.Divide(rest, length));
        }

        ChoosePins();
    }

    /// <summary>1 for each unknown that belongs to a free network's datum, else 0.</summary>
    public double[] Constrained { get; }

    /// <summary>The unknowns that can move although the constrained points stay. Null if there are none.</summary>
    public bool[]? Loose { get; }

    /// <summary>As many unknowns as the network has defects. Holding them stops every motion.</summary>
    public List<int> Pins { get; } = [];

    private void Factorise()
    {
        _normal.Clear();
        for (int row = 0; row < _rowWeights.Length; row++)
        {
            double metres = Model.MetresPerUnit(_equations.Sights[row]);
            _normal.Add(row, row, _rowWeights[row] = metres * metres);
        }

        for (int i = 0; i < _scales.Length; i++)
            _scales[i] = Math.Max(_normal.Diagonal(i), 1);
        for (double shift = 1e-14; shift < 1; shift *= 30)
        {
            for (int i = 0; i < _scales.Length; i++)
                _normal.Diagonal(i) += shift * _scales[i];
            if (_normal.TryFactorise())
                return;
        }

        throw new InputException("The network's equations cannot be solved. Check the coordinates for a wild value.");
    }

    // Adjusts a random motion towards no strain. What survives is free.
    private double[]? Next()
    {
        double[] motion = new double[_scales.Length];
        for (int i = 0; i < motion.Length; i++)
            motion[i] = _random.NextDouble() - 0.5;
        double before = double.MaxValue;
        for (int pass = 0; pass < 12; pass++)
        {
            double length = Vectors.Reduce(motion, _found, _scales), strain = 0;
            if (!(length > 1e-9))
                return null;
            Vectors.Divide(motion, length);
            double[] forces = new double[motion.Length];
            for (int row = 0; row < _rowWeights.Length; row++)
            {
                double change = _equations.Change(row, motion);
                strain += change * change * _rowWeights[row];
                _equations.AddRow(row, change * _rowWeights[row], forces);
            }

            if (strain < FreeStrain * 1e-8 || strain > before / 2)
                return strain < FreeStrain ? motion : null;
            before = strain;
            Vectors.Subtract(motion, 1, _normal.Solve(forces));
        }

        return before < FreeStrain ? Vectors.Divide(motion, Vectors.Reduce(motion, _found, _scales)) : null;
    }

    // Elimination with the largest pivot takes unknowns far apart, which keeps the equations well conditioned.
    private void ChoosePins()
    {
        for (int i = 0; i < _found.Count; i++)
        {
            int pin = Vectors.Largest(_found[i], _equations.CoordinateCount);
            Pins.Add(pin);
            for (int k = i + 1; k < _found.Count; k++)
                Vectors.Subtract(_found[k], _found[k][pin] / _found[i][pin], _found[i]);
        }
    }
}
