using Alidade.Simulator.Files;

namespace Alidade.Simulator.Office;

/// <summary>A book's points: those it states, and those that follow from its observations. Nothing is adjusted.</summary>
public static class BookCoordinates
{
    /// <summary>
    /// The stated points in file order, then the computed ones. A point may lack its position or its height, and a name that
    /// the file gives to two places comes twice. The book's notes gain what was assumed and what is missing.
    /// </summary>
    public static List<BookPoint> Of(FieldBook book)
    {
        List<BookPoint> points = Stated(book);
        var solver = new BookSolver(book, points);
        solver.Solve();
        ILookup<string, BookPointing> sights = book.Pointings.ToLookup(pointing => pointing.Target);
        var named = points.CountBy(point => point.Id).ToDictionary();
        for (int i = 0; i < points.Count; i++)
            points[i] = named[points[i].Id] == 1 ? Completed(points[i]) : points[i];

        var missing = new List<string>();
        var observed = book.Setups.SelectMany(setup => setup.Pointings.Select(sight => sight.Target).Prepend(setup.Station));
        foreach (string id in observed.Distinct())
        {
            if (id.Length == 0)
                continue;
            BookPoint point = Completed(new BookPoint(id, null, null, null) { IsMeasured = true, Source = "computed" });
            if (!named.ContainsKey(id) && (point.North ?? point.Height) is not null)
                points.Add(point);
            if (!point.HasPosition && (point.Height is null || sights[id].Any(sight => sight.Hz is not null)))
                missing.Add(id);
        }

        points.AddRange(solver.Namesakes());
        string[] twice = [.. points.CountBy(point => point.Id).Where(name => name.Value > 1).Select(name => name.Key)];
        if (twice.Length > 0)
            book.Note($"These names stand for more than one place, and each place is kept: {Words.List(twice)}.");
        if (missing.Count > 0)
        {
            book.Note($"No position follows for: {Words.List(missing)}. A point needs a direction and a distance, "
                + "or two directions, from oriented stations. A station needs coordinates, "
                + "or sights to two known points with distances or three without.");
        }

        return points;

        BookPoint Completed(BookPoint point)
        {
            if (!point.HasPosition && solver.PlaceOf(point.Id) is { } place)
                point = point with { North = place.North, East = place.East };
            if (point.Height is null && solver.HeightOf(point.Id) is { } height)
            {
                double? sd = sights[point.Id].Select(sight => sight.SdHeightDifference).FirstOrDefault();
                point = point with { Height = height, SdHeight = sd };
            }

            return point with
            {
                Code = point.Code ?? sights[point.Id].Select(sight => sight.Code).FirstOrDefault(code => code is not null),
                Warnings = point.Warnings ?? (point.Source == "computed" ? sights[point.Id].FirstOrDefault()?.Warnings : null),
            };
        }
    }

    /// <summary>The file's own statements. One that only repeats or completes an earlier one is not another point.</summary>
    public static List<BookPoint> Stated(FieldBook book)
    {
        var points = new List<BookPoint>();
        var latest = new Dictionary<string, int>();
        var seen = new HashSet<(string, double?, double?, double?, string?)>();
        foreach (BookPoint point in book.Points.Where(
            point => seen.Add((point.Id, point.North, point.East, point.Height, point.Code))))
        {
            if (latest.TryGetValue(point.Id, out int index) && points[index] is var old && Agree(old.North, point.North)
                && Agree(old.East, point.East) && Agree(old.Height, point.Height)
                && (old.Code ?? point.Code) == (point.Code ?? old.Code))
            {
                points[index] = old with
                {
                    North = old.North ?? point.North,
                    East = old.East ?? point.East,
                    Height = old.Height ?? point.Height,
                    Code = old.Code ?? point.Code,
                };
            }
            else
            {
                latest[point.Id] = points.Count;
                points.Add(point);
            }
        }

        return points;
    }

    private static bool Agree(double? one, double? other) => one is null || other is null || one == other;
}
