using Alidade.Simulator.Files;

namespace Alidade.Simulator.Office.Mapping;

/// <summary>Joins coded points into lines.</summary>
internal static class Linework
{
    public static List<MapLine> Join(IEnumerable<MapPoint> points, FieldCodes codes, List<string> notes)
    {
        var lines = new List<(string Key, Feature Feature, List<MapPoint> Points)>();
        var open = new Dictionary<string, (List<MapPoint> Points, LineMark Last)>();
        foreach (MapPoint point in points)
        {
            foreach ((string key, Feature? feature, LineMark mark) in codes.Read(point.Code))
            {
                bool isOpen = open.TryGetValue(key, out (List<MapPoint> Points, LineMark Last) line);
                if (feature is null ? !isOpen && mark != LineMark.Start : feature.Shape == FeatureShape.Point)
                    continue;

                // The keypad repeats a code until it is changed, so a start straight after a start goes on with the line.
                if (!isOpen || (mark == LineMark.Start && line.Last != LineMark.Start))
                    lines.Add((key, feature ?? Feature.Line, line.Points = []));
                line.Points.Add(point);
                if (mark == LineMark.Close && line.Points.Count > 2)
                    line.Points.Add(line.Points[0]);
                if (mark is LineMark.End or LineMark.Close)
                    open.Remove(key);
                else
                    open[key] = (line.Points, mark);
            }
        }

        string[] lone = [.. lines.Where(line => line.Points.Count == 1).Select(line => line.Points[0].Id)];
        if (lone.Length > 0)
            notes.Add($"A line's code has no second point to join at {Words.List(lone)}.");
        return [.. lines.Where(line => line.Points.Count > 1).Select(line => new MapLine(line.Key, line.Feature, line.Points))];
    }
}
