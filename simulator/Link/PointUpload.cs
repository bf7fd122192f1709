using System.Globalization;
using Alidade.Instrument;
using Alidade.Simulator.Files;
using Alidade.Simulator.Office;

namespace Alidade.Simulator.Link;

/// <summary>Sends control points to the open job.</summary>
public static class PointUpload
{
    private const double SameMetres = 0.001;
    private const double LargestMetres = 1e8;

    /// <summary>One point a name, each fit to send. Stated coordinates come before those that an instrument computed.</summary>
    public static IReadOnlyList<BookPoint> Choose(IEnumerable<BookPoint> points, Action<string> say)
    {
        var chosen = new List<BookPoint>();
        var unplaced = new List<string>();
        foreach (IGrouping<string, BookPoint> name in points.GroupBy(point => point.Id.Trim()))
        {
            BookPoint[] placed = [.. name.Where(point => point is { North: not null, East: not null })];
            BookPoint[] stated = [.. placed.Where(point => !point.IsMeasured)];
            if ((stated.FirstOrDefault(point => point.Height is not null) ?? stated.FirstOrDefault()
                ?? placed.LastOrDefault()) is not { } best)
            {
                unplaced.Add(name.Key);
                continue;
            }

            if (stated.FirstOrDefault(point => Differ(point, best)) is { } other)
                throw new InputException(
                    $"Point {name.Key} has two sets of coordinates{Where(best, other)}. Remove one. Nothing was sent.");
            RequireName(name.Key, $"A point's name{Where(best)}", "Rename it. Nothing was sent.");
            if (best.Code?.Trim() is { Length: > 0 } code)
                RequireName(code, $"The code of point {name.Key}{Where(best)}", "Shorten it. Nothing was sent.");
            if (new[] { best.North, best.East, best.Height }.Any(value => !(Math.Abs(value ?? 0) <= LargestMetres)))
                throw new InputException($"Point {name.Key}{Where(best)} has a coordinate beyond 100,000 km. Nothing was sent.");
            chosen.Add(best with { Id = name.Key });
        }

        if (unplaced.Count > 0)
            say($"Left out {unplaced.Count} points that have no north and east: {Words.List(unplaced)}.");
        return chosen.Count > 0 ? chosen : throw new InputException("The file has no point with north and east.");
    }

    /// <summary>Gives the names that the job already has with other values. They are left as they are unless replaced.</summary>
    public static IReadOnlyList<string> Send(
        Conversation link, IReadOnlyList<BookPoint> points, bool replace, TransferProgress? progress = null)
    {
        var taken = new List<string>();
        foreach ((int index, BookPoint point) in points.Index())
        {
            string values = Metres("north", point.North) + Metres("east", point.East) + Metres("height", point.Height)
                + (point.Code?.Trim() is { Length: > 0 } code ? Conversation.Closing("code", code) + " " : "")
                + Conversation.Closing("id", point.Id);
            Reply reply = link.Ask("point add " + values);
            if (reply.Error?.Code == "exists")
            {
                taken.Add(point.Id);
                reply = replace ? link.Ask("point add replace=yes " + values) : reply;
            }

            if (reply.Error is { Code: not "exists" } error)
                throw new InputException(
                    $"The instrument refused point {point.Id}, after {index} of {points.Count}: {error.Text}");
            progress?.Invoke(index + 1, points.Count);
        }

        return taken;
    }

    internal static void RequireName(string name, string what, string advice)
    {
        if (name.Length is 0 or > PointNames.MaxLength || name.Any(char.IsControl) || name != name.Trim())
            throw new InputException($"{what} must be 1 to {PointNames.MaxLength} printable characters. {advice}");
    }

    // With its unit, or an instrument set to feet would take it for feet.
    private static string Metres(string key, double? value) =>
        value is { } metres ? string.Create(CultureInfo.InvariantCulture, $"{key}={metres:0.######}m ") : "";

    private static bool Differ(BookPoint a, BookPoint b) =>
        new[] { a.North - b.North, a.East - b.East, a.Height - b.Height }.Any(
            difference => Math.Abs(difference ?? 0) > SameMetres);

    private static string Where(params BookPoint[] points) => points[0].Line == 0 ? ""
        : $" (line {string.Join(" and ", points.Select(point => point.Line).Order())})";
}
