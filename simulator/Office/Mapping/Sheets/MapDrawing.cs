using Alidade.Simulator.Office.Formats;
using NetTopologySuite.Geometries;

namespace Alidade.Simulator.Office.Mapping;

/// <summary>A plan in ground coordinates, for CAD and GIS programs.</summary>
public static class MapDrawing
{
    /// <summary>The points, lines and contours alone.</summary>
    public static Drawing Of(Plan plan)
    {
        var drawing = new Drawing();
        foreach (MapPoint point in plan.Points)
        {
            drawing.AddPoint("POINT", Drawing.At(point.North, point.East, point.Height), ("name", point.Id), ("code", point.Code),
                ("height", point.Height));
        }

        foreach (MapLine line in plan.Lines)
        {
            // A missing height would pull the line down to zero, so such a line lies flat.
            bool hasHeights = line.Points.All(point => point.Height.HasValue);
            drawing.AddLine(line.Feature.Name, line.Points.Select(p => Drawing.At(p.North, p.East, hasHeights ? p.Height : null)),
                ("code", line.Code));
        }

        foreach (Contour contour in plan.Contours)
        {
            drawing.AddLine(
                MapSheet.LayerOf(contour),
                contour.Path.Select(at => Drawing.At(Math.Round(at.North, 4), Math.Round(at.East, 4), contour.Height)),
                ("height", contour.Height));
        }

        return drawing;
    }

    /// <summary>The same with the sheet's symbols, labels, grid and margin, sized for its scale.</summary>
    public static Drawing Of(MapSheet sheet)
    {
        Drawing drawing = Of(sheet.Plan);
        Paper paper = sheet.Paper;
        HashSet<string> surveyed = [.. drawing.Items.Select(item => item.Layer)];
        foreach (Stroke stroke in sheet.Grid.Concat(sheet.Signs).Where(stroke => stroke.Layer != "SYMBOL-GROUND"))
        {
            // The legend's samples must not pass for surveyed lines.
            string layer = surveyed.Contains(stroke.Layer) ? $"LEGEND-{stroke.Layer}" : stroke.Layer;
            drawing.AddLine(layer, stroke.Path.Select(paper.Ground));
            drawing.LayerColours[layer] = drawing.LayerColours[stroke.Layer] = Pen.Of(stroke.Layer).CadColour;
        }

        // A DXF point has no name but its label, so what had no room on paper goes on a layer that can be switched off.
        var captions = new List<Caption>(sheet.Captions);
        IEnumerable<(MapPoint, bool)> offSheet = sheet.Plan.Distant
            .Where(point => !paper.Frame.Contains(paper.Place(point.North, point.East))).Select(point => (point, false));
        foreach ((MapPoint point, bool isNamed) in sheet.Crowded.Concat(offSheet))
        {
            Coordinate at = paper.Place(point.North, point.East);
            if (!isNamed)
                captions.Add(Lettering.Name(point, new(at.X + 0.6, at.Y + 0.2)) with { Layer = "LABEL-EXTRA" });
            captions.Add(Lettering.Height(point, new(at.X + 0.6, at.Y - Lettering.HeightSize)) with { Layer = "LABEL-EXTRA" });
        }

        foreach (Caption caption in captions.Where(caption => caption.Text != ""))
        {
            double size = caption.Size * Caption.CapitalShare * paper.MetresPerMm;
            drawing.AddText(caption.Layer, paper.Ground(caption.At), caption.Text, size, caption.Rotation, caption.IsCentred);
            drawing.LayerColours[caption.Layer] = Pen.Of(caption.Layer).CadColour;
        }

        return drawing;
    }
}
