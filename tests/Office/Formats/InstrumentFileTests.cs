using System.Globalization;
using System.Text.RegularExpressions;
using Alidade.Simulator.Files;
using Alidade.Simulator.Office;
using Alidade.Simulator.Office.Formats;
using Alidade.Tests.Support;

namespace Alidade.Tests.Office.Formats;

/// <summary>Other makers' files. The counts come from patterns in their text, and the values were read off their lines.</summary>
public class InstrumentFileTests
{
    private static readonly string[] Files =
        ["network.GSI", "RILIEVO.gsi", "leica_gsi16_gurob.gsi", "tps_data.gsi", "20151125.sdr", "sokkia_sdr33.tops",
            "landxml.xml"];

    public static TheoryData<string> EveryFile => [.. Files];

    public static MatrixTheoryData<string, string> EveryTrip => new(Files, ["gsi16", "gsi8", "sdr33", "landxml"]);

    [Theory]
    [MemberData(nameof(EveryFile))]
    public void Every_pointing_and_point_in_the_text_is_read(string name)
    {
        string text = File.ReadAllText(Repository.SharedData("instruments/" + name));
        FieldBook book = Books.Shared(name);
        Assert.Equal(Regex.Count(text, @" 21\.\d|\n09F|<RawObservation"), book.Pointings.Count());
        Assert.Equal(Regex.Count(text, @" 81\.\.|\n0[28][A-Z]{2}|<CgPoint |<TargetPoint "), book.Points.Count);
        Assert.DoesNotContain(book.Notes, note => note.Contains("left out", StringComparison.Ordinal));
        Assert.Equal(book.Pointings.Count() + 1, book.As("obs-csv").Count('\n'));
    }

    [Fact]
    public void Obs_csv_has_the_pointings_as_observed_in_both_faces()
    {
        string[] words = [.. File.ReadLines(Repository.SharedData("instruments/network.GSI"))
            .Where(line => line.StartsWith("*11", StringComparison.Ordinal))];
        string[][] rows = [.. Books.Shared("network.GSI").As("obs-csv").Split("\r\n", StringSplitOptions.RemoveEmptyEntries)
            .Select(row => row.Split(','))];
        Assert.Equal(["station", "target", "hz_deg", "zenith_deg", "slope_m"], rows[0][..5]);
        Assert.Equal(["BP04", "BP03", "152.111817", "89.603226", "29.4620"], rows[1][..5]);
        foreach ((string line, string[] row) in words.Zip(rows.Skip(1)))
        {
            Assert.Equal(Number(line[32..48]) * 0.9e-5, Number(row[2]), 1e-8);
            Assert.Equal(Number(line[56..72]) * 0.9e-5, Number(row[3]), 1e-8);
            Assert.Equal(Number(line[80..96]) / 1000, Number(row[4]), 1e-8);
        }

        static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
    }

    [Fact]
    public void An_SDR_file_with_east_first_gives_its_own_stored_bearing()
    {
        FieldBook book = Books.Shared("20151125.sdr");
        BookPoint station = book.Point("STLEV"), mark = book.Point("KRYSHA");
        station.IsAt(15102.106, 6594.363, 163.403);
        Assert.Equal(202.318447, 360
            + double.RadiansToDegrees(Math.Atan2((mark.East - station.East).Value, (mark.North - station.North).Value)), 1e-6);
        Assert.Equal((0.9, "KRYSHA"), (book.Setups[0].InstrumentHeight, book.Setups[0].Backsight));
        Assert.Equal(202.31844673 - 201.27666667, book.Setups[0].Orientation.Value, 1e-9);
        Assert.Null(book.Pointings.First().SlopeDistance);
        Assert.Equal(
            new BookPointing(
                "0004")
            { SlopeDistance = 79.323, Zenith = 122.85694444, Hz = 212.36416667, TargetHeight = 0, Line = 24 },
            book.Pointings.ElementAt(1));
    }

    [Fact]
    public void A_framed_SDR_file_keeps_its_names_and_codes()
    {
        FieldBook book = Books.Shared("sokkia_sdr33.tops");
        book.Point("00000020").IsAt(506.797, 915.514, 19.556);
        Assert.All(book.Points, point => Assert.Equal("11", point.Code));
        Assert.Equal(("00000031", 1.505), (book.Setups.Single().Station, book.Setups.Single().InstrumentHeight));
    }

    [Fact]
    public void LandXML_in_grads_reads_with_the_set_up_named_on_the_group_or_the_observation()
    {
        FieldBook book = Books.Shared("landxml.xml");
        Assert.Equal([("STAZLIB3", 1.35, 1), ("STAZLIB4", 1.33, 2)],
            book.Setups.Select(setup => (setup.Station, setup.InstrumentHeight.Value, setup.Pointings.Count)));
        BookPointing sight = book.Setups[1].Pointings[0];
        Assert.Equal(("901", "LIGHT POLE", 9.573, 1.3), (sight.Target, sight.Code, sight.SlopeDistance, sight.TargetHeight));
        Assert.Equal(283.4593 * 0.9, sight.Hz.Value, 1e-9);
        Assert.Equal(114.1871 * 0.9, sight.Zenith.Value, 1e-9);
        book.Point("STAZLIB3").IsAt(519.659, 465.244, -0.588);
        book.Says("--order en");
    }

    [Fact]
    public void Computed_points_agree_with_those_that_another_program_stored()
    {
        FieldBook book = Books.Shared("landxml.xml", new ReadOptions { Order = AxisOrder.EastNorth });
        book.Points.RemoveAll(point => point.IsMeasured);
        book.Point("850").IsAt(444.915, 449.72, 1.932, 0.0015);

        // The second station's two stored points are both 15 mm aside and 36 mm below where its stated place puts them.
        BookPoint one = book.Point("901");
        book.Point("902").IsAt(
            one.North.Value + 442.696 - 442.66, one.East.Value + 515.251 - 515.429, one.Height - 1.77 + 1.734, 0.0015);
    }

    [Theory]
    [MemberData(nameof(EveryTrip))]
    public void Each_file_survives_each_format(string name, string format)
    {
        FieldBook before = Books.Shared(name), after = before.Through(format);

        // Half of GSI's last digits.
        (double degrees, double metres) = format.StartsWith("gsi", StringComparison.Ordinal) ? (4.6e-6, 5.1e-5) : (1e-8, 1e-6);
        Assert.Equal(before.Setups.Select(setup => (setup.InstrumentHeight, setup.Pointings.Count)),
            after.Setups.Select(setup => (setup.InstrumentHeight, setup.Pointings.Count)));
        foreach ((BookSetup one, BookSetup other) in before.Setups.Zip(after.Setups).Where(pair => pair.First.Station != ""))
            SameName(one.Station, other.Station);
        foreach ((BookPointing one, BookPointing other) in before.Pointings.Zip(after.Pointings))
        {
            SameName(one.Target, other.Target);
            SameName(one.Code, other.Code);
            Near(one.Hz, other.Hz, degrees);
            Near(one.Zenith, other.Zenith, degrees);
            Near(one.SlopeDistance, other.SlopeDistance, metres);
            Near(one.TargetHeight, other.TargetHeight, metres);
        }

        Assert.Equal(BookCoordinates.Stated(before).Count, BookCoordinates.Stated(after).Count);
        foreach ((BookPoint one, BookPoint other) in BookCoordinates.Stated(before).Zip(BookCoordinates.Stated(after)))
        {
            SameName(one.Id, other.Id);
            SameName(one.Code, other.Code);
            other.IsAt(one.North.Value, one.East.Value, one.Height, metres);
            Assert.Equal(one.IsMeasured, other.IsMeasured);
        }

        void SameName(string one, string other)
        {
            if (one != other)
                before.Says($"'{one}' to '{other}'");
        }

        static void Near(double? one, double? other, double within) => Assert.Equal(one ?? -1, other ?? -1, within);
    }

    [Theory]
    [InlineData("network.GSI")]
    [InlineData("20151125.sdr")]
    [InlineData("RILIEVO.gsi")]
    public void The_tables_read_back_as_they_were_written(string name)
    {
        foreach (string format in (string[])["obs-csv", "csv"])
            Assert.Equal(Books.Shared(name).As(format), Books.Shared(name).Through(format).As(format));
    }

    [Fact]
    public void Every_gama_network_converts_to_a_table_and_survives_its_own_format()
    {
        string[] paths = [.. Directory.EnumerateFiles(Repository.SharedData("networks"), "*.gkf", SearchOption.AllDirectories)
            .Where(path => new FileInfo(path).Length < 30_000)];
        Assert.NotEmpty(paths);
        Assert.All(paths, path =>
        {
            FieldBook before = SurveyFile.Read(path), after = before.Through("gama");
            Assert.Equal(before.Points.Select(point => point.Id), after.Points.Select(point => point.Id));
            Assert.Equal(before.Network.Observations.Count(), after.Network.Observations.Count());
            foreach (var (one, other) in before.Network.Observations.Zip(after.Network.Observations))
            {
                Assert.Equal((one.Kind, one.From, one.To), (other.Kind, other.From, other.To));
                Assert.Equal(one.Value, other.Value, 1e-8);
                Assert.Equal(1, other.Sd / one.Sd, 1e-6);
            }

            int distances =
                Regex.Count(Regex.Replace(TextFile.ReadXml(path), "<!--.*?-->", "", RegexOptions.Singleline), "<(s-)?distance");
            Assert.Equal(distances, before.Pointings.Sum(
                sight => (sight.SlopeDistance is null ? 0 : 1) + (sight.HorizontalDistance is null ? 0 : 1)));
            Assert.True(before.As("csv").Count('\n') > before.Points.Count);
        });
    }
}
