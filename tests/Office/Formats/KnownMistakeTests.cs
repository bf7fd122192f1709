using Alidade.Numerics;
using Alidade.Simulator.Office;

namespace Alidade.Tests.Office.Formats;

/// <summary>Faults that users reported in other surveying programs. Each test stands for a kind of fault.</summary>
public class KnownMistakeTests
{
    // A square of 100 m, observed in face I alone, with the last station first. Only A and B are known.
    private const string Square = """
        station,hi,target,hz_deg,zenith_deg,slope_m,ht,north,east,height
        D,1.5,C,5,90,,1.5,,,
        D,1.5,E,185,90,30,1.5,,,
        C,1.5,B,300,90,,1.5,,,
        C,1.5,D,210,90,100,1.5,,,
        B,1.5,A,40,90,,1.5,,,
        B,1.5,C,310,90,100,1.5,,,
        ,,A,,,,,{0},{1},10
        ,,B,,,,,{2},{1},10
        """;

    [Fact]
    public void Seconds_never_round_up_to_sixty()
    {
        Assert.Equal("45d11m00.0s", AngleText.Dms(45 + (10 / 60.0) + (59.96 / 3600), 1));
        Assert.Contains("21.324+04511000", Books.Parse("target,hz\n1,45d10m59.99999s\n2,0d00m00.1s\n").As("gsi8"));
    }

    [Fact]
    public void The_sign_survives_a_zero_degree_field()
    {
        Assert.Equal(-0.125, AngleText.Parse("-0°07'30\"", AngleUnit.Degrees), 1e-12);
        Assert.Equal(90.125, Books.Parse("target,inclination\n1,-0d07m30s\n").Pointings.Single().Zenith.Value, 1e-12);
        Assert.Equal(90.125, Books.Parse("target,inclination_dms\n1,-0.0730\n").Pointings.Single().Zenith.Value, 1e-12);
        Assert.Equal(359.875, Books.Parse("110001+00000001 21.324-00007300 \n").Pointings.Single().Hz.Value, 1e-12);
    }

    [Fact]
    public void Two_faces_are_averaged_across_zero()
    {
        Assert.Equal(1, Angle.TwoFaceDirection(360 - (2 / 3600.0), 180 + (4 / 3600.0)) * 3600, 1e-6);
        Books.Parse("station,target,hz,zenith,slope_m\nA,1,359d59m58s,90d,1000\nA,1,180d00m04s,270d,1000\n")
            .Point("1").IsAt(1000, 1000 / 206_264.8, within: 1e-6);
    }

    [Fact]
    public void Each_GSI_word_is_read_by_its_own_unit() => Assert.All(
        Books.Parse("110001+00000001 21.323+04500000 22.325+16000000 \n110002+00000002 21.325+08000000 22.322+10000000 \n")
            .Pointings,
        sight => Assert.Equal((45, 90), (sight.Hz, sight.Zenith)));

    [Fact]
    public void Shots_of_angles_alone_with_bare_CR_line_ends_are_all_read() => Assert.Equal(
        ["1", "2"],
        Books.Parse("\r110001+00000001 21.323+04500000 22.323+09000000 31..00+00000000 \r\r110002+00000002 21.323+05500000 "
            + "22.323+09000000 \r")
            .Pointings.Select(sight => sight.Target));

    [Fact]
    public void Coordinates_and_a_height_of_instrument_alone_mark_a_station()
    {
        FieldBook book = Books.Parse("""
            110001+000000S1 84..10+00200000 85..10+00100000 86..10+00050000 88..10+00001500
            110002+00000001 21.323+09000000 22.323+09000000 31..00+00010000 87..10+00001300
            """);
        Assert.Equal(("S1", 1.5), (book.Setups.Single().Station, book.Setups.Single().InstrumentHeight));
        book.Point("1").IsAt(100, 210, 50.2);
        book.Says("the circle's zero was taken as north");
    }

    [Fact]
    public void A_job_in_face_one_alone_is_reduced() => Books.Parse(Books.Stadia).Point("1").IsAt(1000, 2050, 100.3, 0.0002);

    [Fact]
    public void Stations_without_coordinates_are_solved_in_any_workable_order()
    {
        FieldBook book = SquareAt(0, 0);
        book.Point("C").IsAt(100, 100);
        book.Point("D").IsAt(0, 100);
        book.Point("E").IsAt(-30, 100, 10, 0.002);
    }

    [Fact]
    public void A_station_that_cannot_be_solved_is_named_with_what_it_needs()
    {
        FieldBook book = Books.Parse(Books.Stadia + "Q,1.5,R,10,90,2,1.5,1,,,,\n");
        Assert.DoesNotContain(BookCoordinates.Of(book), point => point.Id is "Q" or "R");
        book.Says("No position follows for: Q, R.");
        book.Says("A station needs coordinates");
    }

    [Fact]
    public void One_bad_observation_is_named()
    {
        FieldBook book = Books.Parse(Books.Stadia.Replace("2.000,1.500,1.000", "2.050,1.500,0.950"));
        BookCoordinates.Of(book);
        book.Says("Line 3: the sight to B misses its coordinates by 10.00 m");
    }

    [Fact]
    public void An_inverted_staff_keeps_its_sign()
    {
        // The staff hangs from a roof 2 m above the level sight.
        FieldBook book = Books.Parse(Books.Stadia + "A,1.500,roof,10.5,90,-1.950,-2.000,-2.050,,,,\n");
        book.Point("roof").IsAt(1010, 2000, 103.5);
        Assert.Equal(-2, book.Through("landxml").Pointings.Last().Middle);
        Assert.All(["gsi8", "sdr33"], format => book.Through(format).Point("roof").IsAt(1010, 2000, 103.5));
        Assert.Equal(-2, Books.Parse("110001+00000001 32...0+00010000 332.06-00020000 \n").Pointings.Single().Middle);
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("gsi16")]
    [InlineData("sdr33")]
    [InlineData("landxml")]
    [InlineData("gama")]
    public void Grid_coordinates_give_what_small_ones_do(string format)
    {
        BookPoint near = SquareAt(0, 0).Through(format).Point("E"),
            far = SquareAt(5_400_000, 3_500_000).Through(format).Point("E");
        far.IsAt(near.North.Value + 5_400_000, near.East.Value + 3_500_000, near.Height, 1e-6);
        near.IsAt(-30, 100);
    }

    private static FieldBook SquareAt(int north, int east) =>
        Books.Parse(Square.Replace("{0}", $"{north}").Replace("{1}", $"{east}").Replace("{2}", $"{north + 100}"));
}
