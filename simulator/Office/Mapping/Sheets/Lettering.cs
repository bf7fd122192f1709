using Alidade.Simulator.Files;
using NetTopologySuite.Geometries;
using NetTopologySuite.LinearReferencing;

namespace Alidade.Simulator.Office.Mapping;

/// <summary>Finds places for labels where they cover no symbol and no other label, and if possible no line.</summary>
internal sealed class Lettering(Envelope frame)
{
    public const double NameSize = 1.9, HeightSize = 1.7;
    private const double ContourSize = 2.2, LongestNameMm = 40, Leading = 0.45, Padding = 0.2;

    private static readonly double[] Gaps = [0.15, 0.6];
    private static readonly (int Right, int Up)[] Sides = [(1, 0), (-1, 0), (1, 1), (1, -1), (-1, 1), (-1, -1), (0, 1), (0, -1)];

    private readonly Room _room = new(frame), _lines = new(frame), _contours = new(frame);

    public static Caption Name(MapPoint point, Coordinate at) =>
        new(point.IsStation ? "NAME-CONTROL" : "NAME", at, point.Id, point.IsStation ? 2.8 : NameSize);

    public static Caption Height(MapPoint point, Coordinate at) =>
        new("HEIGHT", at, Words.Number(point.Height, 2, 2), HeightSize);

    public void KeepClear(Coordinate symbol, double radius) => _room.Take(Room.Around(symbol, radius));

    public void Avoid(Coordinate[] line, bool isContour = false)
    {
        foreach (Coordinate at in MapSymbols.Along(line, 1).Select(place => place.At).Concat(line))
            (isContour ? _contours : _lines).Take(Room.Around(at, isContour ? 0.1 : 0.4));
    }

    /// <summary>The name above the height, or where that has no room the first of them alone, or nothing.</summary>
    public Caption[] Label(MapPoint point, Coordinate at, double radius)
    {
        Caption[] both = [.. new[] { Name(point, at).Within(LongestNameMm), Height(point, at) }.Where(each => each.Text != "")];
        return both.Length == 0 ? [] : Beside(both, at, radius) ?? (both.Length > 1 ? Beside(both[..1], at, radius) : null) ?? [];
    }

    /// <summary>Upright labels along a contour, on stretches that are nearly straight.</summary>
    public IEnumerable<Caption> Label(Contour contour, Coordinate[] path)
    {
        var line = new LengthIndexedLine(new LineString(path));
        var label = new Caption("CONTOUR-LABEL", path[0], Words.Number(contour.Height, 0, 3), ContourSize, IsCentred: true);
        double half = (label.Width / 2) + 0.4, spacing = contour.IsIndex ? 90 : 220;
        if (line.EndIndex < (contour.IsIndex ? 6 : 12) * half)
            yield break;
        int count = Math.Max(1, (int)Math.Round(line.EndIndex / spacing));
        for (int i = 0; i < count; i++)
        {
            // Outwards from the middle of each stretch, to either side in turn.
            for (int attempt = 0; attempt < 24; attempt++)
            {
                double along = line.EndIndex / count * (i + 0.5 + ((attempt % 2 == 0 ? attempt : -attempt - 1) / 60.0));
                var chord = new LineSegment(line.ExtractPoint(Math.Max(0, along - half)), line.ExtractPoint(along + half));
                if (chord.Length < 1.96 * half)
                    continue;
                int steps = (int)half + 1;
                Envelope[] boxes =
                    [.. Enumerable.Range(0, steps + 1).Select(k => Room.Around(chord.PointAlong((double)k / steps), 1.25))];
                if (!boxes.All(box => _room.IsFree(box) && _lines.IsFree(box)))
                    continue;
                Array.ForEach(boxes, _room.Take);
                yield return label with
                {
                    At = chord.MidPoint,
                    Rotation = double.Ieee754Remainder(double.RadiansToDegrees(chord.Angle), 180)
                };
                break;
            }
        }
    }

    private Caption[]? Beside(Caption[] rows, Coordinate at, double radius)
    {
        double width = rows.Max(row => row.Width) + (2 * Padding);
        double height = rows.Sum(row => (row.Size * Caption.CapitalShare) + Leading) - Leading + (2 * Padding);
        Envelope Box(double gap, (int Right, int Up) side)
        {
            double x = at.X + (side.Right * (radius + gap + (width / 2))), y = at.Y + (side.Up * (radius + gap + (height / 2)));
            return new Envelope(x - (width / 2), x + (width / 2), y - (height / 2), y + (height / 2));
        }

        IEnumerable<Envelope> free = Gaps.SelectMany(_ => Sides, Box).Where(_room.IsFree), offLines = free.Where(_lines.IsFree);
        if ((offLines.FirstOrDefault(_contours.IsFree) ?? offLines.FirstOrDefault() ?? free.FirstOrDefault()) is not { } box)
            return null;
        _room.Take(box);
        double baseLine = box.MaxY - Padding + Leading;
        return Array.ConvertAll(rows, row => row with
        {
            At = new Coordinate(
                box.MaxX < at.X ? box.MaxX - Padding - row.Width : box.MinX + Padding,
                baseLine -= (row.Size * Caption.CapitalShare) + Leading),
        });
    }
}
