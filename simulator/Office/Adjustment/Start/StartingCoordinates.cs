using System.Numerics;
using Alidade.Networks;
using Alidade.Numerics;
using Alidade.Simulator.Office.Gama;

namespace Alidade.Simulator.Office.Adjustment.Start;

/// <summary>
/// Gives rough coordinates to the marks that have none. The grid spreads from the known points; where it stops, a local frame
/// grows from one line until it can be fitted on. A mark with no answer, or with two, gets none.
/// </summary>
internal sealed class StartingCoordinates
{
    private readonly Model _model;
    private readonly Sketch _sketch;
    private readonly Frame _grid, _local;
    private readonly Groups _parts;
    private readonly int[] _knownInPart;

    private StartingCoordinates(Model model)
    {
        _model = model;
        _sketch = new Sketch(model);
        _grid = new Frame(_sketch, null);
        _local = new Frame(_sketch, _grid);
        _parts = model.Parts(inPlane: true);
        _knownInPart = new int[model.Marks.Length];
    }

    public static void Find(Model model)
    {
        foreach (Mark mark in model.Marks)
        {
            if ((mark.PlaneRole != GamaRole.Unused && !mark.HasPlane) || (mark.HeightRole != GamaRole.Unused && !mark.HasHeight))
            {
                new StartingCoordinates(model).Find();
                return;
            }
        }
    }

    private void Find()
    {
        foreach (Mark mark in _model.Marks)
        {
            if (!mark.HasPlane)
                continue;
            _grid.Put(mark.Index, mark.Place);
            _knownInPart[_parts.Of(mark.Index)]++;
        }

        foreach (Bundle bundle in _sketch.Bundles)
        {
            if (bundle.IsAzimuth && !_grid.IsOriented[bundle.Index])
                _grid.Orient(bundle, 0);
        }

        // Heights turn slope distances into lengths, and positions turn zenith angles into heights.
        SeedHeights();
        FindHeights();
        do
        {
            _sketch.Measure();
            for (int mark = 0; mark < _model.Marks.Length; mark++)
                _grid.Wake(mark);
            _grid.Spread();
            for (bool grew = true; grew;)
                grew = FitLocalFrames(true, true) || FitLocalFrames(true, false) || FitLocalFrames(false, true);
            foreach (int index in _grid.Members)
            {
                Mark mark = _model.Marks[index];
                (mark.North, mark.East, mark.HasPlane) = (_grid.Places[index].Real, _grid.Places[index].Imaginary, true);
            }
        }
        while (FindHeights() && _grid.Members.Count < _model.Marks.Length);
    }

    private bool FitLocalFrames(bool usesAngles, bool usesLengths)
    {
        int before = _grid.Members.Count;
        int[] failedIn = new int[_model.Marks.Length];
        int attempt = 0;
        (_local.UsesAngles, _local.UsesLengths) = (usesAngles, usesLengths);
        foreach (Line line in _sketch.Lines)
        {
            if ((_grid.Has[line.One] && _grid.Has[line.Other]) || (usesAngles && line.Arms.Count == 0)
                || (usesLengths && line.Length == 0)
                || (failedIn[line.One] > 0 && failedIn[line.Other] > 0))
            {
                continue;
            }

            _local.Clear();
            _local.Put(line.One, 0);
            _local.Put(line.Other, line.Length > 0 ? line.Length : 100);
            _local.Spread(enoughShared: usesAngles ? 3 : 5);
            if (TryFit())
            {
                _grid.Spread();
                continue;
            }

            attempt++;
            foreach (int mark in _local.Members)
                failedIn[mark] = attempt;
        }

        return _grid.Members.Count > before;
    }

    private bool TryFit()
    {
        List<Complex> from = [], to = [];
        foreach (int mark in _local.Shared)
        {
            from.Add(_local.Places[mark]);
            to.Add(_grid.Places[mark]);
        }

        int part = _parts.Of(_local.Members[0]);
        Similarity fit = Similarity.Fit(from, to, keepsScale: false);
        bool mirrors = false;
        if (fit.Factor == 0)
        {
            // Only a part that nothing else holds may be put down anywhere.
            Bundle? tie = _local.Oriented.Find(bundle => _grid.IsOriented[bundle.Index]);
            bool isAdrift = _knownInPart[part] == from.Count && (_local.Members.Count > 2 || _local.UsesLengths);
            if (!isAdrift && (tie == null || from.Count == 0 || !_local.UsesLengths))
                return false;
            if (_local.Members.Count == 2 && !_local.UsesAngles
                && _sketch.LinesAt[_local.Members[0]].Count + _sketch.LinesAt[_local.Members[1]].Count > 2)
                return false;
            double turn = tie == null ? 0 : _grid.Orientations[tie.Index] - _local.Orientations[tie.Index];
            fit = fit with { Factor = Complex.FromPolarCoordinates(1, turn * Angle.RadiansPerDegree) };
        }
        else if (!_local.UsesAngles)
        {
            // Distances alone fit their mirror image as well.
            List<Complex> mirrored = from.ConvertAll(Complex.Conjugate);
            Similarity other = Similarity.Fit(mirrored, to, keepsScale: false);
            double straight = fit.Misfit(from, to), reversed = other.Misfit(mirrored, to);
            if (Math.Max(straight, reversed) < 3 * Math.Min(straight, reversed) + 0.1)
                return false;
            (fit, mirrors) = reversed < straight ? (other, true) : (fit, false);
        }

        foreach (int mark in _local.Members)
        {
            if (_grid.Has[mark])
                continue;
            _grid.Put(mark, fit.Apply(mirrors ? Complex.Conjugate(_local.Places[mark]) : _local.Places[mark]));
            _knownInPart[part]++;
        }

        return _local.Members.Count > from.Count;
    }

    // A free network with no height at all begins at zero.
    private void SeedHeights()
    {
        Groups parts = _model.Parts(inPlane: false);
        bool[] hasHeight = new bool[_model.Marks.Length];
        foreach (Mark mark in _model.Marks)
            hasHeight[parts.Of(mark.Index)] |= mark.HasHeight;
        foreach (Mark mark in _model.Marks)
        {
            if (mark.HeightRole == GamaRole.Constrained && !hasHeight[parts.Of(mark.Index)])
                hasHeight[parts.Of(mark.Index)] = mark.HasHeight = true;
        }
    }

    private bool FindHeights()
    {
        List<Mark> reached = [.. Array.FindAll(_model.Marks, mark => mark.HasHeight)];
        int before = reached.Count;
        for (int next = 0; next < reached.Count; next++)
        {
            Mark known = reached[next];
            foreach (Line line in _sketch.LinesAt[known.Index])
            {
                Mark mark = _model.Marks[line.Beyond(known.Index)];
                foreach (Sight sight in line.Sights)
                {
                    if (mark.HasHeight || Rise(sight, line) is not { } rise)
                        continue;
                    (mark.Height, mark.HasHeight) = (known.Height + (sight.To == mark ? rise : -rise), true);
                    reached.Add(mark);
                }
            }
        }

        return reached.Count > before;
    }

    private static double? Rise(Sight sight, Line line)
    {
        if (sight.Kind != ObservationKind.Zenith)
            return sight.Kind == ObservationKind.HeightDifference ? sight.Value : null;
        Angle.SinCos(sight.Value, out double sin, out double cos);
        if (line.Sights.Find(other => other.Kind == ObservationKind.SlopeDistance) is { } slope)
            return slope.Value * cos - sight.Lift;
        double length = sight.From.HasPlane && sight.To.HasPlane ? (sight.To.Place - sight.From.Place).Magnitude : line.Length;
        return length > 0 && sin > 1e-3 ? length * cos / sin - sight.Lift : null;
    }
}
