using System.Text;
using Alidade.Simulator.Files;
using Alidade.Simulator.Office;
using Alidade.Tests.Support;

namespace Alidade.Tests.Office;

public class GsiReaderTests
{
    private const string Shot = "110002+000000P1 21.323+01000000 22.323+09000000";

    [Theory]
    [InlineData("21.322+10000000", 90)]
    [InlineData("21.323+12345678", 123.45678)]
    [InlineData("21.324+35959561", 359 + (59 / 60.0) + (56.1 / 3600))]
    [InlineData("21.324-00007300", 359.875)]
    [InlineData("21.325+16000000", 90)]
    public void Each_angle_has_its_own_unit(string word, double degrees) =>
        Assert.Equal(degrees, One("110001+00000001 " + word).Hz.Value, 1e-10);

    [Theory]
    [InlineData('0', 12.345)]
    [InlineData('.', 12.345)]
    [InlineData('1', 3.762756)]
    [InlineData('6', 1.2345)]
    [InlineData('7', 0.3762756)]
    [InlineData('8', 0.12345)]
    public void Each_length_has_its_own_unit(char unit, double metres) =>
        Assert.Equal(metres, One($"{Shot} 31..0{unit}+00012345").SlopeDistance.Value, 1e-10);

    [Fact]
    public void A_station_may_be_marked_by_its_coordinates_alone()
    {
        FieldBook book = Parse(
            "*110001+0000000000000ST1 84..10+0000000500000123 85..10+0000005400000456"
            + " 86..10-0000000000002500 88..10+0000000000001550",
            Shot + " 81..00+00001000 82..00-00002000 83..00+000----- 71....+00000OAK");
        Assert.Equal(new BookPoint("ST1", 5_400_000.456, 500_000.123, -2.5) { Line = 1 }, book.Points[0]);
        Assert.Equal(new BookPoint("P1", -2, 1, null) { Line = 2, Code = "OAK", IsMeasured = true }, book.Points[1]);
        Assert.Equal(
            ("ST1", 1.55, 1), (book.Setups.Single().Station, book.Setups[0].InstrumentHeight, book.Setups[0].Pointings.Count));
    }

    [Fact]
    public void A_code_block_and_coordinates_announce_one_set_up()
    {
        FieldBook book = Parse(
            "410001+00000002 42....+00000ST1 43....+0001.550 44....+00001800", "110002+00000ST1 84..10+00001000 85..10+00002000",
            "410003+0000WALL", Shot, Shot + " 87..10-00000300");
        Assert.Equal(("ST1", 1.55), (book.Setups.Single().Station, book.Setups[0].InstrumentHeight));
        Assert.Equal([(1.8, "WALL"), (-0.3, null)], book.Pointings.Select(p => (p.TargetHeight.Value, p.Code)));
    }

    [Fact]
    public void Station_words_on_every_shot_begin_a_set_up_only_when_they_change()
    {
        const string Here = " 84..10+00001000 85..10+00002000", There = " 84..10+00005000 85..10+00002000";
        FieldBook book = Parse(
            "110001+0000000A 81..10+00001000 82..10+00002000", Shot + Here + " 88..10+00001500", Shot + Here + " 88..10+00001500",
            Shot + Here + " 88..10+00001600", Shot + There + " 31..00+00005000");
        Assert.Equal([("A", 2), ("A", 1), ("line-5", 1)], book.Setups.Select(setup => (setup.Station, setup.Pointings.Count)));
    }

    [Fact]
    public void A_stations_own_block_may_hold_circle_readings()
    {
        FieldBook book = Parse("110001+00000ST1 21.323+00000000 22.323+09000000 84..10+00001000 85..10+00002000", Shot);
        Assert.Equal(("ST1", "P1"), (book.Setups.Single().Station, book.Pointings.Single().Target));
        Assert.Contains("Circle readings", book.Notes.Single(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_levels_inverted_staff_keeps_its_sign()
    {
        FieldBook book = Parse(
            "110001+0000000A 32...8+02000000 331.28+00150000", "110002+0000000B 32...8+02100000 332.28-00120000",
            "110003+0000000B 32...8+02000000 331.28-00110000");
        Assert.Equal([1.5, -1.2, -1.1], book.Pointings.Select(pointing => pointing.Middle.Value));
        Assert.Equal(2, book.Setups.Count);
    }

    [Theory]
    [InlineData("110001+00000000", "0")]
    [InlineData("11....+0000A 10", "A 10")]
    [InlineData("110001+     100", "100")]
    [InlineData("110001+B7      ", "B7")]
    public void A_name_loses_only_its_padding(string word, string name) =>
        Assert.Equal(name, One(word + " 21.323+01000000").Target);

    [Theory]
    [InlineData("17....+21122026 19....+12210930", "2026-12-21T09:30:00")]
    [InlineData("560..6+00093015 561..6+00122100 562...+00002026", "2026-12-21T09:30:15")]
    [InlineData("19....+12210930", null)]
    [InlineData("17....+31022026 19....+02310930", null)]
    public void A_time_needs_a_whole_date(string words, string time) =>
        Assert.Equal(time, One($"{Shot} {words}").Time?.ToString("s"));

    [Theory]
    [InlineData(Shot + " 31..00+00012", "8 characters")]
    [InlineData(Shot + " 31..00+000123456", "8 characters")]
    [InlineData(Shot + " 31..00+00012x45", "number")]
    [InlineData(Shot + " 31..02+00012345", "unit digit 2")]
    [InlineData(Shot + " " + Shot, "joined")]
    [InlineData("110001+00000001 21.324+01061000", "60 minutes")]
    [InlineData("110001+00000001 21.322+40000001", "full circle")]
    [InlineData("110001+00000001 22.322-00100000", "elevations")]
    [InlineData("21.323+01000000", "no point name")]
    [InlineData("id,north,east", "not a GSI word")]
    [InlineData("*", "no words")]
    public void A_broken_line_is_named(string line, string cause)
    {
        string message = Assert.Throws<InputException>(() => Parse(Shot, "", line)).Message;
        Assert.StartsWith("job.gsi, line 3: ", message, StringComparison.Ordinal);
        Assert.Contains(cause, message, StringComparison.Ordinal);
    }

    [Fact]
    public void However_it_was_saved_it_reads_the_same()
    {
        const string Text = "110001+000Mühle 21.323+01000000 \r\r  110002+00000002 21.323+02000000";
        using var scratch = new Scratch();
        foreach (Encoding encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.Latin1 })
        {
            FieldBook book = GsiReader.Read(scratch.Write("job.gsi", [.. encoding.GetPreamble(), .. encoding.GetBytes(Text)]));
            Assert.Equal(["Mühle", "2"], book.Pointings.Select(pointing => pointing.Target));
        }

        Assert.True(GsiReader.Recognises("\n*" + Shot));
        Assert.False(GsiReader.Recognises("110001,5,7,12"));
        Assert.Contains("holds no GSI", Assert.Throws<InputException>(() => Parse("")).Message, StringComparison.Ordinal);
    }

    private static FieldBook Parse(params string[] lines) => GsiReader.Parse(string.Join('\n', lines), "job.gsi");

    private static BookPointing One(string line) => Parse(line).Pointings.Single();
}
