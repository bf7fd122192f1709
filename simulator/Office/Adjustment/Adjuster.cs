using Alidade.Networks;
using Alidade.Numerics;
using Alidade.Simulator.Files;
using Alidade.Simulator.Office.Adjustment.Solver;
using Alidade.Simulator.Office.Adjustment.Start;
using Alidade.Simulator.Office.Gama;

namespace Alidade.Simulator.Office.Adjustment;

/// <summary>Least squares for a network in one, two or three dimensions, fixed or free.</summary>
public sealed class Adjuster
{
    private const int MostIterations = 40;
    private const double SettledMetres = 1e-5, LinearMetres = 1e-7, DoubtedTrust = 0.01;

    private readonly Model _model;
    private readonly Triage _triage;
    private readonly List<string> _notes = [];
    private readonly List<Sight> _gross = [];
    private readonly bool _trustsStart;
    private int _iterations;

    private Adjuster(GamaNetwork network, bool allowsPartial, bool trustsStart)
    {
        _model = new Model(network);
        _triage = new Triage(_model, allowsPartial, _notes);
        _trustsStart = trustsStart;
    }

    private double Tolerance => _model.Network.ToleranceMetres;

    /// <param name="network">It is not changed.</param>
    /// <param name="allowsPartial">Whether to leave out a group of points that cannot be determined, instead of refusing.</param>
    /// <exception cref="InputException">It is disconnected, has no datum or does not converge. The message names the
    /// points.</exception>
    public static AdjustmentResult Adjust(GamaNetwork network, bool allowsPartial = false)
    {
        // gama-local leaves out what misses the stated starting coordinates. Where that costs a point, the coordinates were at
        // fault.
        var first = new Adjuster(network, allowsPartial, trustsStart: true);
        try
        {
            if (first.Run() is { } result)
                return result;
        }
        catch (InputException) when (first._gross.Count > 0)
        {
        }

        return new Adjuster(network, allowsPartial, trustsStart: false).Run()!;
    }

    private static bool IsStated(Mark mark, Sight sight) =>
        (!sight.NeedsPlane || mark.Given.North.HasValue) && (!sight.NeedsHeight || mark.Given.Height.HasValue);

    private AdjustmentResult? Run()
    {
        Prepare();
        int losses = _triage.Losses;
        bool leftOutAtStart = Screen();
        while (true)
        {
            _triage.DropUnobserved();
            if (leftOutAtStart && _triage.Losses > losses)
                return null;
            var equations = new Equations(_model);
            if (equations.UnknownCount == 0)
                throw new InputException("There is nothing to adjust: every point is fixed. Mark the new points with adj.");
            var normal = new NormalMatrix(equations);
            equations.Linearise();
            var freedoms = new Freedoms(_model, equations, normal);
            if (freedoms.Loose is { } loose)
            {
                _triage.DropLoose(loose, equations);
                continue;
            }

            Solution solution = Iterate(equations, normal, freedoms);
            if (_model.Sights.FindAll(sight => sight.Trust < 1) is { Count: > 0 } doubted)
            {
                LeaveOut(doubted);
                continue;
            }

            AddNotes(freedoms.Pins.Count);
            return new Assessment(_model, equations, solution).Result(freedoms.Pins.Count, _iterations, _notes);
        }
    }

    private void Prepare()
    {
        _triage.DropUnobserved();
        _triage.RequireDatum(inPlane: true);
        _triage.RequireDatum(inPlane: false);
        _triage.DropUnobserved();
        StartingCoordinates.Find(_model);
        _triage.DropUnplaced(inPlane: true);
        _triage.DropUnplaced(inPlane: false);
        _triage.DropUnobserved();
        if (_model.Network.Latitude.HasValue || _model.Network.Ellipsoid != null)
            PlumbLines.MakeParallel(_model);
        _model.Orient();
    }

    // Coordinates that we found ourselves convict no observation. One that misses them counts for little until it fits.
    private bool Screen()
    {
        double Miss(Sight sight) => _model.Evaluate(sight) is { } equation
            ? Math.Abs(_model.Misclosure(sight, equation)) * Model.MetresPerUnit(sight) : 0;
        if (!_model.Sights.Exists(sight => Miss(sight) > Tolerance))
            return false;
        foreach (Sight sight in _model.Sights)
        {
            if (Miss(sight) * Severity(sight) <= Tolerance)
                continue;
            if (_trustsStart && IsStated(sight.From, sight) && IsStated(sight.To, sight)
                && IsStated(sight.Back ?? sight.To, sight))
                Convict(sight);
            else
                sight.Trust = DoubtedTrust;
        }

        return _gross.Count > 0;
    }

    // Once anything misses by tol-abs, gama-local judges an angle by its misclosure times the root of its weight, in cc.
    private double Severity(Sight sight) =>
        ObservationEquation.IsAngular(sight.Kind) ? _model.Network.SigmaApriori * Angle.DegreesPerGon / 10_000 / sight.Given.Sd
            : 1;

    private void Convict(Sight sight)
    {
        sight.LeftOut = $"it is more than {Tolerance} m off";
        _gross.Add(sight);
    }

    // So many are not slips: the iteration has found a false minimum, or the observations contradict each other.
    private void LeaveOut(List<Sight> doubted)
    {
        if (doubted.Count > Math.Max(2, _model.Sights.Count / 5))
            throw NoConvergence(doubted.SelectMany(sight => (Mark[])[sight.From, sight.To])
                .Where(mark => mark.NorthUnknown + mark.HeightUnknown > -2));
        doubted.ForEach(Convict);
    }

    private Solution Iterate(Equations equations, NormalMatrix normal, Freedoms freedoms)
    {
        double[]? changes = null;
        for (int pass = 0; pass < MostIterations; pass++, _iterations++)
        {
            if (Solution.Find(equations, normal, freedoms) is not { } solution
                || !Array.TrueForAll(solution.Changes, change => Math.Abs(change) < 1e9))
                break;
            changes = solution.Changes;
            equations.Apply(changes);
            if (IsSettled(equations, changes))
            {
                _iterations++;
                return solution;
            }

            // A sight that is short beside its instrument's height settles only with its own derivatives.
            equations.Linearise(betweenMarks: pass < MostIterations / 3);
        }

        double Step(int unknown) => unknown < 0 ? 0 : changes == null ? 1 : Math.Abs(changes[unknown]);
        double Moved(Mark mark) =>
            Step(mark.HeightUnknown) + (mark.NorthUnknown < 0 ? 0 : Step(mark.NorthUnknown) + Step(mark.NorthUnknown + 1));
        double most = _model.Marks.Max(Moved);
        throw NoConvergence(_model.Marks.Where(mark => Moved(mark) > most / 100).OrderByDescending(Moved));
    }

    // Settled when the new coordinates give the residuals that the linear equations foretold, and no observation is trusted anew.
    private bool IsSettled(Equations equations, double[] changes)
    {
        bool isLinear = true, trustsAnew = false;
        for (int row = 0; row < equations.Sights.Length; row++)
        {
            Sight sight = equations.Sights[row];
            if (_model.Evaluate(sight) is not { } equation)
                return false;
            double misclosure = _model.Misclosure(sight, equation),
                foretold = equations.Misclosures[row] - equations.Change(row, changes);
            isLinear &= Math.Abs(misclosure - foretold) * Model.MetresPerUnit(sight) < LinearMetres;
            if (sight.Trust < 1)
                trustsAnew |= (sight.Trust = TrustIn(sight, misclosure)) == 1;
        }

        return !trustsAnew
            && (isLinear || Math.Abs(changes[Vectors.Largest(changes, equations.CoordinateCount)]) < SettledMetres);
    }

    private double TrustIn(Sight sight, double misclosure) =>
        Math.Abs(misclosure) * Model.MetresPerUnit(sight) * Math.Min(1, Severity(sight)) > Tolerance
            && Math.Abs(misclosure) > 5 * sight.Given.Sd
            ? DoubtedTrust
            : 1;

    private static InputException NoConvergence(IEnumerable<Mark> marks) => new(
        $"The adjustment does not converge at {Wording.List(marks.Select(mark => mark.Id))}. "
        + "Check their starting coordinates, and the names, units and deviations of their observations.");

    private void AddNotes(int defect)
    {
        _notes.InsertRange(0, _model.Network.Notes);
        if (_gross.Count > 0)
        {
            _notes.Add(
                $"Left out for missing the coordinates by more than {Tolerance} m (tol-abs): {Wording.List(_gross.Select(sight => Wording.Describe(sight.Given)))}. "
                + "Check them, and the starting coordinates.");
        }

        if (Array.FindAll(_model.Marks,
            mark => mark.Given is { PlaneRole: GamaRole.Unused, HeightRole: GamaRole.Unused }) is { Length: > 0 } idle
            && _model.All.SelectMany(sight => (Mark[])[sight.From, sight.To, sight.Back ?? sight.To]).Intersect(idle)
            .ToArray() is { Length: > 0 } named)
        {
            _notes.Add(
                $"Observations of {Wording.List(named.Select(mark => mark.Id))} are left out: no <point> marks them with fix or adj.");
        }

        if (defect > 0 && Array.FindAll(_model.Marks, mark => mark is { PlaneRole: GamaRole.Constrained, Given.North: null }
            or { HeightRole: GamaRole.Constrained, Given.Height: null }) is { Length: > 0 } unstated)
        {
            _notes.Add(
                $"The datum rests on coordinates that were found, not given, for {Wording.List(unstated.Select(mark => mark.Id))}.");
        }
    }
}
