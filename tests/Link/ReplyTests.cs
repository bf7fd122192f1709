using Alidade.Simulator.Link;

namespace Alidade.Tests.Link;

public class ReplyTests
{
    [Fact]
    public void A_record_gives_its_numbers_and_its_quoted_text()
    {
        var reply = new Reply(["""point id="a \"b\" \\ c=d" north=-12.5000 code="" sum==1+1 seq=7 crc=0a1b2c3d""", "ok"]);

        Assert.True(reply.Ok);
        Assert.Equal("""a "b" \ c=d""", reply["point"].Text("id"));
        Assert.Equal(-12.5, reply["point"].Number("north"));
        Assert.Equal("", reply["point"].Text("code"));
        Assert.Equal("=1+1", reply["point"].Text("sum"));
        Assert.False(reply["point"].Has("east"));
        Assert.Throws<KeyNotFoundException>(() => reply["shot"]);
    }

    [Fact]
    public void An_error_has_a_code_and_a_text() =>
        Assert.Equal(
            new ReplyError("bad-value", "Minutes are below 60."), new Reply(["error bad-value Minutes are below 60."]).Error);

    [Theory]
    [InlineData("plain")]
    [InlineData("two words")]
    [InlineData("\"\\")]
    [InlineData("")]
    public void Quoted_text_reads_back(string text) =>
        Assert.Equal(text, SerialRecord.Parse($"note text={SerialRecord.Quote(text)} n=1").Text("text"));
}
