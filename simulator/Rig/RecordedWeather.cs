using System.Globalization;
using Alidade.Simulator.Files;

namespace Alidade.Simulator.Rig;

/// <summary>A weather station's table of time, pressure and, if it has them, air temperature and humidity.</summary>
internal sealed class RecordedWeather : Weather
{
    private const double MinutesADay = 1440;
    private static readonly string[] ClockNames =
        ["time", "timestamp", "datetime", "hhmm", "utc", "mst", "pst", "cst", "est", "hst"];
    private static readonly string[] Gaps = ["", "-", "na", "n/a", "#n/a", "nan", "null"];
    private static readonly (string Unit, double Hpa)[] Units =
        [("pa", 0.01), ("kpa", 10), ("mmhg", 1.333224), ("inhg", 33.8639)];

    private readonly Polyline _pressure, _celsius, _humidity;
    private readonly double _lengthMinutes;

    private RecordedWeather(Table table, double[] minutes, double referenceHeight)
        : base(referenceHeight, TimeSpan.FromMinutes(minutes[0] % MinutesADay))
    {
        _lengthMinutes = minutes[^1] - minutes[0];
        int pressure = PressureColumn(table.Header);
        int celsius = Find(table.Header, "air temp") is >= 0 and int air ? air : Find(table.Header, "temperature", "temp c");
        double hpaPerUnit = Units.FirstOrDefault(unit => HasWord(pressure, unit.Unit), ("hpa", 1)).Item2;
        bool fahrenheit = HasWord(celsius, "f") || HasWord(celsius, "degf");
        _pressure = Series(pressure, "pressure in hPa", 300, 1100, value => value * hpaPerUnit, null);
        _celsius = Series(celsius, "air temperature in °C", -60, 60, value => fahrenheit ? (value - 32) / 1.8 : value, 15);
        _humidity = Series(Find(table.Header, "humidity"), "humidity in per cent", 0, 105, value => value, 50);

        bool HasWord(int column, string word) =>
            column >= 0 && table.Header[column].Replace(" h pa", " hpa").Replace(" k pa", " kpa").Split(' ').Contains(word);

        Polyline Series(int column, string what, double low, double high, Func<double, double> convert, double? otherwise)
        {
            var points = new List<(double, double)>();
            for (int i = 0; column >= 0 && i < minutes.Length; i++)
            {
                // Loggers mark a missing value with a number such as -7999.
                TableRow row = table.Rows[i];
                if (Gaps.Contains(row[column], StringComparer.OrdinalIgnoreCase) || row.Number(column, what) <= -999)
                    continue;
                double value = convert(row.Number(column, what));
                if (value < low || value > high)
                    throw row.Error($"the {what} is {value:G6}, not {low} to {high}. Correct it, or put its unit in the header.");
                points.Add((minutes[i] - minutes[0], value));
            }

            if (points.Count == 0)
                points.Add((0, otherwise ?? throw table.Rows[0].Error($"no row from here on has a {what}.")));
            return new Polyline(points);
        }
    }

    public static RecordedWeather Read(string path, double referenceHeight)
    {
        Table table = Table.Read(
            path,
            names => TimeColumn(names) >= 0 && PressureColumn(names) >= 0 && TimeColumn(names) != PressureColumn(names),
            "a column named time or minutes and one named pressure");
        double[] minutes = ReadMinutes(table);
        return minutes.Length > 1 && minutes[^1] > minutes[0]
            ? new RecordedWeather(table, minutes, referenceHeight)
            : throw new InputException($"{path} needs rows at two or more times.");
    }

    protected override Air AtStation(double minutes)
    {
        double at = Math.Abs(Math.IEEERemainder(minutes, 2 * _lengthMinutes));
        return new Air(_pressure.At(at), _celsius.At(at), Math.Min(_humidity.At(at), 100));
    }

    private static double[] ReadMinutes(Table table)
    {
        int column = TimeColumn(table.Header);
        bool isElapsed = table.Header[column].StartsWith("minute", StringComparison.Ordinal);
        double[] minutes = new double[table.Rows.Count];
        double days = 0;
        for (int i = 0; i < minutes.Length; i++)
        {
            TableRow row = table.Rows[i];
            minutes[i] = isElapsed ? row.Number(column, "time") : ClockMinutes(row, column) + (days * MinutesADay);
            if (i == 0 || minutes[i] >= minutes[i - 1])
                continue;
            if (isElapsed || minutes[i - 1] - minutes[i] is < MinutesADay / 2 or > MinutesADay)
                throw row.Error($"the time {row[column]} is before that of the row above. Sort the rows, earliest first.");
            days++;
            minutes[i] += MinutesADay;
        }

        return minutes;
    }

    /// <summary>From 830, 08:30, or an ISO date and time. Other dates are refused, since 01/02 reads two ways.</summary>
    private static double ClockMinutes(TableRow row, int column)
    {
        string text = row[column];
        if (!text.Contains(':'))
        {
            double hhmm = row.Number(column, "time");
            if (double.IsInteger(hhmm) && hhmm is >= 0 and <= 2400 && hhmm % 100 < 60)
                return (Math.Floor(hhmm / 100) * 60) + (hhmm % 100);
        }
        else if (text.IndexOf(':') <= 2 && TimeOnly.TryParse(text, CultureInfo.InvariantCulture, out TimeOnly time))
        {
            return time.ToTimeSpan().TotalMinutes;
        }
        else if (text.IndexOf('-') == 4
            && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out DateTimeOffset at))
        {
            return TimeSpan.FromTicks(at.UtcTicks).TotalMinutes;
        }

        throw row.Error($"'{text}' is not a time. Write 830, 08:30 or 2018-10-18 08:30, or name the column minutes.");
    }

    private static int TimeColumn(IReadOnlyList<string> names)
    {
        int clock = names.ToList().FindIndex(name => name.Split(' ').Any(ClockNames.Contains));
        return clock >= 0 || names.Contains("hour") ? clock : names.ToList().FindIndex(name => name is "minute" or "minutes");
    }

    private static int PressureColumn(IReadOnlyList<string> names) =>
        Find(names, "station pressure") is >= 0 and int station ? station : Find(names, "pressure", "hpa", "mbar");

    private static int Find(IReadOnlyList<string> names, params string[] parts) =>
        names.ToList().FindIndex(name => parts.Any(part => name.Replace(" ", "").Contains(part.Replace(" ", ""))));
}
