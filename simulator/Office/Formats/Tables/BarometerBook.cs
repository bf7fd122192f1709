using System.Globalization;
using System.Text.RegularExpressions;
using Alidade.Numerics;
using Alidade.Simulator.Files;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;

namespace Alidade.Simulator.Office.Formats;

/// <summary>
/// A typed barometer book with a row a reading. Each stretch between two known heights is typed into the core as one loop.
/// </summary>
internal sealed partial class BarometerBook(Sheet sheet)
{
    // Any pressure is a pressure in hPa too, but above this it is not one in mmHg.
    private const double HighestMmHg = 825;

    private readonly FieldBook _book = sheet.Book;
    private readonly Dictionary<string, double> _heights = [];

    public static void Read(Sheet sheet) => new BarometerBook(sheet).Read();

    private static string Pair(string key, double? value) => value is null ? "" : $" {key}={Words.Number(value, 0, 6)}";

    // That the core has no calibration says nothing of the user's barometer.
    private static string? WarningsOf(SerialRecord height) =>
        height.Values.GetValueOrDefault("warn")?.Split(',').Except(["uncalibrated", "manual"]).ToArray() is [_, ..] words
            ? string.Join(',', words)
            : null;

    [GeneratedRegex(@"^(?<date>.*[ T])?(?<clock>[0-9]{1,2}:[0-9]{2}.*)$")]
    private static partial Regex DateAndClock();

    private void Read()
    {
        _book.Format = "barometer book";
        List<Reading> readings = [.. sheet.Rows.Select(ReadingOf)];
        if (!_heights.ContainsKey(readings[0].Id))
            throw readings[0].Row.Error("the first reading needs a known height. Give it in a column called height.");
        for (int start = 0, end; start < readings.Count - 1; start = end)
        {
            end = readings.FindIndex(start + 1, reading => _heights.ContainsKey(reading.Id));
            bool isClosed = end > 0;
            end = isClosed ? end : readings.Count;
            if (end > start + 1)
                Reduce(readings[start], readings[(start + 1)..end], isClosed ? readings[end] : null);
        }

        int[] drifting =
            [.. _book.Pointings.Where(height => height.Warnings?.Contains("drift") == true).Select(height => height.Line)];
        if (drifting.Length > 0)
        {
            _book.Note($"The heights in these lines hold the weather's drift: {Words.List(drifting)}. "
                + "Give every reading its time, and end on a known height.");
        }
    }

    private Reading ReadingOf(TableRow row)
    {
        string id = sheet.Text(row, Column.Id)
            ?? throw row.Error("the reading names no point. Give it a name, or delete the row.");
        if (TableBook.PointOf(sheet, row, id) is { } point)
        {
            _book.Points.Add(point);
            if (point.Height is { } height && !_heights.TryAdd(id, height) && _heights[id] != height)
                throw row.Error($"point {Words.Quoted(id)} has another height further up. Correct one of them.");
        }

        string unit = sheet.Columns.UnitOf(Column.Pressure) is { Length: > 0 } stated ? stated : sheet.Options.PressureUnit ?? "";
        double hpa = sheet.WithUnit(row, Column.Pressure, unit, text => Units.ParsePressure(text, PressureUnit.Hpa))
            ?? throw row.Error("the reading has no pressure. Give it, or delete the row.");
        if (unit.Length == 0 && !sheet.HasOwnUnit(row, Column.Pressure) && hpa is <= HighestMmHg or > 1100)
        {
            throw row.Error("the unit of the pressure is ambiguous. Add --pressure-unit hPa, mmHg, inHg, Pa or kPa, "
                + "or end the column's name in the unit, as in pressure_hpa.");
        }

        double? celsius = sheet.WithUnit(row, Column.Temperature, sheet.Columns.UnitOf(Column.Temperature), Units.ParseCelsius);
        return new Reading(row, id, hpa, celsius, sheet.Number(row, Column.Humidity), Minutes(row));
    }

    /// <summary>Since any one moment.</summary>
    private double? Minutes(TableRow row)
    {
        if (sheet.Columns.NameOf(Column.Time) == "minutes" || sheet.Columns.UnitOf(Column.Time) == "min")
            return sheet.Number(row, Column.Time);
        if (sheet.Text(row, Column.Time) is not { } text)
            return null;

        // A date in another order could be day or month first, and a loop seldom needs it.
        Match parts = DateAndClock().Match(text);
        string date = parts.Groups["date"].Value is [_, _, _, _, '-', ..] iso ? iso : "2000-01-01 ";
        return parts.Success && DateTime.TryParse(
            date + parts.Groups["clock"].Value, CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal, out DateTime time)
            ? (time - DateTime.UnixEpoch).TotalMinutes
            : throw row.Error($"the time {Words.Quoted(text)} cannot be read. Write it like 14:30, or call the column minutes.");
    }

    private void Reduce(Reading start, List<Reading> points, Reading? close)
    {
        List<Reading> all = close is null ? [start, .. points] : [start, .. points, close];
        bool isTimed = all.All(reading => reading.Minutes is not null);
        if (isTimed && all.Zip(all.Skip(1)).FirstOrDefault(pair => pair.Second.Minutes < pair.First.Minutes).Second is { } early)
            throw early.Row.Error(
                "the time is before the one above. Correct it, or over midnight write it like 2026-05-31 00:10.");

        // Names stay here, since a book's may be longer than the instrument takes.
        var bench = new Bench(RigSpec.Precision, seed: 1) { KeepsTranscript = false };
        Type(start, "baro start id=start" + Pair("height", _heights[start.Id]));
        foreach ((int index, Reading point) in points.Index())
            Type(point, $"baro point id={index}" + Elapsed(point));
        if (close is not null && (isTimed || close.Id != start.Id))
            Type(close, "baro close"
                + (close.Id == start.Id ? "" : " id=end" + Pair("height", _heights[close.Id])) + Elapsed(close));

        var loop = new BookSetup(start.Id) { IsBarometric = true, Line = start.Row.Line };
        _book.Setups.Add(loop);
        foreach (SerialRecord found in bench.Must("baro list").All("baro-height"))
        {
            Reading point = points[int.Parse(found.Text("id"), CultureInfo.InvariantCulture)];
            loop.Pointings.Add(new BookPointing(point.Id)
            {
                HeightDifference = found.Has("height") ? found.Number("height") - _heights[start.Id]
                    : throw point.Row.Error(
                        "this gives no height without the air's temperature. Add a column called temperature."),
                SdHeightDifference = found.Has("sd_height") ? found.Number("sd_height") : null,
                Warnings = WarningsOf(found),
                Code = sheet.Text(point.Row, Column.Code),
                Line = point.Row.Line,
            });
        }

        string Elapsed(Reading reading) => Pair("minutes", isTimed ? reading.Minutes - start.Minutes : null);

        void Type(Reading reading, string command)
        {
            Reply reply = bench.Send(
                command + Pair("pressure", reading.Hpa) + Pair("temp", reading.Celsius) + Pair("humidity", reading.Humidity));
            if (reply.Error is { } error)
                throw reading.Row.Error(error.Text);
        }
    }

    private sealed record Reading(TableRow Row, string Id, double Hpa, double? Celsius, double? Humidity, double? Minutes);
}
