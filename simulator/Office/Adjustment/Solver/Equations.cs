using Alidade.Networks;
using Alidade.Simulator.Files;
using Alidade.Simulator.Office.Gama;

namespace Alidade.Simulator.Office.Adjustment.Solver;

/// <summary>
/// The linearised observations. A row has six places: north and east of the station and of the target, then both heights, or
/// the backsight's north and east, or the orientation.
/// </summary>
internal sealed class Equations
{
    public const int Width = 6;

    public readonly Sight[] Sights;
    public readonly List<WeightBlock> Blocks;

    /// <summary>The unknown in each place of each row, or −1.</summary>
    public readonly int[] Unknowns;
    public readonly double[] Terms, Misclosures;

    /// <summary>The orientations come after this many coordinates.</summary>
    public readonly int CoordinateCount, UnknownCount;

    private readonly Model _model;
    private readonly int[] _orientationUnknowns;

    public Equations(Model model)
    {
        _model = model;
        Sights = [.. model.Sights];
        Blocks = WeightBlock.Split(Sights, model.Network);
        foreach (Mark mark in model.Marks)
        {
            mark.NorthUnknown = mark.PlaneRole >= GamaRole.Adjusted ? (UnknownCount += 2) - 2 : -1;
            mark.HeightUnknown = mark.HeightRole >= GamaRole.Adjusted ? UnknownCount++ : -1;
        }

        CoordinateCount = UnknownCount;
        _orientationUnknowns = new int[model.Orientations.Length];
        Unknowns = new int[Sights.Length * Width];
        Terms = new double[Unknowns.Length];
        Misclosures = new double[Sights.Length];
        Array.Fill(_orientationUnknowns, -1);
        Array.Fill(Unknowns, -1);
        for (int row = 0; row < Sights.Length; row++)
        {
            Sight sight = Sights[row];
            int at = row * Width;
            bool hasStation = sight.From != sight.To;
            if (sight.NeedsPlane)
            {
                PutPlane(at, hasStation ? sight.From : null);
                PutPlane(at + 2, sight.To);
                PutPlane(at + 4, sight.Back);
            }

            if (sight.NeedsHeight)
                (Unknowns[at + 4], Unknowns[at + 5]) = (hasStation ? sight.From.HeightUnknown : -1, sight.To.HeightUnknown);
            if (sight.Kind == ObservationKind.Direction)
                Unknowns[at + 4] = _orientationUnknowns[sight.Cluster] is >= 0 and var known ? known
                    : _orientationUnknowns[sight.Cluster] = UnknownCount++;
        }
    }

    /// <param name="betweenMarks">
    /// Whether a sight from a raised instrument or to a raised target counts as reduced to the marks, as in gama-local. Its
    /// misclosure is exact either way.
    /// </param>
    public void Linearise(bool betweenMarks = true)
    {
        for (int row = 0; row < Sights.Length; row++)
        {
            Sight sight = Sights[row];
            ObservationEquation equation = _model.Evaluate(sight) ?? throw NoLength(sight);
            Misclosures[row] = _model.Misclosure(sight, equation);
            if (betweenMarks && sight.Lift != 0)
                equation = _model.Evaluate(sight, betweenMarks) ?? _model.Evaluate(sight)!;
            int at = row * Width;
            (Terms[at], Terms[at + 1], Terms[at + 2], Terms[at + 3]) =
                (equation.FromNorth, equation.FromEast, equation.ToNorth, equation.ToEast);
            Terms[at + 4] = sight.Kind == ObservationKind.Direction ? -1 : sight.Back != null ? equation.BackNorth
                : equation.FromHeight;
            Terms[at + 5] = sight.Back != null ? equation.BackEast : equation.ToHeight;
        }
    }

    /// <summary>What these changes of the unknowns do to one observation.</summary>
    public double Change(int row, double[] changes)
    {
        double sum = 0;
        for (int at = row * Width; at < (row + 1) * Width; at++)
        {
            if (Unknowns[at] >= 0)
                sum += Terms[at] * changes[Unknowns[at]];
        }

        return sum;
    }

    /// <summary>Adds so many times one row to a vector over the unknowns.</summary>
    public void AddRow(int row, double factor, double[] sums)
    {
        for (int at = row * Width; at < (row + 1) * Width; at++)
        {
            if (Unknowns[at] >= 0)
                sums[Unknowns[at]] += Terms[at] * factor;
        }
    }

    public void Apply(double[] changes)
    {
        foreach (Mark mark in _model.Marks)
        {
            if (mark.NorthUnknown >= 0)
                (mark.North, mark.East) = (mark.North + changes[mark.NorthUnknown], mark.East + changes[mark.NorthUnknown + 1]);
            if (mark.HeightUnknown >= 0)
                mark.Height += changes[mark.HeightUnknown];
        }

        for (int cluster = 0; cluster < _orientationUnknowns.Length; cluster++)
        {
            if (_orientationUnknowns[cluster] >= 0)
                _model.Orientations[cluster] += changes[_orientationUnknowns[cluster]];
        }
    }

    private static InputException NoLength(Sight sight) => new(
        $"Line {sight.Given.Line}: {sight.From.Id} and {sight.To.Id}{(sight.Back == null ? "" : $" or {sight.Back.Id}")} are at the same "
        + "position, so the sight between them has no direction. Check their coordinates, or remove the observation.");

    private void PutPlane(int at, Mark? mark)
    {
        if (mark is { NorthUnknown: >= 0 })
            (Unknowns[at], Unknowns[at + 1]) = (mark.NorthUnknown, mark.NorthUnknown + 1);
    }
}
