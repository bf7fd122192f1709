using Alidade.Networks;
using Alidade.Simulator.Office.Adjustment.Solver;
using Alidade.Simulator.Office.Gama;
using MathNet.Numerics.Distributions;

namespace Alidade.Simulator.Office.Adjustment;

/// <summary>From the last step of an adjustment to its result: deviations, ellipses, redundancy numbers and tests.</summary>
internal sealed class Assessment(Model model, Equations equations, Solution solution)
{
    private const double LeastRedundancy = 1e-3, WeakMetres = 10;

    private readonly Covariances _covariances = solution.Covariances();
    private readonly double[] _residuals = new double[equations.Sights.Length];
    private readonly AdjustedObservation[] _used = new AdjustedObservation[equations.Sights.Length];

    public AdjustmentResult Result(int defect, int iterations, List<string> notes)
    {
        double squares = 0;
        foreach (WeightBlock block in equations.Blocks)
            squares += Assess(block);
        int freedom = _used.Length - equations.UnknownCount + defect;
        GlobalTest? test = freedom > 0 ? Test(squares, freedom, model.Network.Confidence) : null;
        bool isScaled = model.Network.UsesAposteriori && test != null;
        if (test == null)
            notes.Add("No observation is spare, so nothing is checked. The deviations follow from the stated ones.");

        var points = new List<AdjustedPoint>();
        foreach (Mark mark in model.Marks)
        {
            if (Point(mark, isScaled ? test!.Ratio : 1) is var point && (point.North.HasValue || point.Height.HasValue))
                points.Add(point);
        }

        if (points.FindAll(point => point.Ellipse?.Major > WeakMetres || point.SdHeight > WeakMetres) is { Count: > 0 } weak)
            notes.Add($"Uncertain by more than {WeakMetres} m: {Wording.List(weak.Select(point => point.Id))}. Observe more.");
        int next = 0;
        List<AdjustedObservation> observations =
            model.All.ConvertAll(sight => sight.LeftOut == null ? _used[next++] : new(sight.Given) { LeftOut = sight.LeftOut });
        List<AdjustedObservation> suspects = observations.FindAll(each => each.IsSuspect);
        suspects.Sort((one, other) => Math.Abs(other.Standardised!.Value).CompareTo(Math.Abs(one.Standardised!.Value)));
        return new AdjustmentResult(model.Network, points, observations, notes)
        {
            Equations = _used.Length,
            Unknowns = equations.UnknownCount,
            Defect = defect,
            Iterations = iterations,
            Test = test,
            IsScaled = isScaled,
            Suspects = suspects,
        };
    }

    private static GlobalTest Test(double squares, int freedom, double confidence) => new(
        Math.Sqrt(Math.Max(squares, 0) / freedom),
        Math.Sqrt(ChiSquared.InvCDF(freedom, (1 - confidence) / 2) / freedom),
        Math.Sqrt(ChiSquared.InvCDF(freedom, (1 + confidence) / 2) / freedom));

    // Gives the block's weighted sum of squares.
    private double Assess(WeightBlock block)
    {
        for (int row = block.First; row < block.End; row++)
            _residuals[row] = equations.Change(row, solution.Changes) - equations.Misclosures[row];
        double squares = 0;
        for (int row = block.First; row < block.End; row++)
        {
            GamaObservation observed = equations.Sights[row].Given;
            double redundancy = 1, stated = observed.Sd * observed.Sd, variance = stated;
            for (int other = block.First; other < block.End; other++)
            {
                double covariance = _covariances.OfRows(equations, row, other);
                redundancy -= covariance * block.Weight(row, other);
                variance -= other == row ? covariance : 0;
                squares += _residuals[row] * _residuals[other] * block.Weight(row, other);
            }

            _used[row] = new AdjustedObservation(observed)
            {
                Residual = _residuals[row],
                Redundancy = block.End - block.First == 1 ? Math.Clamp(redundancy, 0, 1) : redundancy,
                Standardised = variance > LeastRedundancy * stated ? _residuals[row] / Math.Sqrt(variance) : null,
            };
        }

        return squares;
    }

    private AdjustedPoint Point(Mark mark, double scale)
    {
        // A point that was given up keeps none of its starting coordinates.
        GamaPoint given = mark.Given;
        bool isWhole = mark.PlaneRole == given.PlaneRole && mark.HeightRole == given.HeightRole;
        bool hasPlane = mark.PlaneRole == GamaRole.Unused ? isWhole && given.North.HasValue : mark.HasPlane;
        bool hasHeight = mark.HeightRole == GamaRole.Unused ? isWhole && given.Height.HasValue : mark.HasHeight;
        double? Scaled(bool has, GamaRole role, int unknown) =>
            !has || role == GamaRole.Unused ? null : role == GamaRole.Fixed ? 0 : scale * Sd(unknown);
        return new AdjustedPoint(mark.Id, mark.PlaneRole, mark.HeightRole)
        {
            North = hasPlane ? mark.North : null,
            East = hasPlane ? mark.East : null,
            Height = hasHeight ? mark.Height : null,
            SdNorth = Scaled(hasPlane, mark.PlaneRole, mark.NorthUnknown),
            SdEast = Scaled(hasPlane, mark.PlaneRole, mark.NorthUnknown + 1),
            SdHeight = Scaled(hasHeight, mark.HeightRole, mark.HeightUnknown),
            Ellipse = mark.NorthUnknown < 0 ? null : Ellipse(mark.NorthUnknown, scale),
            Code = mark.Given.Code,
        };
    }

    private ErrorEllipse Ellipse(int north, double scale)
    {
        double sdNorth = Sd(north), sdEast = Sd(north + 1), product = sdNorth * sdEast;
        return new ErrorEllipse(
            scale * sdNorth, scale * sdEast, product > 0 ? _covariances.OfUnknowns(north, north + 1) / product : 0);
    }

    private double Sd(int unknown) => Math.Sqrt(Math.Max(0, _covariances.OfUnknowns(unknown, unknown)));
}
