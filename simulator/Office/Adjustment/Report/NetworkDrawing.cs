using System.Net;
using System.Text;
using Alidade.Networks;
using Alidade.Numerics;
using Alidade.Simulator.Office.Gama;

namespace Alidade.Simulator.Office.Adjustment.Report;

/// <summary>The network as SVG, north up. Each kind of mark is one path, so that ten thousand points still pan.</summary>
internal sealed class NetworkDrawing
{
    private const double Width = 1100, MostHeight = 760, Margin = 70, KeyLength = 100, MostZoom = 256;

    private readonly AdjustmentResult _result;
    private readonly Dictionary<string, AdjustedPoint> _points;
    private readonly StringBuilder _svg = new();
    private readonly double _north, _east, _perMetre, _height, _perErrorMetre;

    private NetworkDrawing(AdjustmentResult result, AdjustedPoint[] points)
    {
        (_result, _points) = (result, points.ToDictionary(point => point.Id));

        // Distant fixed marks would shrink the new points to a blot, so they may lie outside the first view.
        AdjustedPoint[] adjusted = [.. points.Where(point => point.Ellipse?.Major > 1e-9)];
        AdjustedPoint[] framed = adjusted.Length > 10 && Extent(adjusted) < Extent(points) / 4 ? adjusted : points;
        double[] norths = [.. framed.Select(point => point.North!.Value)], easts = [.. framed.Select(point => point.East!.Value)];
        double tall = Math.Max(norths.Max() - norths.Min(), 0.01), wide = Math.Max(easts.Max() - easts.Min(), 0.01);
        (_north, _east) = ((norths.Max() + norths.Min()) / 2, (easts.Max() + easts.Min()) / 2);
        _perMetre = KeyLength / RoundUp(KeyLength / Math.Min((Width - 2 * Margin) / wide, (MostHeight - 2 * Margin) / tall));
        _height = Math.Max(360, Math.Ceiling(tall * _perMetre + 2 * Margin));

        // Most ellipses get about a third of the room between points, and a few weak ones may overlap.
        double[] errors = [.. points.Select(point => point.Ellipse?.Major ?? point.SdHeight ?? 0).Where(sd => sd > 0).Order()];
        double room = Math.Clamp(Math.Max(Math.Sqrt(tall * wide) * _perMetre / 3, 240) / Math.Sqrt(points.Length), 2, 40);
        double usual = errors.Length == 0 ? 1 : Math.Max(errors[errors.Length * 9 / 10], 1e-5);
        _perErrorMetre = KeyLength / RoundUp(KeyLength * usual / room);
    }

    /// <summary>Null if fewer than two points have a position.</summary>
    public static string? Draw(AdjustmentResult result) =>
        result.Points.Where(point => point.North.HasValue).ToArray() is { Length: > 1 } points
            ? new NetworkDrawing(result, points).Draw() : null;

    private static double Extent(AdjustedPoint[] points) => Math.Max(
        points.Max(point => point.North!.Value) - points.Min(point => point.North!.Value),
        points.Max(point => point.East!.Value) - points.Min(point => point.East!.Value));

    private static double RoundUp(double value)
    {
        double decade = Math.Pow(10, Math.Floor(Math.Log10(value)));
        return decade * ((double[])[1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10.0]).FirstOrDefault(step => step * decade >= value, 10);
    }

    private (double X, double Y) At(AdjustedPoint point) =>
        (Width / 2 + (point.East!.Value - _east) * _perMetre, _height / 2 - (point.North!.Value - _north) * _perMetre);

    private string Move(AdjustedPoint point) => $"{At(point).X:0.###} {At(point).Y:0.###}";

    private string Draw()
    {
        _svg.Append($"<svg viewBox=\"0 0 {Width} {_height}\" role=\"img\" aria-label=\"The network and its error ellipses\" ")
            .Append($"style=\"--dot:{(_points.Count > 2000 ? 1.5 : _points.Count > 300 ? 2.5 : 4)}px\"><g id=\"net\" font-size=\"12\">\n");
        AddLines("single", _result.Observations.Where(each => each is { LeftOut: null, Standardised: null }));
        AddLines("sights", _result.Observations.Where(each => each.Standardised.HasValue));
        AddLines("suspect", _result.Suspects);
        AddPath("ellipses", _points.Values.Where(point => point.Ellipse?.Major > 1e-9).Select(Ellipse));
        AddPath("bars", _points.Values.Where(point => point.SdHeight > 0).Select(point =>
            $"M{Move(point)}v{-point.SdHeight * _perErrorMetre:0.###}"));
        ILookup<string, AdjustedPoint> kinds = _points.Values.ToLookup(Kind);
        foreach (string kind in (string[])["new", "datum", "fixed"])
            AddPath(kind, kinds[kind].Select(point => $"M{Move(point)}h.0002"));
        AddNames([.. kinds["fixed"], .. kinds["datum"], .. kinds["new"]]);
        double left = Width - 2 * KeyLength - 70, line = _height - 14;
        return _svg.Append($"""
            </g><path class="key" d="M{Width - 30} 62v-32m-5 10 5-10 5 10M{left} {line - 4}v4h{KeyLength}v-4m50 0v4h{KeyLength}v-4"/>
            <g font-size="12" text-anchor="middle"><text x="{Width - 30}" y="23">N</text>
            <text x="{left + KeyLength / 2}" y="{line - 8}">{Length(KeyLength / _perMetre)} m</text>
            <text x="{left + KeyLength * 1.5 + 50}" y="{line - 8}" style="fill:#1f66ad">errors: {Length(KeyLength / _perErrorMetre * 1000)} mm</text></g></svg>
            """).ToString();

        static string Length(double value) => $"<tspan data-length=\"{value:G6}\">{value:0.###}</tspan>";
    }

    private static string Kind(AdjustedPoint point) =>
        (point.PlaneRole == GamaRole.Unused ? point.HeightRole : point.PlaneRole) switch
        {
            GamaRole.Fixed => "fixed",
            GamaRole.Constrained => "datum",
            _ => "new",
        };

    private void AddPath(string name, IEnumerable<string> parts)
    {
        foreach (string[] chunk in parts.Chunk(1000))
            _svg.Append("<path class=\"").Append(name).Append("\" d=\"").AppendJoin("", chunk).Append("\"/>\n");
    }

    private void AddLines(string name, IEnumerable<AdjustedObservation> observations) => AddPath(name, observations
        .SelectMany(
        each => ((string, string)[])[(each.Observed.From, each.Observed.To), (each.Observed.From, each.Observed.Back ?? "")])
        .Where(ends => _points.ContainsKey(ends.Item1) && _points.ContainsKey(ends.Item2))
        .DistinctBy(ends => string.CompareOrdinal(ends.Item1, ends.Item2) < 0 ? ends : (ends.Item2, ends.Item1))
        .Select(ends => $"M{Move(_points[ends.Item1])}L{Move(_points[ends.Item2])}"));

    private string Ellipse(AdjustedPoint point)
    {
        ErrorEllipse ellipse = point.Ellipse!;
        double major = ellipse.Major * _perErrorMetre, minor = ellipse.Minor * _perErrorMetre;
        double x = major * Angle.Sin(ellipse.Bearing), y = -major * Angle.Cos(ellipse.Bearing);
        string arc = $"a{major:0.###} {minor:0.###} {ellipse.Bearing - 90:0.##} 0 0 ";
        return $"M{Move(point)}m{x:0.###} {y:0.###}{arc}{-2 * x:0.###} {-2 * y:0.###}{arc}{2 * x:0.###} {2 * y:0.###}";
    }

    // A name appears at the first zoom that has room for it.
    private void AddNames(List<AdjustedPoint> waiting)
    {
        List<AdjustedPoint> shown = [];
        for (double zoom = 1; waiting.Count > 0; zoom *= 2)
        {
            HashSet<(int, int)> taken = [.. shown.SelectMany(point => Cells(point, zoom))];
            _svg.Append(zoom == 1 ? "<g>" : $"<g data-zoom=\"{zoom}\" display=\"none\">");
            List<AdjustedPoint> later = [];
            foreach (AdjustedPoint point in waiting)
            {
                bool fits = zoom >= MostZoom || !Cells(point, zoom).Any(taken.Contains);
                (fits ? shown : later).Add(point);
                if (!fits)
                    continue;
                taken.UnionWith(Cells(point, zoom));
                (double x, double y) = At(point);
                _svg.Append(
                    $"<text x=\"{x:0.###}\" y=\"{y:0.###}\" dx=\".55em\" dy=\"-.45em\">{WebUtility.HtmlEncode(point.Id)}</text>");
            }

            _svg.Append("</g>\n");
            waiting = later;
        }
    }

    private IEnumerable<(int, int)> Cells(AdjustedPoint point, double zoom)
    {
        double cell = _points.Count > 300 ? 36 : 12, x = At(point).X * zoom, y = At(point).Y * zoom;
        for (int column = (int)(x / cell); column <= (x + 7 + 7.5 * Math.Min(point.Id.Length, 40)) / cell; column++)
        {
            yield return (column, (int)(y / cell));
            yield return (column, (int)(y / cell) - 1);
        }
    }
}
