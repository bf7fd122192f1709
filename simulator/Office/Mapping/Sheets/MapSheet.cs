using Alidade.Simulator.Files;
using NetTopologySuite.Geometries;

namespace Alidade.Simulator.Office.Mapping;

/// <summary>A plan laid out on paper: all its lines and text, in the order in which they are drawn.</summary>
public sealed class MapSheet
{
    /// <param name="paper">Null for a size that suits the scale or the number of points.</param>
    /// <param name="scale">The 1000 of 1:1000, or null for the largest usual scale that fits.</param>
    public MapSheet(Plan plan, string title, string? paper = null, double? scale = null)
    {
        (Plan, Title, Paper) = (plan, title, Paper.For(plan, paper, scale));
        var lettering = new Lettering(Paper.Frame);
        (Contour Contour, Coordinate[] Path)[] contours =
        [
            .. plan.Contours.OrderByDescending(contour => contour.IsIndex)
                .Select(contour => (contour, contour.Path.Select(at => Paper.Place(at.North, at.East)).ToArray())),
        ];
        Relief.AddRange(contours.Select(each => new Stroke(LayerOf(each.Contour), each.Path)));
        Relief.ForEach(stroke => lettering.Avoid(stroke.Path, isContour: true));
        foreach (MapLine line in plan.Lines.OrderByDescending(line => line.Feature.Name == "BUILDING"))
        {
            Coordinate[] path = [.. line.Points.Select(point => Paper.Place(point.North, point.East))];
            Lines.Add(new Stroke(line.Feature.Name, path));
            Signs.AddRange(MapSymbols.Ornaments(line.Feature, path));
            lettering.Avoid(path);
        }

        (MapPoint Point, Feature Feature, Coordinate At)[] points =
        [
            .. plan.Points.Select(point => (point, plan.FeatureOf(point), At: Paper.Place(point.North, point.East)))
                .Where(each => Paper.Frame.Contains(each.At)),
        ];
        foreach ((_, Feature feature, Coordinate at) in points)
        {
            Signs.AddRange(MapSymbols.Of(feature, at));
            lettering.KeepClear(at, MapSymbols.Radius(feature));
        }

        // Where room is short, control comes first, then index contours, the other points and the other contours.
        LabelPoints(isControl: true);
        LabelContours(isIndex: true);
        LabelPoints(isControl: false);
        LabelContours(isIndex: false);
        new Marginalia(this).Draw(points.Select(each => each.Feature).Concat(plan.Lines.Select(line => line.Feature)));

        void LabelContours(bool isIndex) =>
            Captions.AddRange(contours.Where(each => each.Contour.IsIndex == isIndex)
                .SelectMany(each => lettering.Label(each.Contour, each.Path)));

        void LabelPoints(bool isControl)
        {
            foreach ((MapPoint point, Feature feature, Coordinate at) in points.Where(
                each => (each.Feature == Feature.Control) == isControl))
            {
                Caption[] label = lettering.Label(point, at, MapSymbols.Radius(feature));
                Captions.AddRange(label);
                if (label.Length < (point.Id == "" ? 0 : 1) + (point.Height is null ? 0 : 1))
                    Crowded.Add((point, label.Length > 0));
            }
        }
    }

    public Plan Plan { get; }

    public Paper Paper { get; }

    public string Title { get; }

    /// <summary>Null where every point on the sheet has its name and height.</summary>
    public string? Note => Crowded.Count == 0 ? null
        : $"There is no room for the whole label of {Words.List(Crowded.Select(each => each.Point.Id))}. "
            + "A larger scale has more, and DXF has all.";

    public string Summary => $"{Plan.Summary}, 1:{Paper.Scale} on {Paper.Name}";

    internal List<Stroke> Grid { get; } = [];

    internal List<Stroke> Relief { get; } = [];

    internal List<Stroke> Lines { get; } = [];

    /// <summary>Symbols, and the lines of the margin.</summary>
    internal List<Stroke> Signs { get; } = [];

    internal List<Caption> Captions { get; } = [];

    internal List<(MapPoint Point, bool IsNamed)> Crowded { get; } = [];

    internal static string LayerOf(Contour contour) => contour.IsIndex ? "CONTOUR-INDEX" : "CONTOUR";
}
