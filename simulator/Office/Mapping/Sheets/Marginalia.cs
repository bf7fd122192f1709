using Alidade.Simulator.Files;
using NetTopologySuite.Geometries;

namespace Alidade.Simulator.Office.Mapping;

/// <summary>The grid, the frame, and below them the title, scale bar, legend and north arrow.</summary>
internal sealed class Marginalia(MapSheet sheet)
{
    private const double Bottom = 10, Top = 37, ArrowWidth = 16, LegendColumn = 23, LegendRow = 3.3;
    private const int LegendRows = 7;

    private readonly Paper _paper = sheet.Paper;
    private readonly Envelope _frame = sheet.Paper.Frame;

    public void Draw(IEnumerable<Feature> shown)
    {
        DrawGrid();
        Box("FRAME", _frame.MinX, _frame.MinY, _frame.MaxX, _frame.MaxY);
        Box("FRAME", _frame.MinX, Bottom, _frame.MaxX, Top);
        DrawNorthArrow(_frame.MaxX - (ArrowWidth / 2));
        Rule(_frame.MaxX - ArrowWidth);
        double legendLeft = DrawLegend([.. shown.Distinct().OrderBy(feature => feature.Number)], _frame.MaxX - ArrowWidth);
        Rule(legendLeft);
        DrawTitle(_frame.MinX + 4, legendLeft - _frame.MinX - 8);
    }

    private static Coordinate[] Path(params double[] xy) => [.. xy.Chunk(2).Select(pair => new Coordinate(pair[0], pair[1]))];

    private void DrawGrid()
    {
        double step = RoundSteps.AtLeast(35 * _paper.MetresPerMm);
        Coordinate low = _paper.Ground(new(_frame.MinX, _frame.MinY)), high = _paper.Ground(new(_frame.MaxX, _frame.MaxY));
        IEnumerable<double> Steps(double from, double to) => Enumerable.Range(0, (int)((to - from) / step) + 1)
            .Select(i => (Math.Ceiling(from / step) + i) * step).Where(value => value <= to);
        foreach (double east in Steps(low.X, high.X))
        {
            double x = _paper.Place(0, east).X;
            sheet.Grid.Add(new Stroke("GRID", Path(x, _frame.MinY, x, _frame.MaxY)));
            foreach (double y in (double[])[_frame.MinY - 2.4, _frame.MaxY + 2.4])
                sheet.Captions.Add(new Caption("GRID-LABEL", new(x, y), $"E {Words.Number(east, 0, 3)}", 2.3, IsCentred: true));
        }

        foreach (double north in Steps(low.Y, high.Y))
        {
            double y = _paper.Place(north, 0).Y;
            sheet.Grid.Add(new Stroke("GRID", Path(_frame.MinX, y, _frame.MaxX, y)));
            foreach (double x in (double[])[_frame.MinX - 2.4, _frame.MaxX + 2.4])
            {
                sheet.Captions.Add(
                    new Caption("GRID-LABEL", new(x, y), $"N {Words.Number(north, 0, 3)}", 2.3, IsCentred: true, 90));
            }
        }
    }

    private void DrawTitle(double left, double width)
    {
        Plan plan = sheet.Plan;
        string[] off =
            [.. plan.Distant.Where(point => !_frame.Contains(_paper.Place(point.North, point.East))).Select(point => point.Id)];
        Write(sheet.Title, 5, Top - 6.6);
        Write($"1:{_paper.Scale} on {_paper.Name}. Metres."
            + (plan.Contours.Count > 0 ? $" Contours every {plan.Interval} m." : ""), 2.8, Top - 11.6);
        Write(
            (off.Length > 0 ? $"Off the sheet: {Words.List(off)}. " : "")
                + (sheet.Crowded.Count > 0 ? $"{sheet.Crowded.Count} labels cut for room." : ""),
            2.2, Top - 15.4);

        double metres = RoundSteps.AtLeast(Math.Min(width - 6, 110) / 5 / 2.5 * _paper.MetresPerMm), part =
            metres / _paper.MetresPerMm;
        for (int i = 0; i <= 5; i++)
        {
            double x = left + (i * part);
            if (i < 5)
                Box(i % 2 == 0 ? "SOLID" : "MARGIN", x, Bottom + 3, x + part, Bottom + 4.4);
            if (i is 0 or 5 || part >= 9)
            {
                sheet.Captions.Add(
                    new Caption("MARGIN", new(x, Bottom + 6.4), Words.Number(i * metres, 0, 3), 2.2, IsCentred: true));
            }
        }

        sheet.Captions.Add(new Caption("MARGIN", new(left + (5 * part) + 1.2, Bottom + 3), "m", 2.2));

        void Write(string text, double size, double y)
        {
            if (text.Length > 0)
                sheet.Captions.Add(new Caption("MARGIN", new(left, y), text, size).Within(width));
        }
    }

    /// <summary>Returns its left edge.</summary>
    private double DrawLegend(Feature[] features, double right)
    {
        (string Name, Feature? Feature)[] entries =
        [
            .. features.Select(feature => (feature.Name, (Feature?)feature)),
            .. sheet.Plan.Contours.Select(MapSheet.LayerOf).Distinct().Order().Select(layer => (layer, (Feature?)null)),
        ];
        double left = right - 4 - (LegendColumn * Math.Ceiling(entries.Length / (double)LegendRows));
        foreach ((int i, (string name, Feature? feature)) in entries.Index())
        {
            double x = left + 2.5 + (i / LegendRows * LegendColumn), y = Top - 3.6 - (i % LegendRows * LegendRow);
            Coordinate[] sample = Path(x, y, x + 6.5, y);
            sheet.Signs.AddRange(feature?.Shape == FeatureShape.Point ? MapSymbols.Of(feature, new(x + 3.25, y))
                : (feature is null ? [] : MapSymbols.Ornaments(feature, sample)).Prepend(new Stroke(name, sample)));
            string meaning = name switch
            {
                "GROUND" => "Spot height",
                "BREAK" => "Break line",
                "CONTOUR-INDEX" => "Index contour",
                _ => name[0] + name[1..].ToLowerInvariant(),
            };
            sheet.Captions.Add(new Caption("MARGIN", new(x + 8, y - 0.8), meaning, 2.2));
        }

        return left;
    }

    private void DrawNorthArrow(double x)
    {
        sheet.Signs.Add(new Stroke("SOLID", Path(x, Top - 8, x - 2.6, Bottom + 5.5, x, Bottom + 8, x, Top - 8)));
        sheet.Signs.Add(new Stroke("MARGIN", Path(x, Top - 8, x + 2.6, Bottom + 5.5, x, Bottom + 8, x, Top - 8)));
        sheet.Captions.Add(new Caption("MARGIN", new(x, Top - 4.8), "N", 4, IsCentred: true));
        sheet.Captions.Add(new Caption("MARGIN", new(x, Bottom + 2.8), "Grid north", 2.2, IsCentred: true));
    }

    private void Rule(double x) => sheet.Signs.Add(new Stroke("MARGIN", Path(x, Bottom, x, Top)));

    private void Box(string layer, double left, double bottom, double right, double top) =>
        sheet.Signs.Add(new Stroke(layer, Path(left, bottom, right, bottom, right, top, left, top, left, bottom)));
}
