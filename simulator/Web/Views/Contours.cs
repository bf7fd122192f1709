namespace Alidade.Simulator.Web;

/// <param name="IsIndex">Drawn heavier, and labelled.</param>
internal sealed record ContourView(double Height, bool IsIndex, double[] North, double[] East);

/// <summary>The plan's layer of contour lines.</summary>
internal static class Contours
{
    /// <summary>None yet: the page draws whatever lines this gives for the job's points.</summary>
    public static IReadOnlyList<ContourView> Of(JobView job) => [];
}
