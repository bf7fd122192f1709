using System.Text;
using Alidade.Simulator.Files;
using Alidade.Simulator.Office;
using Alidade.Simulator.Office.Formats;
using Alidade.Tests.Support;

namespace Alidade.Tests.Office.Formats;

internal static class Books
{
    /// <summary>B is due north of A. The staff at 1 is due east, at 50 m on the level; that at 2 is due south, 30° up.</summary>
    public const string Stadia = """
        station,hi,target,hz_deg,zenith_deg,upper,middle,lower,north,east,height,code
        A,1.500,,,,,,,1000.000,2000.000,100.000,peg
        A,1.500,B,10.5000,90.0000,2.000,1.500,1.000,1100.000,2000.000,100.000,peg
        A,1.500,1,100.5000,90.0000,1.450,1.200,0.950,,,,Tür
        A,1.500,2,190.5000,60.0000,1.700,1.500,1.300,,,,tree

        """;

    public static FieldBook Parse(string text, ReadOptions options = null) => Parse(Encoding.UTF8.GetBytes(text), options);

    public static FieldBook Parse(byte[] bytes, ReadOptions options = null) =>
        SurveyFile.Parse(bytes, "file", options ?? new ReadOptions());

    public static FieldBook Shared(string name, ReadOptions options = null) =>
        SurveyFile.Read(Repository.SharedData("instruments/" + name), options);

    public static string Refusal(string text, ReadOptions options = null) =>
        Assert.Throws<InputException>(() => Parse(text, options)).Message;

    public static byte[] Bytes(this FieldBook book, string format) => OutputFormat.Named(format).Write(book);

    public static string As(this FieldBook book, string format) => TextFile.Decode(book.Bytes(format));

    public static FieldBook Through(this FieldBook book, string format) => Parse(book.Bytes(format));

    public static BookPoint Point(this FieldBook book, string id) => BookCoordinates.Of(book).Single(point => point.Id == id);

    public static void Says(this FieldBook book, string words) =>
        Assert.Contains(book.Notes, note => note.Contains(words, StringComparison.Ordinal));

    public static void IsAt(this BookPoint point, double north, double east, double? height = null, double within = 0.0001)
    {
        Assert.Equal(north, point.North.Value, within);
        Assert.Equal(east, point.East.Value, within);
        if (height is not null)
            Assert.Equal(height.Value, point.Height.Value, within);
    }
}
