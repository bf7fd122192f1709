using System.Text;
using System.Text.RegularExpressions;
using Alidade.Simulator.Files;
using Alidade.Simulator.Office.Gama;
using Alidade.Simulator.Office.Jobs;

namespace Alidade.Simulator.Office.Formats;

/// <summary>The one way in for a survey file. Its content, not its name, tells the format.</summary>
public static partial class SurveyFile
{
    public const int LimitBytes = 64 << 20;

    /// <summary>Show the book's notes to the user: they say what was assumed or left out.</summary>
    /// <param name="path">A file, or the folder of a simulated flash.</param>
    /// <exception cref="InputException">It cannot be read, or is ambiguous. The message names the line or the option.</exception>
    public static FieldBook Read(string path, ReadOptions? options = null)
    {
        options ??= new ReadOptions();
        FieldBook book = Directory.Exists(path)
            ? JobBook.FromFlash(path, options)
            : Parse(TextFile.ReadBytes(path, LimitBytes), path, options);
        if (options.ControlFile is { } control)
            AddControl(book, Read(control, options with { ControlFile = null, Job = null }), control);
        return book;
    }

    /// <param name="name">What messages call the file.</param>
    public static FieldBook Parse(byte[] bytes, string name, ReadOptions options)
    {
        if (JobBook.AsJournal(bytes) is { } journal)
            return JobBook.From(journal, name, options);
        if (bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
            throw new InputException($"{name} is a workbook or an archive. Save the sheet as CSV, or unpack the file.");
        string raw = TextFile.Decode(bytes, options.CodePage);
        if (raw.AsSpan().Trim("\0\x1a \t\r\n").IsEmpty)
            throw new InputException($"{name} is empty. Check that it is the right file, and that it was copied whole.");
        if (XmlStart().IsMatch(raw))
            return Xml(TextFile.Xml(bytes, name, options.CodePage), name, options);
        if (LoggedRecord().IsMatch(raw))
            return JobBook.From(JobFile.FromCapture(bytes), name, options);

        string text = TextFile.Lines(bytes, name, options.CodePage);
        FieldBook book = GsiReader.Recognises(text) ? GsiReader.Parse(text, name, options)
            : SdrReader.Recognises(text) ? SdrReader.Parse(text, name, options)
            : TableBook.Parse(text, name, options);
        if (options.CodePage is null && TextFile.UnicodeOf(bytes) is null && Texts(book).FirstOrDefault(IsForeign) is { } sample)
            book.Note($"The text is not Unicode, and was read as Windows-1252. If {Words.Quoted(sample)} is wrong, "
                + "add --code-page.");
        return book;
    }

    private static FieldBook Xml(string text, string name, ReadOptions options) =>
        XmlFile.Read(text, name, xml => xml.LocalName) switch
        {
            "LandXML" => LandXmlReader.Parse(text, name, options),
            "gama-local" or "gama-xml" => GamaBook.From(GamaReader.Parse(text, name)),
            var root => throw new InputException(
                $"{name} is XML that begins with {Words.Quoted(root)}, so neither LandXML nor gama-local input."),
        };

    private static bool IsForeign(string? text) => text is not null && !Ascii.IsValid(text);

    private static IEnumerable<string?> Texts(FieldBook book) => book.Points.SelectMany(point => new[] { point.Id, point.Code })
        .Concat(book.Setups.Select(setup => setup.Station))
        .Concat(book.Pointings.SelectMany(pointing => new[] { pointing.Target, pointing.Code }));

    private static void AddControl(FieldBook book, FieldBook control, string path)
    {
        if (book.IsReduced || book.Network is not null)
            throw new InputException(
                $"A {book.Format} file names its own known points. Change them there, and leave out --control.");
        var known = control.Points.ToLookup(point => point.Id);
        string[] replaced = [.. book.Points.Select(point => point.Id).Where(known.Contains)];
        book.Points.RemoveAll(point => known.Contains(point.Id) || point.IsMeasured);
        book.Points.InsertRange(0, control.Points.Select(point => point with { IsMeasured = false, Line = 0 }));
        book.Notes.AddRange(control.Notes.Select(note => $"{path}: {note}"));
        if (replaced.Length == 0)
            return;

        // An orientation that the file computed from the old coordinates would turn the new ones.
        foreach (BookSetup setup in book.Setups.Where(setup => setup.Backsight is { } back && known.Contains(back)
            && known.Contains(setup.Station)
            && setup.Pointings.Any(pointing => pointing.Target == back && pointing.Hz is not null)))
            setup.Orientation = null;
        book.Note($"The coordinates in {path} replace the file's own for: {Words.List(replaced)}.");
    }

    [GeneratedRegex(@"\A\s*<[?!A-Za-z]")]
    private static partial Regex XmlStart();

    [GeneratedRegex(" seq=[0-9]{1,5} crc=[0-9a-f]{8}")]
    private static partial Regex LoggedRecord();
}
