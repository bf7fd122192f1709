using Alidade.Simulator.Files;
using Alidade.Simulator.Office;
using Alidade.Simulator.Office.Formats;
using Alidade.Tests.Support;

namespace Alidade.Tests.Office.Formats;

/// <summary>SDR, LandXML and the writers, on small files of our own.</summary>
public class FormatTests
{
    private const string SdrHeader = "00NMSDR33 V04-04.02     01-Jan-26 00:00 113111\n";

    [Fact]
    public void SDR2x_in_gon_and_feet_with_east_first_and_a_left_turning_circle_is_read()
    {
        FieldBook book = Books.Parse("""
            00NMSDR20 V03-05        01-Jan-26 00:00 221122
            02TP00012000.000001000.00000100.0000005.00000000peg
            03NM4.00000000
            09F1000100021000.00000100.000000100.000000oak
            """);
        book.Point("0001").IsAt(304.8, 609.6, 30.48);
        Assert.Equal(new BookPointing("0002")
        {
            SlopeDistance = 304.8,
            Zenith = 90,
            Hz = 270,
            TargetHeight = 1.2192,
            Code = "oak",
            Line = 4
        }, book.Pointings.Single());
    }

    [Theory]
    [InlineData(SdrHeader + "08KI               11000.0          2O00.0\n", 2, "not a number")]
    [InlineData(SdrHeader + "08KI               11000.0\n", 2, "only one")]
    [InlineData(SdrHeader + "\nnoise\n", 3, "not an SDR record")]
    [InlineData("\x02\n" + SdrHeader + "08KI               11000.0          20", 3, "cut short")]
    [InlineData("08KI               11000.0          2000.0\n", 1, "header")]
    [InlineData("110001+00000001 21.323+04500000 \n110002+00000002 21.323+045\n", 2, "characters")]
    [InlineData("<LandXML>\n<CgPoints>\n<CgPoint name='1'>1 x</CgPoint></CgPoints></LandXML>", 3, "not a usable number")]
    [InlineData("<LandXML>\n<CgPoints>\n<CgPoint name='1'>1</CgPoint></CgPoints></LandXML>", 3, "north, east")]
    [InlineData("<LandXML>\n<Survey><RawObservation setupID='x'/></Survey></LandXML>", 2, "setupID")]
    [InlineData("\n<LandXML>\n<CgPoints>", 3, "well-formed")]
    public void A_broken_file_gets_its_line(string text, int line, string words)
    {
        Assert.StartsWith($"file, line {line}: ", Books.Refusal(text));
        Assert.Contains(words, Books.Refusal(text));
    }

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("Dear colleague,\nhere is the file.\n", "no format")]
    [InlineData("<html></html>", "neither LandXML")]
    [InlineData("PK\x03\x04", "Save the sheet as CSV")]
    [InlineData("\x01\0\0\x02\0\0\0\x07", "not a text file")]
    public void Another_kind_of_file_is_refused(string text, string words) => Assert.Contains(words, Books.Refusal(text));

    [Theory]
    [InlineData("<Metric linearUnit='meter'/>", "1.5707963267948966", 90, 100)]
    [InlineData("<Metric linearUnit='millimeter' angularUnit='decimal dd.mm.ss'/>", "302.504", 302 + (50 / 60.0) + (40 / 3600.0),
        0.1)]
    [InlineData("<Metric linearUnit='meter' angularUnit='decimal dd.mm.ss'/>", "10.1", 10 + (10 / 60.0), 100)]
    [InlineData("<Imperial linearUnit='USSurveyFoot' angularUnit='decimal degrees'/>", "12.5", 12.5, 120_000.0 / 3937)]
    public void LandXML_is_read_in_its_own_units(string units, string angle, double degrees, double metres)
    {
        BookPointing sight = Books.Parse($"""
            <LandXML xmlns="http://www.landxml.org/schema/LandXML-1.1"><Units>{units}</Units><Survey>
            <InstrumentSetup id="s" stationName="A"><RawObservation horizAngle="{angle}" slopeDistance="100">
            <TargetPoint pntRef="B"/></RawObservation></InstrumentSetup></Survey></LandXML>
            """).Pointings.Single();
        Assert.Equal(degrees, sight.Hz.Value, 1e-10);
        Assert.Equal(metres, sight.SlopeDistance.Value, 1e-10);
    }

    [Theory]
    [InlineData("LandXML", "<CgPoints><CgPoint name='1'>1 2 &more;</CgPoint></CgPoints>")]
    [InlineData("gama-local", "<network><description>&more;</description><points-observations><point id='1' x='1' "
        + "y='2'/></points-observations></network>")]
    public void A_DTD_loads_nothing(string root, string body)
    {
        using var scratch = new Scratch();
        var dtd = new Uri(scratch.Write("outside.dtd", "<!ENTITY more '777'> this would not parse"));
        var value = new Uri(scratch.Write("value.txt", "777"));
        string plain = $"<!DOCTYPE {root} SYSTEM '{dtd}'>\n<{root}>{body.Replace("&more;", "")}</{root}>";
        Books.Parse(plain).Point("1").IsAt(1, 2);
        string refusal = Books.Refusal($"<!DOCTYPE {root} [<!ENTITY more SYSTEM '{value}'>]>\n<{root}>{body}</{root}>");
        Assert.StartsWith("file, line 2: ", refusal);
        Assert.DoesNotContain("777", refusal);
    }

    [Fact]
    public void LandXML_keeps_the_stadia_readings()
    {
        FieldBook book = Books.Parse(Books.Stadia);
        Assert.Contains("upperStadia=\"1.4500\" rod=\"1.2000\" lowerStadia=\"0.9500\"", book.As("landxml"));
        Assert.Equal(book.As("obs-csv"), book.Through("landxml").As("obs-csv"));
    }

    [Theory]
    [InlineData("gsi16")]
    [InlineData("sdr33")]
    public void A_format_without_hairs_says_so_and_gives_the_same_points(string format)
    {
        FieldBook book = Books.Parse(Books.Stadia), after = book.Through(format);
        book.Says("cannot hold stadia hairs");
        Assert.All(BookCoordinates.Of(book), point =>
            after.Point(point.Id).IsAt(point.North.Value, point.East.Value, point.Height));
        Assert.Equal("Tür", after.Point("1").Code);
    }

    [Theory]
    [InlineData("gsi8")]
    [InlineData("gsi16")]
    [InlineData("sdr33")]
    [InlineData("landxml")]
    public void Names_that_do_not_fit_never_become_one(string format)
    {
        string[] names = ["007", "7", "07", "boundary-stone-north-1", "boundary-stone-north-2", "boundary", "a b", "a_b",
            "Точка", "Тачка", "--", "a\u0001"];
        var book = new FieldBook();
        book.Points.AddRange(names.Select((name, index) => new BookPoint(name, index, 0, null)));
        FieldBook after = book.Through(format);
        Assert.Equal(names.Length, after.Points.DistinctBy(point => point.Id).Count());
        Assert.All(after.Points.Where(point => point.Id != names[(int)point.North]), point =>
            book.Says($"'{names[(int)point.North]}' to '{point.Id}'"));
    }

    [Fact]
    public void GSI_8_refuses_grid_coordinates_and_rounding_is_noted()
    {
        FieldBook book = Books.Parse("id,north,east\n1,5400000.123456,2\n");
        Assert.Contains("--to gsi16", Assert.Throws<InputException>(() => book.As("gsi8")).Message);
        Assert.Equal("*110001+0000000000000001 81..06+0000000000020000 82..06+0000054000001235 \r\n", book.As("gsi"));
        book.Says("rounded to 0.1 mm");
    }

    [Theory]
    [InlineData("pnezd", AxisOrder.NorthEast, "A,1000.0000,2000.0000,100.0000,peg\r\n")]
    [InlineData("penzd", AxisOrder.EastNorth, "A,2000.0000,1000.0000,100.0000,peg\r\n")]
    public void A_bare_list_survives_a_round_trip(string format, AxisOrder order, string first)
    {
        string list = Books.Parse(Books.Stadia).As(format);
        Assert.StartsWith(first, list);
        Assert.Equal(list, Books.Parse(list, new ReadOptions { Order = order }).As(format));
    }

    [Fact]
    public void Ogrinfo_finds_the_points_in_our_GeoJSON()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("p.geojson", OutputFormat.Named("GeoJSON").Write(Awkward(), new WriteOptions(Epsg: 25832)));
        Assert.Equal(
            [("Süd \"1\"", "POINT Z (500000.25 5400000.125 484.455)"), ("50%% ^J \\P", "POINT (500010 5400020)")],
            OgrInfo.Features(path).Select(feature => (feature["id"], feature["geometry"])));
        Assert.Contains("UTM zone 32N", OgrInfo.Run("-ro", "-al", "-so", path));
    }

    [Fact]
    public void Ogrinfo_finds_the_points_and_their_names_in_our_DXF()
    {
        using var scratch = new Scratch();
        Assert.Equal(
            [
                ("POINTS", null, "POINT Z (500000.25 5400000.125 484.455)"),
                ("NAMES", "Süd \"1\"", "POINT Z (500000.25 5400000.125 484.455)"),
                ("CODES", "Łódź", "POINT Z (500000.25 5399999.975 484.455)"),
                ("POINTS-2D", null, "POINT Z (500010 5400020 0)"),
                ("NAMES", "50%% ^J \\P", "POINT Z (500010 5400020 0)"),
            ],
            OgrInfo.Features(scratch.Write("p.dxf", Awkward().Bytes("dxf")))
                .Select(feature => (feature["Layer"], feature.GetValueOrDefault("Text"), feature["geometry"])));
    }

    [Fact]
    public void Ogrinfo_finds_a_closed_line_with_its_height_in_both()
    {
        using var scratch = new Scratch();
        var drawing = new Drawing();
        drawing.AddLine("contours", [Drawing.At(0, 0, 5), Drawing.At(0, 10, 5), Drawing.At(20, 10, 5), Drawing.At(0, 0, 5)]);
        Assert.All(
            [scratch.Write("l.dxf", DxfWriter.Write(drawing)), scratch.Write("l.geojson", GeoJsonWriter.Write(drawing))],
            path => Assert.Equal("LINESTRING Z (0 0 5,10 0 5,10 20 5,0 0 5)", OgrInfo.Features(path).Single()["geometry"]));
    }

    private static FieldBook Awkward() => new()
    {
        Points = { new BookPoint("Süd \"1\"", 5400000.125, 500000.25, 484.455) { Code = "Łódź" },
            new BookPoint("50%% ^J \\P", 5400020, 500010, null) },
    };
}
