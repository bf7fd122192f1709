using System.Numerics;
using Alidade.Networks;
using Alidade.Numerics;

namespace Alidade.Simulator.Office.Adjustment.Start;

/// <summary>Directions from one station that turn together: a set, an angle's two arms, or an azimuth alone.</summary>
internal sealed class Bundle(int index, int station, bool isAzimuth)
{
    public readonly int Index = index, Station = station;
    public readonly bool IsAzimuth = isAzimuth;
    public readonly List<Arm> Arms = [];
}

internal sealed class Arm(Bundle bundle, Line line, int target, double degrees)
{
    public readonly Bundle Bundle = bundle;
    public readonly Line Line = line;
    public readonly int Target = target;
    public readonly double Degrees = degrees;
}

/// <summary>All that was observed between two marks, either way.</summary>
internal sealed class Line(int one, int other)
{
    public readonly int One = one, Other = other;
    public readonly List<Arm> Arms = [];
    public readonly List<Sight> Sights = [];

    /// <summary>Horizontal, or zero if it is not known.</summary>
    public double Length;

    public int Beyond(int mark) => mark == One ? Other : One;
}

/// <summary>The observations, arranged for finding starting coordinates.</summary>
internal sealed class Sketch
{
    private readonly Dictionary<long, Line> _byEnds = [];

    public Sketch(Model model)
    {
        LinesAt = new List<Line>[model.Marks.Length];
        for (int i = 0; i < LinesAt.Length; i++)
            LinesAt[i] = [];
        var sets = new Bundle?[model.Orientations.Length];
        Sight? half = null;
        foreach (Sight sight in model.Sights)
        {
            (int from, int to) = (sight.From.Index, sight.To.Index);
            if (from == to)
                continue;
            Between(from, to).Sights.Add(sight);
            if (sight.Kind == ObservationKind.Direction)
            {
                AddArm(sets[sight.Cluster] ??= NewBundle(from, false), to, sight.Value);
            }
            else if (sight.Kind is ObservationKind.Angle or ObservationKind.Azimuth)
            {
                AddArm(NewBundle(from, sight.Back == null), to, sight.Value);
                if (sight.Back != null)
                    AddArm(Bundles[^1], sight.Back.Index, 0);
            }
            else if (sight.Kind is ObservationKind.NorthDifference or ObservationKind.EastDifference)
            {
                if (half != null)
                    AddVector(from, to, sight.Kind == ObservationKind.EastDifference ? new(half.Value, sight.Value)
                        : new(sight.Value, half.Value));
                half = half == null ? sight : null;
            }
        }
    }

    public List<Line> Lines { get; } = [];

    public List<Line>[] LinesAt { get; }

    public List<Bundle> Bundles { get; } = [];

    /// <summary>Gives lengths to the lines that have one by now. A slope distance needs a zenith angle or both heights.</summary>
    public void Measure()
    {
        var lengths = new List<double>();
        foreach (Line line in Lines)
        {
            lengths.Clear();
            foreach (Sight sight in line.Sights)
            {
                double length = sight.Kind == ObservationKind.Distance ? sight.Value
                    : sight.Kind == ObservationKind.SlopeDistance ? Level(sight, line)
                    : 0;
                if (length > 0)
                    lengths.Add(length);
            }

            if (lengths.Count > 2)
                lengths.Sort();
            if (lengths.Count > 0)
                line.Length = lengths[lengths.Count / 2];
        }
    }

    private static double Level(Sight slope, Line line)
    {
        if (line.Sights.Find(sight => sight.Kind == ObservationKind.Zenith) is { } zenith)
            return slope.Value * Angle.Sin(zenith.Value);
        double rise = slope.To.Height - slope.From.Height + slope.Lift;
        return slope.From.HasHeight && slope.To.HasHeight && Math.Abs(rise) < slope.Value
            ? Math.Sqrt(slope.Value * slope.Value - rise * rise) : 0;
    }

    private void AddVector(int from, int to, Complex vector)
    {
        AddArm(NewBundle(from, true), to, vector.Phase / Angle.RadiansPerDegree);
        Between(from, to).Length = Math.Max(vector.Magnitude, 1e-6);
    }

    private Bundle NewBundle(int station, bool isAzimuth)
    {
        Bundles.Add(new Bundle(Bundles.Count, station, isAzimuth));
        return Bundles[^1];
    }

    private void AddArm(Bundle bundle, int target, double degrees)
    {
        var arm = new Arm(bundle, Between(bundle.Station, target), target, degrees);
        bundle.Arms.Add(arm);
        arm.Line.Arms.Add(arm);
    }

    private Line Between(int one, int other)
    {
        long key = (long)Math.Min(one, other) * LinesAt.Length + Math.Max(one, other);
        if (_byEnds.TryGetValue(key, out Line? line))
            return line;
        _byEnds.Add(key, line = new Line(one, other));
        Lines.Add(line);
        LinesAt[one].Add(line);
        LinesAt[other].Add(line);
        return line;
    }
}
