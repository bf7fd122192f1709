using Alidade.Simulator.Files;
using Alidade.Simulator.Office.Mapping;

namespace Alidade.Simulator.Web;

/// <summary>The plan's contour lines, which are those that <c>alidade map</c> draws.</summary>
internal static class Contours
{
    public static IEnumerable<object> Of(JobView job)
    {
        try
        {
            var plan = new Plan(job.Points.Where(point => point is { North: not null, East: not null })
                .OrderBy(point => job.Order.PlaceOf(point.Id))
                .Select(point => new MapPoint(point.Id, point.North!.Value, point.East!.Value, point.Height, point.Code)));
            return plan.Contours.Select(line =>
                new { line.Height, line.IsIndex, path = line.Path.Select(at => new { at.North, at.East }) });
        }
        catch (InputException)
        {
            // Points that give no surface are still worth showing.
            return [];
        }
    }
}
