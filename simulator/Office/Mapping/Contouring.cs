using Alidade.Simulator.Files;
using Alidade.Survey;
using NetTopologySuite.Mathematics;

namespace Alidade.Simulator.Office.Mapping;

/// <summary>Follows each level through the surface's triangles.</summary>
internal static class Contouring
{
    private const int UsualLevels = 30, MostPieces = 2_000_000;
    private const double StepDegrees = 12;

    // Under a half, so that two rounded contours cannot meet.
    private const double RoundingIntervals = 0.45;

    public static double IntervalFor(Surface surface)
    {
        double[] heights = [.. surface.Triangles.SelectMany(corners => corners).Select(site => site.Height).DefaultIfEmpty()];
        return RoundSteps.AtLeast(Math.Max(0.1, (heights.Max() - heights.Min()) / UsualLevels));
    }

    public static List<Contour> Trace(Surface surface, double interval)
    {
        if (surface.Triangles.Sum(
            corners => corners.Max(site => site.Height) - corners.Min(site => site.Height)) / interval > MostPieces)
            throw new InputException($"Contours every {interval} m are too many for this ground. Give a larger --interval.");

        // For each level, the side by which a contour leaves a triangle, under the side by which it came in.
        var levels = new SortedDictionary<long, Dictionary<Side, Side>>();
        foreach (Site[] corners in surface.Triangles)
        {
            long first = (long)Math.Floor(corners.Min(site => site.Height) / interval);
            long last = (long)Math.Ceiling(corners.Max(site => site.Height) / interval);
            for (long step = first; step <= last; step++)
            {
                double level = Level(step, interval);
                Side? entry = null, exit = null;
                foreach ((Site a, Site b) in Surface.Sides(corners))
                {
                    if (a.Height >= level && b.Height < level)
                        entry = new Side(b, a);
                    else if (a.Height < level && b.Height >= level)
                        exit = new Side(a, b);
                }

                if (entry is null || exit is null)
                    continue;
                if (!levels.TryGetValue(step, out Dictionary<Side, Side>? next))
                    levels[step] = next = [];
                next[entry] = exit;
            }
        }

        // Index contours fall on round heights: every fifth, but every fourth of 0.25, 2.5 or 25 m.
        int every = Math.Abs((interval / Math.Pow(10, Math.Floor(Math.Log10(interval)))) - 2.5) < 1e-9 ? 4 : 5;
        var contours = new List<Contour>();
        foreach ((long step, Dictionary<Side, Side> next) in levels)
        {
            double level = Level(step, interval);
            foreach (List<Side> chain in Chains(next))
            {
                Position[] path = [.. Rounded(chain, level, interval)
                    .Select(p => new Position(p.Y + surface.Origin.Y, p.X + surface.Origin.X))];
                if (path.Length > 1)
                    contours.Add(new Contour(level, step % every == 0, path));
            }
        }

        return contours;
    }

    private static double Level(long step, double interval) => Math.Round(step * interval, 9);

    // Open lines first, from the rim; what is left are rings.
    private static IEnumerable<List<Side>> Chains(Dictionary<Side, Side> next)
    {
        Side[] starts = [.. next.Keys.Except(next.Values), .. next.Keys];
        foreach (Side start in starts.Where(next.ContainsKey))
        {
            List<Side> chain = [start];
            while (next.Remove(chain[^1], out Side? onward))
                chain.Add(onward);
            yield return chain;
        }
    }

    private static List<Vector2D> Rounded(List<Side> chain, double level, double interval)
    {
        Vector2D[] corners = [.. chain.Select(side => side.At(level))];
        bool isRing = chain[0] == chain[^1];
        var path = new List<Vector2D>();
        for (int i = 0; i < corners.Length - (isRing ? 1 : 0); i++)
        {
            bool isSharp = (!isRing && (i == 0 || i == corners.Length - 1)) || chain[i].Low.Joined.Contains(chain[i].High);
            foreach (Vector2D place in isSharp ? [corners[i]]
                : Bend(corners[i > 0 ? i - 1 : ^2], corners[i], corners[i + 1], chain[i], level, interval))
            {
                if (path.Count == 0 || path[^1].Distance(place) > 1e-6)
                    path.Add(place);
            }
        }

        if (isRing && path.Count > 1)
            path.Add(path[0]);
        return path;
    }

    // A parabola in place of a corner. It keeps inside the corner's two triangles, so it passes no point on the wrong side.
    private static IEnumerable<Vector2D> Bend(
        Vector2D before, Vector2D corner, Vector2D after, Side side, double level, double interval)
    {
        Vector2D back = before.Subtract(corner).Multiply(0.5), ahead = after.Subtract(corner).Multiply(0.5);
        Vector2D uphill = Vector2D.Create(side.Low.Place, side.High.Place);
        double across = Cross(uphill, ahead.Subtract(back));
        int steps =
            (int)Math.Round(double.RadiansToDegrees(Math.Atan2(Math.Abs(Cross(back, ahead)), -back.Dot(ahead))) / StepDegrees);
        if (steps == 0 || Math.Abs(across) < 1e-12 || Math.Min(back.Length(), ahead.Length()) < 1e-6)
            return [corner];

        // How far above the level the chord between the two midpoints cuts the side.
        double rise = Cross(back, ahead) / across * (side.High.Height - side.Low.Height);
        double room = Math.Min(RoundingIntervals * interval, rise > 0 ? side.High.Height - level : level - side.Low.Height);
        double share = Math.Abs(rise) > room ? room / Math.Abs(rise) : 1;
        return Enumerable.Range(0, steps + 2).Select(step => step / (steps + 1.0))
            .Select(t => corner.Add(back.Multiply(share * (1 - t) * (1 - t))).Add(ahead.Multiply(share * t * t)));
    }

    private static double Cross(Vector2D a, Vector2D b) => (a.X * b.Y) - (a.Y * b.X);

    private sealed record Side(Site Low, Site High)
    {
        public Vector2D At(double level)
        {
            double fraction = (level - Low.Height) / (High.Height - Low.Height);
            return new Vector2D(
                double.Lerp(Low.Place.X, High.Place.X, fraction), double.Lerp(Low.Place.Y, High.Place.Y, fraction));
        }
    }
}
