using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Alidade.Simulator.Files;
using Alidade.Storage;

namespace Alidade.Simulator.Office.Jobs;

/// <summary>A line of a capture. A checked one is a logged record that matches its crc, without what stood around it.</summary>
internal readonly record struct CaptureLine(int Number, string Text, bool IsChecked);

/// <summary>
/// Finds the logged records in what a terminal program saved. It guesses freely at where a record starts and how it was
/// encoded, because only the right guess matches the crc.
/// </summary>
internal static partial class CaptureLines
{
    private const int LongestRecord = 4096;
    private const int MostStartsTried = 8;
    private const int MostWraps = 24;

    private static readonly Encoding[] CodePages =
        [.. new[] { 1252, 437, 850 }.Select(page => CodePagesEncodingProvider.Instance.GetEncoding(page)!), Encoding.Latin1];

    private static readonly Regex RecordStart =
        new($"({string.Join('|', Enumerable.Range(0, RecordKind.Last + 1).Select(RecordKind.Word).Distinct())}) [a-z_]+=");

    /// <summary>Each record whose crc holds, and each other line that has any text.</summary>
    public static IEnumerable<CaptureLine> Read(byte[] file)
    {
        // One character a byte, since noise on the line is in no encoding.
        bool isWide = file is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] || file.AsSpan().Count((byte)0) > file.Length / 3;
        string bytes = Encoding.Latin1.GetString(isWide ? Encoding.UTF8.GetBytes(TextFile.Decode(file)) : file);
        var held = new List<CaptureLine>();
        foreach ((int index, string raw) in LineEnd().Split(bytes).Index())
        {
            string line = TerminalCodes().Replace(raw, "");
            int done = 0;
            foreach (Match end in RecordEnd().Matches(line))
            {
                int from = Math.Max(done, end.Index - LongestRecord);
                if (Checked(line[from..(end.Index + end.Length)], out string text, out int start))
                {
                    if (from + start > done)
                        held.Add(new(index + 1, line[done..(from + start)], false));
                    done = end.Index + end.Length;
                    foreach (CaptureLine other in Flush(held, 0))
                        yield return other;
                    yield return new(index + 1, text, true);
                }
            }

            if (done < line.Length)
                held.Add(new(index + 1, line[done..], false));
            CaptureLine? unwrapped = done == 0 && line.Length > 0 ? Unwrap(held) : null;
            foreach (CaptureLine other in Flush(held, unwrapped is null ? MostWraps : 0))
                yield return other;
            if (unwrapped is { } whole)
                yield return whole;
        }

        foreach (CaptureLine other in Flush(held, 0))
            yield return other;
    }

    private static CaptureLine[] Flush(List<CaptureLine> held, int keep)
    {
        CaptureLine[] lines = [.. held.SkipLast(keep).Select(line => line with { Text = Utf8Text(line.Text) })];
        held.RemoveRange(0, lines.Length);
        return lines;
    }

    // Text copied off a screen is broken at the window's edge.
    private static CaptureLine? Unwrap(List<CaptureLine> held)
    {
        if (held.Count < 2 || held[^1].Text.Length > LongestRecord || !EndsInCrc().IsMatch(held[^2].Text + held[^1].Text))
            return null;
        string joined = held[^1].Text.TrimEnd(' ');
        for (int first = held.Count - 2; first >= 0 && joined.Length < LongestRecord; first--)
        {
            joined = held[first].Text + joined;
            if (Checked(joined, out string text, out _))
            {
                int number = held[first].Number;
                held.RemoveRange(first, held.Count - first);
                return new(number, text, true);
            }
        }

        return null;
    }

    private static bool Checked(string line, out string text, out int start)
    {
        string body = line[..^" crc=12345678".Length];
        uint crc = uint.Parse(line.AsSpan(line.Length - 8), NumberStyles.HexNumber, CultureInfo.InvariantCulture);
        foreach (Match match in RecordStart.Matches(body).Take(MostStartsTried))
        {
            foreach (byte[] sent in AsSent(body[match.Index..]))
            {
                if (Crc32.Of(sent, 0, sent.Length, 0) == crc)
                {
                    (text, start) = (Encoding.UTF8.GetString(sent), match.Index);
                    return true;
                }
            }
        }

        (text, start) = ("", 0);
        return false;
    }

    // As it is, or saved in a code page, or shown in a code page and then saved as Unicode.
    private static IEnumerable<byte[]> AsSent(string saved)
    {
        byte[] bytes = Encoding.Latin1.GetBytes(saved);
        yield return bytes;
        if (Ascii.IsValid(bytes))
            yield break;
        foreach (Encoding page in CodePages)
        {
            yield return Encoding.UTF8.GetBytes(page.GetString(bytes));
            yield return page.GetBytes(Encoding.UTF8.GetString(bytes));
        }

        yield return Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(bytes).Normalize());
    }

    private static string Utf8Text(string saved) => Encoding.UTF8.GetString(Encoding.Latin1.GetBytes(saved));

    [GeneratedRegex(@"\r{0,2}\n|\r")]
    private static partial Regex LineEnd();

    [GeneratedRegex(@"\x1b\[[0-9;?]{0,20}[A-Za-z]|[\0\x11\x13]")]
    private static partial Regex TerminalCodes();

    [GeneratedRegex(" seq=[0-9]{1,5} crc=[0-9a-f]{8}")]
    private static partial Regex RecordEnd();

    [GeneratedRegex(" crc=[0-9a-f]{8} *$", RegexOptions.RightToLeft)]
    private static partial Regex EndsInCrc();
}
