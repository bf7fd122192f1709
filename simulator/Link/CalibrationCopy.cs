using System.Text.RegularExpressions;
using Alidade.Simulator.Files;
using Alidade.Storage;

namespace Alidade.Simulator.Link;

/// <summary>The lines of one <c>cal export</c>: the settings and the calibration, named by their CRC.</summary>
public sealed partial record CalibrationCopy(string Id, IReadOnlyList<string> Parts)
{
    private const int MostTries = 40;

    public string Text =>
        string.Concat(Parts.Select((data, i) => $"cal-import id={Id} part={i + 1} of={Parts.Count} data={data}\r\n"));

    public static bool IsIn(string text) => Line().IsMatch(text);

    /// <summary>The last export in the text. It must be whole, since an earlier one is not what the user means.</summary>
    public static CalibrationCopy Read(string text) => Assemble(Line().Matches(text))
        ?? throw new InputException(
        "The file's last cal export is missing, incomplete or damaged. Save it again with download calibration.");

    public static CalibrationCopy Download(Conversation link)
    {
        // A part is believed once it has come twice alike, so that a long export need not come whole in one go.
        var seen = new HashSet<string>();
        var sure = new List<Match>();
        for (int tries = 0; tries < MostTries; tries++)
        {
            MatchCollection lines = Line().Matches(link.Must("cal export").ToString());
            sure.AddRange(lines.Where(line => !seen.Add(line.Value)));
            if ((Assemble(lines) ?? Assemble(sure)) is { } copy)
                return copy;
        }

        throw Conversation.TooNoisy();
    }

    /// <summary>Loads it and reads it back. False if the instrument had it already.</summary>
    public bool Upload(Conversation link)
    {
        for (int tries = 0; tries < 4; tries++)
        {
            if (Download(link).Id == Id)
                return tries > 0;
            foreach ((int index, string data) in Parts.Index())
            {
                // Sent again, the last part would only begin a new import, so its refusal is taken at once.
                string line = $"cal-import id={Id} part={index + 1} of={Parts.Count} {Conversation.Closing("data", data)}";
                Reply? reply = index + 1 < Parts.Count ? link.Must(line) : link.Try(line);
                if (reply?.Error?.Code is "check-failed" or "not-ready" or "flash-failed" or "flash-full")
                    Conversation.Accepted(reply);
                if (reply is not { Ok: true })
                    link.Ask(line);
            }
        }

        return Download(link).Id == Id ? true
            : throw new InputException("The calibration does not read back as it was sent. Run this again.");
    }

    private static CalibrationCopy? Assemble(IEnumerable<Match> lines)
    {
        if (lines.LastOrDefault() is not { } last)
            return null;
        string id = last.Groups["id"].Value.ToLowerInvariant();
        ILookup<string, string> found = lines.Where(line => line.Groups["id"].Value == last.Groups["id"].Value)
            .ToLookup(line => line.Groups["part"].Value, line => line.Groups["data"].Value.ToLowerInvariant());
        int count = int.Parse(last.Groups["of"].ValueSpan, provider: null);
        string[] parts = [.. Enumerable.Range(1, count).Select(part => found[$"{part}"].LastOrDefault("?"))];
        if (parts.Contains("?"))
            return null;
        byte[] bytes = Convert.FromHexString(string.Concat(parts));
        return $"{Crc32.Of(bytes, 0, bytes.Length, 0):x8}" == id ? new CalibrationCopy(id, parts) : null;
    }

    [GeneratedRegex(
        "cal-import id=(?<id>[0-9a-f]{8}) part=(?<part>[0-9]{1,2}) of=(?<of>[1-9][0-9]?) data=(?<data>(?:[0-9a-f]{2}){1,48})",
        RegexOptions.IgnoreCase)]
    private static partial Regex Line();
}
