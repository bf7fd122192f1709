using System.Text;
using Alidade.Numerics;
using CsCheck;

namespace Alidade.Tests.Numerics;

public class TextBufferTests
{
    [Fact]
    public void Grows_from_nothing_and_can_be_cut_and_reused()
    {
        var text = new TextBuffer(0);
        text.Append('é');
        text.Append('=');
        text.AppendFixed(-1.25, 3);
        text.Append(" crc=");
        text.AppendHex(0xDEAD0BEF, 4);
        text.AppendHex(0xF000000A, 8);
        Assert.Equal("é=-1.250 crc=0beff000000a", text.ToString());

        text.Length = 3;
        text.AppendInteger(42);
        Assert.Equal("é=42", text.ToString());

        text.Length = 1;
        Assert.Equal("?", text.ToString());

        text.Clear();
        Assert.Equal("", text.ToString());
    }

    [Fact]
    public void Encodes_as_the_desktop_does() =>
        Seeded.Joined(8, "name", "\x7f", "\u0080", "ß", "\u07ff", "\u0800", "山", "\uffff", "🌲", "\udbff", "\udfff").Check(s =>
        {
            var text = new TextBuffer(2);
            text.Append(s);
            Assert.Equal(Encoding.UTF8.GetBytes(s), text.Bytes[..text.Length]);
            Assert.Equal(text.Length, Utf8.ByteCount(s));
            Assert.Equal(Encoding.UTF8.GetString(text.Bytes, 0, text.Length), text.ToString());
        });

    [Fact]
    public void Decodes_what_the_desktop_calls_valid_unless_it_holds_a_nul()
    {
        var edges = Gen.OneOf<byte>(0, 0x41, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC1, 0xC2, 0xE0, 0xED, 0xF0, 0xF4, 0xF5);
        edges.Array[0, 4].Check(
            bytes =>
            {
                bool valid = System.Text.Unicode.Utf8.IsValid(bytes) && !bytes.Contains((byte)0);
                Assert.Equal(valid ? Encoding.UTF8.GetString(bytes) : null, Utf8.Decode([0xFF, .. bytes, 0x80], 1, bytes.Length));
            },
            cases: 100_000);
    }
}
