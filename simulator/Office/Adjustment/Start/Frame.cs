using System.Numerics;
using Alidade.Numerics;

namespace Alidade.Simulator.Office.Adjustment.Start;

/// <summary>
/// A coordinate system that spreads from the points it has to their neighbours. Orientations pass along lines that were seen from
/// both ends before any is taken from coordinates, since those feed their errors back and grow without bound in a large net.
/// </summary>
/// <param name="grid">For a local frame, the one that it is to be fitted onto.</param>
internal sealed class Frame(Sketch sketch, Frame? grid)
{
    private const int MostLoci = 60;

    public readonly Complex[] Places = new Complex[sketch.LinesAt.Length];
    public readonly bool[] Has = new bool[sketch.LinesAt.Length];
    public readonly double[] Orientations = new double[sketch.Bundles.Count];
    public readonly bool[] IsOriented = new bool[sketch.Bundles.Count];
    public readonly List<int> Members = [], Shared = [];
    public readonly List<Bundle> Oriented = [];
    public bool UsesAngles = true, UsesLengths = true;

    private readonly bool[] _isWaiting = new bool[sketch.LinesAt.Length];
    private readonly Queue<int> _waiting = new();
    private readonly Crossing _crossing = new();
    private readonly List<double> _votes = [];
    private readonly List<Bundle> _own = [];
    private readonly List<Complex> _seen = [], _known = [];
    private int _settled;

    public void Clear()
    {
        foreach (int mark in Members)
            Has[mark] = false;
        foreach (Bundle bundle in Oriented)
            IsOriented[bundle.Index] = false;
        while (_waiting.TryDequeue(out int mark))
            _isWaiting[mark] = false;
        Members.Clear();
        Shared.Clear();
        Oriented.Clear();
        _settled = 0;
    }

    public void Put(int mark, Complex place)
    {
        (Places[mark], Has[mark]) = (place, true);
        Members.Add(mark);
        if (grid != null && grid.Has[mark])
            Shared.Add(mark);
    }

    /// <summary>Orients a bundle, and all that share a line with it.</summary>
    public void Orient(Bundle first, double degrees)
    {
        int next = Oriented.Count;
        for (Set(first, degrees); next < Oriented.Count; next++)
        {
            Wake(Oriented[next].Station);
            foreach (Arm arm in Oriented[next].Arms)
            {
                Wake(arm.Target);
                foreach (Arm other in arm.Line.Arms)
                {
                    if (!IsOriented[other.Bundle.Index])
                        Set(other.Bundle, FromNeighbours(other.Bundle));
                }
            }
        }
    }

    /// <summary>Places all the points that it can, or stops once it shares so many with the grid.</summary>
    public void Spread(int enoughShared = int.MaxValue)
    {
        while (Shared.Count < enoughShared)
        {
            while (_settled < Members.Count)
                Settle(Members[_settled++]);
            if (!_waiting.TryDequeue(out int mark))
                return;
            _isWaiting[mark] = false;
            if (!Has[mark] && TryLocate(mark, out Complex place))
                Put(mark, place);
        }
    }

    public void Wake(int mark)
    {
        if (Has[mark] || _isWaiting[mark])
            return;
        _isWaiting[mark] = true;
        _waiting.Enqueue(mark);
    }

    private static Complex Heading(double degrees) => Complex.FromPolarCoordinates(1, degrees * Angle.RadiansPerDegree);

    private void Set(Bundle bundle, double degrees)
    {
        (Orientations[bundle.Index], IsOriented[bundle.Index]) = (bundle.IsAzimuth && grid == null ? 0 : degrees, true);
        Oriented.Add(bundle);
    }

    private double BearingFrom(int mark, Arm arm) =>
        Orientations[arm.Bundle.Index] + arm.Degrees + (arm.Bundle.Station == mark ? 0 : 180);

    private double FromNeighbours(Bundle bundle)
    {
        _votes.Clear();
        foreach (Arm arm in bundle.Arms)
        {
            foreach (Arm other in arm.Line.Arms)
            {
                if (IsOriented[other.Bundle.Index] && _votes.Count < MostLoci)
                    _votes.Add(BearingFrom(bundle.Station, other) - arm.Degrees);
            }
        }

        return Model.MedianDegrees(_votes);
    }

    private void Settle(int mark)
    {
        foreach (Line line in sketch.LinesAt[mark])
        {
            Wake(line.Beyond(mark));
            if (!UsesAngles || !Has[line.Beyond(mark)])
                continue;
            foreach (Arm arm in line.Arms)
            {
                if (!IsOriented[arm.Bundle.Index])
                    OrientByPlaces(arm.Bundle);
            }
        }
    }

    // Short sights have no vote beside long ones.
    private void OrientByPlaces(Bundle bundle)
    {
        Complex station = Places[bundle.Station];
        double longest = 0;
        foreach (Arm arm in bundle.Arms)
            longest = Math.Max(longest, Has[arm.Target] ? (Places[arm.Target] - station).Magnitude : 0);
        _votes.Clear();
        foreach (Arm arm in bundle.Arms)
        {
            if (Has[arm.Target] && Places[arm.Target] - station is var way && way.Magnitude > longest / 4)
                _votes.Add(way.Phase / Angle.RadiansPerDegree - arm.Degrees);
        }

        if (_votes.Count > 0)
            Orient(bundle, Model.MedianDegrees(_votes));
    }

    private bool TryLocate(int mark, out Complex place)
    {
        _crossing.Loci.Clear();
        _crossing.Candidates.Clear();
        _own.Clear();
        foreach (Line line in sketch.LinesAt[mark])
        {
            if (Has[line.Beyond(mark)] && _crossing.Loci.Count < MostLoci)
                AddLine(line, line.Beyond(mark));
        }

        foreach (Bundle bundle in _own)
            AddOwnAngles(bundle);

        // Two points of the grid are a known distance apart in any frame.
        if (grid != null && UsesLengths && grid.Has[mark] && Shared.Count > 0
            && (grid.Places[mark] - grid.Places[Shared[0]]).Magnitude is > 0 and var apart && _crossing.Candidates.Count == 0)
        {
            _crossing.Loci.Add(Locus.Circle(Places[Shared[0]], apart));
        }

        return _crossing.TryFind(takesEither: !UsesAngles && Members.Count == 2, out place);
    }

    private void AddLine(Line line, int known)
    {
        bool hasLength = UsesLengths && line.Length > 0;
        if (hasLength)
            _crossing.Loci.Add(Locus.Circle(Places[known], line.Length));
        _votes.Clear();
        foreach (Arm arm in line.Arms)
        {
            if (IsOriented[arm.Bundle.Index])
                _votes.Add(BearingFrom(known, arm));
            else if (UsesAngles && arm.Target == known && !_own.Contains(arm.Bundle))
                _own.Add(arm.Bundle);
        }

        if (_votes.Count == 0)
            return;
        Complex heading = Heading(Model.MedianDegrees(_votes));
        _crossing.Loci.Add(Locus.Ray(Places[known], heading));
        if (hasLength)
            _crossing.Candidates.Add(Places[known] + heading * line.Length);
    }

    // A resection's circles, and with distances a free station.
    private void AddOwnAngles(Bundle bundle)
    {
        _seen.Clear();
        _known.Clear();
        Arm? last = null;
        foreach (Arm arm in bundle.Arms)
        {
            if (!Has[arm.Target])
                continue;
            if (last != null && Places[last.Target] != Places[arm.Target] && _crossing.Loci.Count < 2 * MostLoci)
                _crossing.Loci.Add(
                    Locus.Angle(Places[last.Target], Places[arm.Target], (arm.Degrees - last.Degrees) * Angle.RadiansPerDegree));
            last = arm;
            if (UsesLengths && arm.Line.Length > 0 && !_known.Contains(Places[arm.Target]) && _known.Count < MostLoci)
            {
                _seen.Add(Heading(arm.Degrees) * arm.Line.Length);
                _known.Add(Places[arm.Target]);
            }
        }

        if (_seen.Count > 1 && Similarity.Fit(_seen, _known, keepsScale: true) is var fit && fit.Factor != 0)
            _crossing.Candidates.Add(fit.Apply(0));
    }
}
