using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using Alidade.Simulator.Files;

namespace Alidade.Simulator.Office.Formats;

/// <summary>A LandXML file's values in metres and degrees, by its own units. Errors give the element's line.</summary>
internal sealed class LandXmlValues
{
    private readonly string _name;
    private readonly double _metresPerUnit, _metresPerHeightUnit;
    private readonly FileAngleUnit _angleUnit, _directionUnit;
    private readonly bool _isEastFirst;

    public LandXmlValues(XElement root, string name, ReadOptions options, FieldBook book)
    {
        _name = name;
        XElement? units = Children(root, "Units").Elements().FirstOrDefault();
        if (units is null && options.MetresPerUnit is null)
            book.Note("The file has no <Units>, so lengths were read as metres. If not, add --length-unit ft or usft.");
        _metresPerUnit = LengthUnit("linearUnit") ?? options.MetresPerUnit ?? 1;
        _metresPerHeightUnit = LengthUnit("elevationUnit") ?? _metresPerUnit;
        _angleUnit = AngleUnit("angularUnit") ?? options.AngleUnit ?? FileAngleUnit.Radians;
        _directionUnit = AngleUnit("directionUnit") ?? _angleUnit;
        if (!Children(root, "Application").Any(application => Text(application, "desc") == "TOPS"))
            return;
        _isEastFirst = options.Order == AxisOrder.EastNorth;
        if (options.Order is null)
            book.Note("North was read first, as LandXML prescribes, but Total Open Station writes east first. If so here, "
                + "add --order en.");

        double? LengthUnit(string key) => Text(units, key)?.ToLowerInvariant() switch
        {
            null => null,
            "meter" or "metre" => 1,
            "millimeter" => 0.001,
            "centimeter" => 0.01,
            "kilometer" => 1000,
            "foot" or "feet" => ReadOptions.Foot,
            "ussurveyfoot" => ReadOptions.UsSurveyFoot,
            var other => throw Error(units!, $"the {key} {Words.Quoted(other)} is not known. Use meter, foot or USSurveyFoot."),
        };

        FileAngleUnit? AngleUnit(string key) => Text(units, key)?.ToLowerInvariant() switch
        {
            null => null,
            "decimal degrees" => FileAngleUnit.Degrees,
            "decimal dd.mm.ss" => FileAngleUnit.PackedDms,
            var other => FileAngles.Named(other)
                ?? throw Error(units!, $"the {key} {Words.Quoted(other)} is not known. Use radians, grads or decimal degrees."),
        };
    }

    /// <summary>In any version's namespace.</summary>
    public static IEnumerable<XElement> Children(XElement parent, string name) =>
        parent.Elements().Where(child => child.Name.LocalName == name);

    public static string? Text(XElement? element, string key) =>
        element?.Attribute(key)?.Value.Trim() is { Length: > 0 } text ? text : null;

    public static int LineOf(XElement element) => ((IXmlLineInfo)element).LineNumber;

    public InputException Error(XElement at, string advice) => new($"{_name}, line {LineOf(at)}: {advice}");

    public double? Metres(XElement? element, string key) => Number(element, key) * _metresPerUnit;

    public double? Distance(XElement element, string key) => Metres(element, key) switch
    {
        0 => null,
        < 0 => throw Error(element, $"{key} is negative. Correct it."),
        var metres => metres,
    };

    public double? Degrees(XElement? element, string key)
    {
        try
        {
            FileAngleUnit unit = key.EndsWith("zimuth", StringComparison.Ordinal) ? _directionUnit : _angleUnit;
            return Number(element, key) is { } value
                ? FileAngles.OnCircle(FileAngles.Degrees(value, unit), key == "zenithAngle") : null;
        }
        catch (FormatException e)
        {
            throw Error(element!, $"in {key}, {e.Message} Check it and <Units>.");
        }
    }

    /// <summary>The element's text as the point of this name, or null if it has none.</summary>
    public BookPoint? Point(XElement? element, string id)
    {
        string text = string.Concat(element?.Nodes().OfType<XText>().Select(node => node.Value) ?? []);
        double[] numbers =
            [.. text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Select(word => Parse(element!, word))];
        return numbers.Length switch
        {
            0 => null,
            2 or 3 => new BookPoint(
                id, numbers[_isEastFirst ? 1 : 0] * _metresPerUnit, numbers[_isEastFirst ? 0 : 1] * _metresPerUnit,
                numbers.Length == 3 ? numbers[2] * _metresPerHeightUnit : null)
            { Line = LineOf(element!) },
            _ => throw Error(
                element!, $"point {Words.Quoted(id)} needs north, east and perhaps a height, with blanks between them."),
        };
    }

    private double? Number(XElement? element, string key) => Text(element, key) is { } text ? Parse(element!, text) : null;

    private double Parse(XElement at, string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && Math.Abs(value) < 1e11
            ? value
            : throw Error(at, $"{Words.Quoted(text)} is not a usable number. Write it like 1234.56.");
}
