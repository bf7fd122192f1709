using System.Globalization;
using System.Text.RegularExpressions;
using Alidade.Numerics;
using Alidade.Simulator.Files;
using Alidade.Survey.Photo;
using CsvHelper;

namespace Alidade.Simulator.Office.Photo;

/// <param name="Warnings">Its cameras' warning words, and <c>height-check</c> where its two heights disagree.</param>
public sealed record PhotoRow(string Id, string Code, PhotoPoint Point, string[] Warnings);

/// <summary>A table of image coordinates, one point a row, and the points that they give.</summary>
public sealed partial class PhotoBook
{
    public const string HeightWarning = "height-check";
    private const int MostProblems = 10, MostRows = 100_000;

    // 68° from the axis. More is no pinhole picture, and mostly means pixels.
    private const double WidestTangent = 2.5;

    private readonly Dictionary<string, int> _columns = [];
    private readonly Dictionary<(string, string), PhotoPair> _pairs = [];
    private readonly PhotoStations _stations;
    private readonly PhotoOptions _options;

    private PhotoBook(PhotoStations stations, PhotoOptions options) => (_stations, _options) = (stations, options);

    /// <exception cref="InputException">It names every row that has no answer, up to ten.</exception>
    public static List<PhotoRow> Solve(string path, PhotoStations stations, PhotoOptions options, List<string> notes)
    {
        byte[] bytes = TextFile.ReadBytes(path, TextFile.DefaultLimitBytes);
        if (options.CodePage is null && TextFile.UnicodeOf(bytes) is null)
            notes.Add($"{path} is not Unicode, and was read as Windows-1252. If its names come out wrong, add --code-page.");
        Table table = Table.Find(
            TextFile.Lines(bytes, path, options.CodePage),
            path,
            header => header.Select(Meaning).ToHashSet() is var has && has.IsSupersetOf(["id", "x1", "y1"])
                && (has.Contains("parallax") || has.IsSupersetOf(["x2", "y2"])))
            ?? throw new InputException($"{path} needs a header with id, x1 and y1, and either x2 and y2 or parallax.");
        var book = new PhotoBook(stations, options);
        book.TakeHeader(table, path);
        if (table.Rows.Count is 0 or > MostRows)
            throw new InputException($"{path} has {table.Rows.Count} rows below its header. It needs 1 to {MostRows:N0}.");
        List<PhotoRow> rows = [];
        List<string> problems = [];
        foreach (TableRow row in table.Rows.TakeWhile(_ => problems.Count < MostProblems))
        {
            try
            {
                rows.Add(book.Solve(row));
            }
            catch (RefusalException refusal)
            {
                problems.Add(row.Error($"point {Words.Quoted(book.Text(row, "id"))}: {refusal.Message}.").Message);
            }
        }

        return problems.Count == 0 ? rows : throw new InputException(string.Join('\n', problems));
    }

    public static string Csv(IEnumerable<PhotoRow> rows)
    {
        using var text = new StringWriter();
        text.Write("id,north,east,height,sd_north,sd_east,sd_height,height_check,sd_height_check,code,source,warn\r\n");
        using var csv = new CsvWriter(text, CultureInfo.InvariantCulture);
        foreach ((string id, string code, PhotoPoint p, string[] warnings) in rows)
        {
            double[] numbers = [p.North, p.East, p.Height, p.SdNorth, p.SdEast, p.SdHeight, p.HeightCheck, p.SdHeightCheck];
            csv.WriteField((string[])
            [
                PointCsv.AsText(id), .. numbers.Select(number => Maybe.Has(number) ? Words.Number(number, 4, 4) : ""),
                PointCsv.AsText(code), "photo", string.Join(',', warnings),
            ]);
            csv.NextRecord();
        }

        csv.Flush();
        return text.ToString();
    }

    private static string Meaning(string header) => UnitAtEnd().Replace(header, "").Replace(" ", "") switch
    {
        "point" or "name" or "pointid" or "no" => "id",
        "x" or "xleft" or "leftx" => "x1",
        "y" or "yleft" or "lefty" => "y1",
        "xright" or "rightx" => "x2",
        "yright" or "righty" => "y2",
        "left" => "photo1",
        "right" => "photo2",
        "p" => "parallax",
        "description" => "code",
        var name => name,
    };

    [GeneratedRegex(" (in )?(?<unit>mm|px|pixels?)$")]
    private static partial Regex UnitAtEnd();

    private void TakeHeader(Table table, string path)
    {
        InputException Error(string problem) => new($"{path}, line {table.HeaderLine}: {problem}");
        foreach ((int index, string header) in table.Header.Index())
        {
            string name = Meaning(header), unit = UnitAtEnd().Match(header).Groups["unit"].Value;
            if (name is not ("id" or "code" or "photo1" or "photo2" or "x1" or "y1" or "x2" or "y2" or "parallax"))
                continue;
            if (!_columns.TryAdd(name, index))
                throw Error($"two columns mean {name}. Delete or rename one.");
            if (unit != "" && (unit == "mm") != (_options.Pixels is null))
            {
                throw Error(unit == "mm" ? $"{name} is in millimetres. Leave out --pixel."
                    : $"{name} is in pixels. Add --pixel and --centre.");
            }
        }

        if (!(_columns.ContainsKey("photo1") && _columns.ContainsKey("photo2"))
            && (_stations.Names.Count != 2 || _columns.ContainsKey("photo1") || _columns.ContainsKey("photo2")))
        {
            throw Error($"add the columns photo1 and photo2, to say which two each row is from: {Words.List(_stations.Names)}.");
        }
    }

    private string Text(TableRow row, string column) =>
        _columns.TryGetValue(column, out int index) ? PointCsv.FromText(row[index]) : "";

    private PhotoRow Solve(TableRow row)
    {
        double Number(string column) => row.Number(_columns[column], column);
        string PhotoOf(int i) => _columns.ContainsKey($"photo{i}") ? Text(row, $"photo{i}") : _stations.Names[i - 1];
        (string id, string first, string second) = (Text(row, "id"), PhotoOf(1), PhotoOf(2));
        if (id == "")
            throw row.Error("the point has no name. Give it one, or delete the row.");
        if (new[] { first, second }.Except(_stations.Names).FirstOrDefault() is { } unknown)
            throw row.Error($"there is no photograph {Words.Quoted(unknown)}. Those known are: {Words.List(_stations.Names)}.");
        bool hasSecond = Text(row, "x2") + Text(row, "y2") != "";
        if (hasSecond == (Text(row, "parallax") != "")
            || (hasSecond && !(_columns.ContainsKey("x2") && _columns.ContainsKey("y2"))))
            throw row.Error($"point {Words.Quoted(id)} needs either x2 and y2, or a parallax. Give just one of the two.");

        if (!_pairs.TryGetValue((first, second), out PhotoPair? pair))
        {
            _pairs[(first, second)] = pair =
                new(_stations.CameraOf(first), _stations.CameraOf(second), _options.SdImageMm, _stations.Refraction);
        }

        (double x1, double y1) = InPicture(first, Number("x1"), Number("y1"));
        (double x2, double y2) = hasSecond ? InPicture(second, Number("x2"), Number("y2"))
            : InPicture(second, Number("x1") - Number("parallax"), Number("y1"));
        PhotoPoint point = hasSecond ? pair.Intersect(x1, y1, x2, y2) : pair.FromParallax(x1, y1, x1 - x2);
        string[] check = Math.Abs(point.HeightCheck) > 3 * point.SdHeightCheck ? [HeightWarning] : [];
        return new PhotoRow(
            id, Text(row, "code"), point, [.. check, .. _stations.Warnings(first).Union(_stations.Warnings(second))]);
    }

    private (double X, double Y) InPicture(string photo, double x, double y)
    {
        (x, y) = _options.ToMm(x, y);
        return Math.Max(Math.Abs(x), Math.Abs(y)) <= WidestTangent * _stations.CameraOf(photo).PrincipalMm ? (x, y)
            : throw new RefusalException(
                ErrorCode.BadValue, $"it lies far outside photograph {photo}; for pixels, check --pixel and --centre");
    }
}
