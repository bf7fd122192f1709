using System.Text;
using Alidade.Simulator.Files;
using Alidade.Simulator.Office;
using Alidade.Simulator.Office.Formats;

namespace Alidade.Tests.Office.Formats;

/// <summary>Point lists and typed field books, as people and spreadsheets save them.</summary>
public class TableTests
{
    private const string Bare = "1,5400000.125,500000.25,484.455,peg\nSüd,5400050.714,500108.757,-4.955,oak\n";
    private const string Points = "id,north,east,height,code\n" + Bare;
    private const string Barometer =
        "point,time,pressure_mmhg,temperature,height\nB,08:00,712.8,15.6,646\nSüd,09:20,709.5,15.0,\nB,09:50,712.6,15.6,\n";

    private static readonly ReadOptions NorthFirst = new() { Order = AxisOrder.NorthEast };

    public static MatrixTheoryData<string, string> Savings => new(
        ["points", "bare", "stadia", "barometer"],
        ["bom", "utf-16", "utf-16be", "windows", "semicolons", "tabs", "capitals", "empty rows", "title", "crlf", "quotes"]);

    [Theory]
    [MemberData(nameof(Savings))]
    public void However_it_was_saved_it_reads_like_the_clean_one(string kind, string saving)
    {
        string clean = kind switch { "points" => Points, "bare" => Bare, "stadia" => Books.Stadia, _ => Barometer };
        int headerEnd = kind == "bare" ? 0 : clean.IndexOf('\n');
        byte[] saved = saving switch
        {
            "bom" => Encoding.UTF8.GetBytes('\ufeff' + clean),
            "utf-16" => Encoding.Unicode.GetBytes('\ufeff' + clean),
            "utf-16be" => Encoding.BigEndianUnicode.GetBytes(clean),
            "windows" => TextFile.Western.GetBytes(clean),
            _ => Encoding.UTF8.GetBytes(saving switch
            {
                "semicolons" => clean.Replace(',', ';').Replace('.', ','),
                "tabs" => clean.Replace(',', '\t'),
                "capitals" => clean[..headerEnd].ToUpperInvariant() + clean[headerEnd..],
                "empty rows" => "\n" + clean.Replace("\n", "\n\n,,,,\n"),
                "title" => "Survey of the north field, 12.05.2026\n\n" + clean,
                "crlf" => clean.Replace("\n", "\r\n"),
                _ => $"\"{clean.TrimEnd().Replace(",", "\",\"").Replace("\n", "\"\n\"")}\"",
            }),
        };
        Assert.Equal(Books.Parse(clean, NorthFirst).As("csv"), Books.Parse(saved, NorthFirst).As("csv"));
    }

    [Theory]
    [InlineData("Point ID,Easting (m),Northing (m),Elevation (m),Description\n7,200,100,5,big oak\n", null)]
    [InlineData("Name;Rechtswert;Hochwert;Höhe;Code\n7;200,0;100,0;5,0;big oak\n", null)]
    [InlineData("id,north,east,height,code\n,mm,mm,m,\n7,100000,200000,5,big oak\n", null)]
    [InlineData("id,x,y,z,desc\n7,200,100,5,big oak\n", AxisOrder.EastNorth)]
    [InlineData("id,x,y,z,desc\n7,100,200,5,big oak\n", AxisOrder.NorthEast)]
    [InlineData("7,200,100,5,big oak\n", AxisOrder.EastNorth)]
    [InlineData("  7   100.0  200.0  5.0  big oak\n", AxisOrder.NorthEast)]
    [InlineData("7 100,0 200,0 5,0 big oak\n", AxisOrder.NorthEast)]
    [InlineData("7, 100, 200, 5, big oak\n", AxisOrder.NorthEast)]
    [InlineData("# PENZD\n7,200,100,5,big oak\n", null)]
    public void Columns_are_known_by_name_or_by_the_order_given(string text, AxisOrder? order)
    {
        BookPoint point = Books.Parse(text, new ReadOptions { Order = order }).Point("7");
        point.IsAt(100, 200, 5);
        Assert.Equal("big oak", point.Code);
    }

    [Theory]
    [InlineData(Bare, "--order")]
    [InlineData("id,x,y\n1,2,3\n", "--order")]
    [InlineData("station,target,hz,zenith\nA,B,10.5,95.3\n", "--angle-unit")]
    [InlineData("point,pressure,height\nA,712.8,646\n", "--pressure-unit")]
    [InlineData("station,target,hz_deg,v\nA,B,10.5,5.3\n", "elevation_angle")]
    public void What_is_ambiguous_is_refused_with_the_option_that_settles_it(string text, string option)
    {
        Assert.Contains("ambiguous", Books.Refusal(text));
        Assert.Contains(option, Books.Refusal(text));
    }

    [Fact]
    public void Lengths_without_a_unit_are_metres_with_a_note_unless_the_option_says_otherwise()
    {
        Books.Parse(Points).Says("--length-unit");
        Books.Parse("id,n,e\n1,3937,0\n", new ReadOptions { MetresPerUnit = ReadOptions.UsSurveyFoot }).Point("1").IsAt(1200, 0);
        Books.Parse("id,n (ft),e (ft)\n1,1000,0\n").Point("1").IsAt(304.8, 0);
        Assert.Empty(Books.Parse("id,north_m,east_m\n1,2,3\n").Notes);
    }

    [Fact]
    public void A_list_whose_first_sign_stands_where_GSI_has_one_is_still_a_list() =>
        Books.Parse("10001,-250.5,30.5,2.5\n", NorthFirst).Point("10001").IsAt(-250.5, 30.5, 2.5);

    [Fact]
    public void A_line_past_the_limit_is_refused() =>
        Assert.Contains("line 4: over 65,536", Books.Refusal(Points + new string(',', 65_537)));

    [Fact]
    public void A_row_of_totals_is_no_point()
    {
        FieldBook book = Books.Parse(Points + "Total,10800050.839,1000109.007,479.5,\n");
        Assert.Equal(2, book.Points.Count);
        book.Says("totals: 4.");
    }

    [Fact]
    public void Another_code_page_is_noted_and_can_be_named()
    {
        byte[] saved = TextFile.CodePage("1251").GetBytes("id,north,east\nТочка,1,2\n");
        Books.Parse(saved).Says("--code-page");
        Assert.Equal("Точка", Books.Parse(saved, new ReadOptions { CodePage = TextFile.CodePage("cp1251") }).Points.Single().Id);
    }

    [Theory]
    [InlineData(Points + "\n3,54OO,2,3,\n", 5, "'54OO'")]
    [InlineData(Points + "3,1.2.3,2,3,\n", 4, "not a number")]
    [InlineData(Points + "3,NaN,2,3,\n", 4, "not a number")]
    [InlineData(Points + "3,1e300,2,3,\n", 4, "beyond any survey")]
    [InlineData(Points + "3,5400000.1\n", 4, "only one of north and east")]
    [InlineData(Points + ",1,2,3,\n", 4, "no name")]
    [InlineData(Points + "3,1,5,2,5,3,5,oak\n", 4, "decimal commas")]
    [InlineData(Points + "3,1,2,3,\"oak\n4,1,2,3,ash\n", 4, "quotation mark")]
    [InlineData(Points + "3,\"1,234\",2,3,\n", 4, "thousands")]
    [InlineData("id,north,east,north\n1,2,3,4\n", 1, "two columns")]
    [InlineData("1,54OO.1,2.5,3.5\n" + Bare, 1, "two coordinates")]
    [InlineData("id,Lat,Lon\n1,48.1,11.5\n", 1, "latitude")]
    [InlineData(Bare + "3,x,2,3\n", 3, "not a number")]
    [InlineData(Books.Stadia + "A,1.5,3,10,90,1.5,1.5,1.5,,,,\n", 6, "upper reading")]
    [InlineData(Books.Stadia + "A,1.5,3,10,90,1.5,1.4,,,,,\n", 6, "hairs is missing")]
    [InlineData(Books.Stadia + "A,1.5,3,390,90,1.5,1.4,1.3,,,,\n", 6, "full circle")]
    [InlineData(Barometer + "Q,09:40,700,15,\n", 5, "time is before")]
    [InlineData(Barometer + "Q,10:40,70,15,\n", 5, "pressure")]
    public void A_broken_row_gets_its_line(string text, int line, string words)
    {
        Assert.StartsWith($"file, line {line}: ", Books.Refusal(text, NorthFirst));
        Assert.Contains(words, Books.Refusal(text, NorthFirst));
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData("'=1", "''=1")]
    [InlineData("#4", "'#4")]
    [InlineData("'t Hof", "'t Hof")]
    [InlineData("a;=1", "\"a;=1\"")]
    public void A_name_stays_text_in_a_spreadsheet_and_comes_back_as_itself(string name, string cell)
    {
        var book = new FieldBook { Points = { new BookPoint(name, -1, 2, null) { Code = name } } };
        Assert.EndsWith($"\n{cell},-1.0000,2.0000,,,,,{cell},,\r\n", book.As("csv"));
        Assert.Equal((name, name), (book.Through("csv").Points[0].Id, book.Through("csv").Points[0].Code));
        book.Setups.Add(new BookSetup(name) { Pointings = { new BookPointing(name) { Hz = 1 } } });
        Assert.Contains($"\n{cell},{cell},1.000000,", book.As("obs-csv"));
        Assert.Equal(
            (name, name), (book.Through("obs-csv").Setups[0].Station, book.Through("obs-csv").Pointings.Single().Target));
    }

    [Fact]
    public void A_steep_stadia_sight_gives_the_textbook_distance_and_rise()
    {
        // e = 100 · 0.4 · cos² 30° and h = e · tan 30°.
        Books.Parse(Books.Stadia).Point("2").IsAt(970, 2000, 117.3205, 0.0005);
        Books.Parse(Books.Stadia, new ReadOptions { StadiaK = 50, StadiaC = 0.3 }).Point("1").IsAt(1000, 2025.3);
    }

    [Fact]
    public void A_misread_middle_hair_is_noted() =>
        Books.Parse(Books.Stadia.Replace("1.200", "1.250")).Says("Check these lines: 4.");

    [Fact]
    public void A_barometer_book_gives_the_heights_of_Werkmeisters_examples()
    {
        // §23: an out-and-back loop, and interpolation between two known heights.
        Assert.Equal(683.6, Books.Parse(Barometer).Point("Süd").Height.Value, 0.05);
        FieldBook between = Books.Parse(
            "id,pressure,height\nA,719.5,548.3\n1,717.4,\nE,712.2,634.5\n", new ReadOptions { PressureUnit = "mmhg" });
        Assert.Equal(548.3 + (86.2 * Math.Log(719.5 / 717.4) / Math.Log(719.5 / 712.2)), between.Point("1").Height.Value, 0.001);
        Books.Parse(Barometer + "Q,10:00,700,15,\n").Says("weather's drift: 5.");
    }

    [Fact]
    public void A_free_station_a_resection_an_intersection_and_a_traverse_without_a_backsight_are_solved()
    {
        FieldBook book = Books.Parse("""
            station,target,hz_deg,distance_m,north,east
            ,A,,,0,0
            ,B,,,0,200
            ,C,,,200,100
            free,A,10,50,,
            free,B,190,150,,
            resected,A,280,,,
            resected,B,190,,,
            resected,C,55,,,
            A,B,90,,,
            A,cut,135,,,
            B,A,0,,,
            B,cut,315,,,
            T1,A,0,50,,
            T1,T2,270,200,,
            T2,T1,0,,,
            T2,B,270,50,,
            """);
        book.Point("free").IsAt(0, 50);
        book.Point("resected").IsAt(100, 100);
        book.Point("cut").IsAt(-100, 100);
        book.Point("T2").IsAt(50, 200);
    }

    [Fact]
    public void One_name_for_two_places_stays_two_points()
    {
        FieldBook listed = Books.Parse(Points + "1,1,2,3,peg\n"),
            shot = Books.Parse(Books.Stadia + "A,1.5,1,280.5,90,1.1,1,0.9,,,,\n");
        Assert.Equal(
            [5400000.125, 1], BookCoordinates.Of(listed).Where(point => point.Id == "1").Select(point => point.North.Value));
        Assert.Equal([2050, 1980],
            BookCoordinates.Of(shot).Where(point => point.Id == "1").Select(point => Math.Round(point.East.Value, 4)));
        shot.Says("more than one place");
    }
}
