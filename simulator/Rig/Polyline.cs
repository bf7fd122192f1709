namespace Alidade.Simulator.Rig;

/// <summary>Straight lines between points in rising order of X, and level beyond both ends.</summary>
internal sealed class Polyline(IReadOnlyList<(double X, double Y)> points)
{
    private readonly double[] _x = [.. points.Select(point => point.X)];
    private readonly double[] _y = [.. points.Select(point => point.Y)];

    public double At(double x)
    {
        int found = Array.BinarySearch(_x, x);
        if (found >= 0)
            return _y[found];
        int next = ~found;
        if (next == 0 || next == _x.Length)
            return _y[Math.Max(next - 1, 0)];
        return double.Lerp(_y[next - 1], _y[next], (x - _x[next - 1]) / (_x[next] - _x[next - 1]));
    }
}
