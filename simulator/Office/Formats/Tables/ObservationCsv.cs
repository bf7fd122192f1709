using System.Globalization;
using Alidade.Simulator.Files;

namespace Alidade.Simulator.Office.Formats;

/// <summary>A row for each pointing, in file order and as observed. It reads back as a typed field book.</summary>
internal static class ObservationCsv
{
    private static readonly string[] Header =
    [
        "station", "target", "hz_deg", "zenith_deg", "slope_m", "horizontal_m", "rise_m", "hi_m", "ht_m", "upper_m", "middle_m",
        "lower_m", "face", "code", "time", "setup", "backsight", "orientation_deg", "warn",
    ];

    public static string Write(FieldBook book)
    {
        BookSetup[] setups = [.. book.Setups.Where(setup => !setup.IsBarometric && setup.Pointings.Count > 0)];
        if (setups.Length == 0)
            book.Note("The file holds no pointings, so the table has no rows. --to csv lists its points.");
        else if (book.Points.Count > 0 || book.Setups.Any(setup => setup.IsBarometric))
            book.Note("obs-csv cannot hold coordinates or barometric heights. --to csv lists them.");
        return PointCsv.Table(
            setups.SelectMany((setup, index) => setup.Pointings.Select(sight => Row(setup, index + 1, sight))).Prepend(Header));
    }

    public static string Time(DateTime? time) => time?.ToString("yyyy-MM-ddTHH:mm:ss.FFFK", CultureInfo.InvariantCulture) ?? "";

    private static string[] Row(BookSetup setup, int number, BookPointing sight) =>
    [
        PointCsv.AsText(setup.Station), PointCsv.AsText(sight.Target), Words.Number(sight.Hz, 6, 8),
            Words.Number(sight.Zenith, 6, 8),
        .. new[]
        {
            sight.SlopeDistance, sight.HorizontalDistance, sight.HeightDifference, setup.InstrumentHeight, sight.TargetHeight,
            sight.Upper, sight.Middle, sight.Lower,
        }.Select(metres => Words.Number(metres, 4, 6)),
        sight.Zenith is null ? "" : sight.IsFaceTwo ? "2" : "1", PointCsv.AsText(sight.Code ?? ""), Time(sight.Time), $"{number}",
        PointCsv.AsText(setup.Backsight ?? ""), Words.Number(setup.Orientation, 6, 8), PointCsv.AsText(sight.Warnings ?? ""),
    ];
}
