using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;
using Alidade.Numerics;
using Alidade.Simulator.Files;

namespace Alidade.Simulator.Office.Gama;

/// <summary>The element being read: its attributes as names, numbers and angles, and errors that give its line.</summary>
internal sealed partial class GamaCursor(XmlReader xml, string source)
{
    // Far beyond any survey, and small enough that its square is a number.
    private const double Largest = 1e14;

    public string Name => xml.LocalName;

    public int Line => ((IXmlLineInfo)xml).LineNumber;

    public InputException Error(string advice, int? line = null) => new($"{source}, line {line ?? Line}: {advice}");

    public InputException Misplaced(string parent) =>
        Error($"<{Name}> does not belong in <{parent}>. Check its spelling and place.");

    /// <summary>Stops on each element inside this one. The caller reads that to its end.</summary>
    public IEnumerable<string> Children()
    {
        if (xml.IsEmptyElement)
            yield break;
        while (xml.Read() && xml.NodeType != XmlNodeType.EndElement)
        {
            if (xml.NodeType == XmlNodeType.Element)
                yield return Name;
            else if (!string.IsNullOrWhiteSpace(xml.Value))
                throw Error("there is text between the elements. Remove it, or put it in <!-- -->.");
        }
    }

    public void EndLeaf()
    {
        string name = Name;
        if (!xml.IsEmptyElement && Children().Any())
            throw Misplaced(name);
    }

    /// <summary>All the text inside this element.</summary>
    public string Content()
    {
        var text = new System.Text.StringBuilder();
        for (int depth = xml.Depth, inside = xml.IsEmptyElement ? 0 : 1; inside > 0 && xml.Read() && xml.Depth > depth;)
            text.Append(xml.Value);
        return text.ToString().Trim();
    }

    /// <summary>Refuses other attributes, since a misspelt <c>stdev</c> would silently change the weights.</summary>
    public void Allow(params ReadOnlySpan<string> known)
    {
        string element = Name;
        while (xml.MoveToNextAttribute())
        {
            if (xml.NamespaceURI.Length == 0 && !known.Contains(xml.LocalName))
                throw Error($"<{element}> has no attribute {xml.LocalName}. It takes: {string.Join(", ", known)}.");
        }

        xml.MoveToElement();
    }

    public string? Text(string key) => xml.GetAttribute(key)?.Trim() is { Length: > 0 } text ? text : null;

    /// <summary>A point's name, in which any run of blanks counts as one.</summary>
    public string? Id(string key) => Text(key) is { } id ? Blanks().Replace(id, " ") : null;

    public InputException Missing(string key) => Error($"<{Name}> needs {key}=\"…\".");

    public double? Number(string key) => Text(key) is { } text ? Parse(text, key) : null;

    public double? Positive(string key) =>
        Number(key) is not { } value ? null : value > 0 ? value : throw Error($"{key}=\"{Text(key)}\" must be more than zero.");

    public double Parse(string text, string what, int? line = null) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && Math.Abs(value) < Largest
            ? value
            : throw Error(
            $"'{text[..Math.Min(text.Length, 40)]}' in {what} is not a usable number. Write it like 1234.56.", line);

    /// <summary>An angle in gon or as 57-32-28.4, and the degrees in one unit of its deviation: a cc or an arc second.</summary>
    public (double Degrees, double SdUnit)? Degrees(string key)
    {
        if (Text(key) is not { } text)
            return null;
        if (Sexagesimal().Match(text) is not { Success: true, Groups: var parts })
            return (Parse(text, key) * Angle.DegreesPerGon, Angle.DegreesPerGon / 10_000);
        double minutes = Parse(parts[3].Value, key), seconds = Parse(parts[4].Value, key);
        if (minutes > 60 || seconds > 60)
            throw Error($"{key}=\"{text}\" has more than 60 minutes or seconds. Correct it.");
        double degrees = Parse(parts[2].Value, key) + minutes / 60 + seconds / 3600;
        return (parts[1].Value == "-" ? -degrees : degrees, Angle.ArcSecond);
    }

    [GeneratedRegex(@"^([+-]?)([0-9]+)-([0-9]+)-([0-9]+\.?[0-9]*)$")]
    private static partial Regex Sexagesimal();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Blanks();
}
