namespace Alidade.Simulator.Office.Adjustment.Solver;

/// <summary>
/// One step of least squares. A free network is solved with its pins held, and then moved so that the squared changes of its
/// constrained coordinates are least (an S-transformation), which is gama-local's datum.
/// </summary>
internal sealed class Solution
{
    private readonly NormalMatrix _normal;
    private readonly double[] _constrained;
    private readonly List<double[]> _motions = [];

    private Solution(NormalMatrix normal, Freedoms freedoms, double[] right)
    {
        (_normal, _constrained) = (normal, freedoms.Constrained);
        foreach (int pin in freedoms.Pins)
        {
            double[] pull = new double[right.Length];
            pull[pin] = 1;
            double[] motion = normal.Solve(pull);
            _motions.Add(Vectors.Divide(motion, Vectors.Reduce(motion, _motions, _constrained)));
        }

        Changes = normal.Solve(right);
        Vectors.Reduce(Changes, _motions, _constrained);
    }

    public double[] Changes { get; }

    /// <summary>Null if the equations are singular here.</summary>
    public static Solution? Find(Equations equations, NormalMatrix normal, Freedoms freedoms)
    {
        double[] right = new double[equations.UnknownCount];
        normal.Clear();
        foreach (WeightBlock block in equations.Blocks)
            Add(block, equations, normal, right);
        double heaviest = 0;
        foreach (int pin in freedoms.Pins)
            heaviest = Math.Max(heaviest, normal.Diagonal(pin));
        foreach (int pin in freedoms.Pins)
            normal.Diagonal(pin) += Math.Max(heaviest, 1);
        return normal.TryFactorise() ? new Solution(normal, freedoms, right) : null;
    }

    /// <summary>Call it before the matrix is used again.</summary>
    public Covariances Covariances() => new(_normal, _motions, _constrained);

    private static void Add(WeightBlock block, Equations equations, NormalMatrix normal, double[] right)
    {
        for (int row = block.First; row < block.End; row++)
        {
            for (int other = block.First; other < block.End; other++)
            {
                double weight = block.Weight(row, other) * equations.Sights[row].Trust * equations.Sights[other].Trust;
                normal.Add(row, other, weight);
                equations.AddRow(row, weight * equations.Misclosures[other], right);
            }
        }
    }
}
