using Alidade.Simulator.Files;
using Alidade.Simulator.Office.Gama;

namespace Alidade.Simulator.Office.Adjustment;

/// <summary>The adjusted points as a table, in metres and degrees.</summary>
public static class AdjustedCsv
{
    public static string Write(AdjustmentResult result)
    {
        GamaAxes? axes = result.Network.HasOwnAxes ? result.Network.Axes : null;
        var rows = new List<string[]>
        {
            (string[])[
                "id", "north", "east", "height", "sd_north", "sd_east", "sd_height",
                .. axes == null ? [] : (string[])["x", "y", "z", "sd_x", "sd_y", "sd_z"],
                "ellipse_major", "ellipse_minor", "ellipse_bearing_deg", "status", "code",
            ],
        };
        foreach (AdjustedPoint point in result.Points)
        {
            rows.Add([
                PointCsv.AsText(point.Id), Length(point.North), Length(point.East), Length(point.Height),
                Sd(point.SdNorth), Sd(point.SdEast), Sd(point.SdHeight), .. axes == null ? [] : InAxes(point, axes),
                Sd(point.Ellipse?.Major), Sd(point.Ellipse?.Minor), Words.Number(point.Ellipse?.Bearing, 6, 6), Status(point),
                PointCsv.AsText(point.Code ?? ""),
            ]);
        }

        return PointCsv.Table(rows);
    }

    internal static string Status(AdjustedPoint point) => (point.North.HasValue, point.Height.HasValue) switch
    {
        (true, true) when point.PlaneRole != point.HeightRole =>
            $"position {Word(point.PlaneRole)} height {Word(point.HeightRole)}",
        (true, _) => Word(point.PlaneRole),
        _ => Word(point.HeightRole),
    };

    private static string Word(GamaRole role) =>
        role == GamaRole.Fixed ? "fixed" : role == GamaRole.Adjusted ? "adjusted" : role == GamaRole.Constrained ? "datum"
            : "given";

    private static string[] InAxes(AdjustedPoint point, GamaAxes axes)
    {
        (double x, double y) = axes.FromGrid(point.North ?? 0, point.East ?? 0);
        return
        [
            point.North == null ? "" : Length(x), point.North == null ? "" : Length(y), Length(point.Height),
            Sd(axes.XIsNorthing ? point.SdNorth : point.SdEast), Sd(axes.XIsNorthing ? point.SdEast : point.SdNorth),
                Sd(point.SdHeight),
        ];
    }

    private static string Length(double? metres) => Words.Number(metres, 6, 6);

    private static string Sd(double? metres) => Words.Number(metres, 7, 7);
}
