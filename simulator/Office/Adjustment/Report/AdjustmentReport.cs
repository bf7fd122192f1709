using System.Net;
using System.Text;
using Alidade.Networks;
using Alidade.Simulator.Files;
using Alidade.Simulator.Office.Gama;

namespace Alidade.Simulator.Office.Adjustment.Report;

/// <summary>An adjustment as one HTML file that loads nothing from elsewhere.</summary>
public static class AdjustmentReport
{
    // A browser lays out only the parts of a table that are open.
    private const int RowsAPart = 500;

    private static readonly string[] ObservationHeads = ["Kind", "Points", "Line", "Observed", "σ", "Residual", "r", "w"];

    /// <param name="name">What was adjusted, such as the file's name.</param>
    public static string Html(AdjustmentResult result, string name)
    {
        var page = new StringBuilder($"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <title>Adjustment of {Text(name)}</title><link rel="icon" href="data:,">
            <style>{Resource("report.css")}</style></head><body>
            <h1>Adjustment of {Text(name)}</h1>
            <p class="soft description">{Text(result.Network.Description)}</p>
            """);
        AddSummary(page, result);
        if (NetworkDrawing.Draw(result) is { } drawing)
        {
            page.Append($"""
                <h2>Network</h2><figure>{drawing}<div class="buttons" hidden><button data-factor="2" aria-label="Zoom in">+</button>
                <button data-factor="0.5" aria-label="Zoom out">−</button> <button data-factor="0">Reset</button></div>
                <figcaption>Squares are fixed points and green dots a free network's datum. Blue: standard ellipses. Orange: deviations in height.
                Red: suspect observations. Pale lines are checked by nothing. Double-click to zoom in for more names; drag to move.</figcaption></figure>
                """);
        }

        if (result.Suspects.Count > 0)
        {
            page.Append(
                $"<h2>Suspect observations</h2><p class=\"soft\">Those with w beyond {AdjustedObservation.SuspectBeyond}, the worst first. ")
                .Append("One gross error raises its neighbours too, so correct or remove the first and adjust again. ")
                .Append("One sound observation in a thousand is listed by chance.</p>");
            AddTable(page, ObservationHeads, [.. result.Suspects.Select(Row)]);
        }

        AddPoints(page, result);
        page.Append(
            "<h2>Observations</h2><p class=\"soft\">Metres and clockwise degrees. The residual is adjusted less observed; r is the ")
            .Append("redundancy number, from 0 for unchecked to 1; w is the residual over its own standard deviation.</p>");
        AddTable(page, ObservationHeads, [.. result.Observations.Select(Row)]);
        return page.Append("<script>").Append(Resource("report.js")).Append("</script></body></html>\n").ToString();
    }

    private static string Text(string text) => WebUtility.HtmlEncode(text);

    private static string Number(double? value, int decimals) => Words.Number(value, decimals, decimals);

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(AdjustmentReport).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    private static void AddSummary(StringBuilder page, AdjustmentResult result)
    {
        AdjustedPoint? weakest = result.Points.Where(point => point.Ellipse != null).MaxBy(point => point.Ellipse!.Major);
        AdjustedPoint? lowest = result.Points.Where(point => point.SdHeight > 0).MaxBy(point => point.SdHeight);
        (string Label, object? Value)[] figures =
        [
            ("Points", result.Points.Count), ("Observations", result.Equations), ("Degrees of freedom", result.DegreesOfFreedom),
            ("Datum defect", result.Defect), ("Suspect", result.Suspects.Count),
            ($"Largest ellipse: {weakest?.Id}", weakest == null ? null : $"{weakest.Ellipse!.Major * 1000:F1} mm"),
            ($"Largest σ height: {lowest?.Id}", lowest == null ? null : $"{lowest.SdHeight * 1000:F1} mm"),
        ];
        page.Append("<dl class=\"figures\">")
            .AppendJoin("", figures.Where(each => each.Value != null)
            .Select(each => $"<div><dt>{Text(each.Label)}</dt><dd>{each.Value}</dd></div>"))
            .Append("</dl>");
        string mood = result.Test is not { } test ? "" : test.Passed ? " good" : test.Ratio > test.Upper ? " bad" : "";
        page.Append("<p class=\"verdict").Append(mood).Append("\">").Append(Text(Wording.Verdict(result))).Append("</p>");
        if (result.Notes.Count > 0)
            page.Append("<ul>").AppendJoin("", result.Notes.Select(note => $"<li>{Text(note)}</li>")).Append("</ul>");
    }

    private static void AddPoints(StringBuilder page, AdjustmentResult result)
    {
        GamaAxes axes = result.Network.Axes;
        List<(string Head, Func<AdjustedPoint, double?> Value, int Decimals)> columns =
        [
            ("North", point => point.North, 4), ("East", point => point.East, 4), ("Height", point => point.Height, 4),
            ("σ north", point => point.SdNorth * 1000, 1), ("σ east", point => point.SdEast * 1000, 1),
                ("σ height", point => point.SdHeight * 1000, 1),
            ("Major", point => point.Ellipse?.Major * 1000, 1), ("Minor", point => point.Ellipse?.Minor * 1000, 1),
            ("Bearing", point => point.Ellipse?.Bearing, 1),
        ];
        if (axes.XSign < 0 || axes.YSign < 0)
        {
            (double X, double Y)? Own(AdjustedPoint point) =>
                point is { North: { } north, East: { } east } ? axes.FromGrid(north, east) : null;
            columns.InsertRange(0, [("x", point => Own(point)?.X, 4), ("y", point => Own(point)?.Y, 4)]);
        }

        columns.RemoveAll(column => result.Points.All(point => column.Value(point) == null));
        page.Append(
            "<h2>Points</h2><p class=\"soft\">Coordinates in metres; standard deviations and the ellipse's half axes in millimetres, ")
            .Append(result.IsScaled ? "scaled by the residuals (a posteriori)."
            : "from the observations' stated deviations (a priori).").Append("</p>");
        AddTable(
            page, ["Point", "Status", .. columns.Select(column => column.Head)],
            [.. result.Points.Select(point => Row("",
                [point.Id, AdjustedCsv.Status(point), .. columns.Select(each => Number(each.Value(point), each.Decimals))]))]);
    }

    private static string Row(AdjustedObservation adjusted)
    {
        GamaObservation observed = adjusted.Observed;
        bool isAngle = ObservationEquation.IsAngular(observed.Kind);
        string[] given =
        [
            Wording.Name(observed.Kind), Wording.Ends(observed), observed.Line > 0 ? $"{observed.Line}" : "",
            isAngle ? Number(observed.Value, 6) + "°" : Number(observed.Value, 4), Wording.Small(observed.Kind, observed.Sd),
        ];
        return adjusted.LeftOut is { } reason
            ? Row("soft", given) + $"<td colspan=\"3\">left out: {Text(reason)}"
            : Row(
                adjusted.IsSuspect ? "bad" : "",
                [.. given, Wording.Small(observed.Kind, adjusted.Residual), Number(adjusted.Redundancy, 2),
                    Number(adjusted.Standardised, 1)]);
    }

    private static string Row(string style, string[] cells) =>
        (style == "" ? "<tr>" : $"<tr class=\"{style}\">") + string.Concat(cells.Select(cell => $"<td>{Text(cell)}"));

    private static void AddTable(StringBuilder page, string[] heads, string[] rows)
    {
        for (int first = 0; first < rows.Length; first += RowsAPart)
        {
            int end = Math.Min(first + RowsAPart, rows.Length);
            bool folds = rows.Length > RowsAPart;
            page.Append(
                folds ? $"<details{(first == 0 ? " open" : "")}><summary>{first + 1} to {end} of {rows.Length}</summary>" : "")
                .Append("<div class=\"scroll\"><table><thead><tr><th>").AppendJoin("<th>", heads).Append("<tbody>\n")
                .AppendJoin('\n', rows[first..end]).Append("</table></div>").Append(folds ? "</details>\n" : "\n");
        }
    }
}
