using System.Globalization;
using System.Text;
using System.Xml.Linq;
using Alidade.Numerics;
using Alidade.Simulator.Files;

namespace Alidade.Simulator.Office.Formats;

/// <summary>Writes LandXML 1.2 in metres and decimal degrees, with the stadia readings.</summary>
internal sealed class LandXmlWriter(Export export, FittedNames names)
{
    /// <summary>A raw observation has no attribute for it.</summary>
    public const string RiseLabel = "heightDifference";

    private static readonly XNamespace Land = "http://www.landxml.org/schema/LandXML-1.2";

    public static string Write(FieldBook book)
    {
        var export = new Export(book, "LandXML");
        string[] unplaced = [.. export.Points.Where(point => !point.HasPosition).Select(point => point.Id)];
        if (unplaced.Length == export.Points.Count && export.Setups.Count == 0)
            throw new InputException(
                "LandXML cannot hold a height without north and east, and no point has those. Use --to csv.");
        if (unplaced.Length > 0)
            book.Note($"LandXML cannot hold a point without north and east. Left out: {Words.List(unplaced)}.");
        if (book.GridScale != 1)
            book.Note($"The grid scale of {book.GridScale:F8} is not written. Distances are on the ground.");
        XElement root = new LandXmlWriter(export, new FittedNames(export, int.MaxValue, Encoding.UTF8, name => name)).Root();
        return $"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{root}\n";
    }

    private static XElement Element(string name, params object?[] content) => new(Land + name, content);

    private static XAttribute? Text(string key, string? text) => string.IsNullOrEmpty(text) ? null : new XAttribute(key, text);

    private static XAttribute? Length(string key, double? metres) => Text(key, Words.Number(metres, 4, 6));

    private static XAttribute? Degrees(string key, double? degrees) => Text(key, Words.Number(degrees, 6, 8));

    private static string? Place(BookPoint? point) => point is { HasPosition: true }
        ? $"{Words.Number(point.North, 4, 6)} {Words.Number(point.East, 4, 6)} {Words.Number(point.Height, 4, 6)}".TrimEnd()
        : null;

    private XElement Root()
    {
        DateTime now = DateTime.Now;
        XElement units = Element(
            "Metric", Text("areaUnit", "squareMeter"), Text("linearUnit", "meter"), Text("volumeUnit", "cubicMeter"),
            Text("temperatureUnit", "celsius"), Text("pressureUnit", "milliBars"), Text("angularUnit", "decimal degrees"),
            Text("directionUnit", "decimal degrees"));
        XElement points = Element("CgPoints", export.Points.Where(point => point.HasPosition).Select(point => Element(
            "CgPoint", Text("name", names[point.Id]), Text("code", names.Code(point.Code)), Text("desc", names.Code(point.Code)),
            Text("pntSurv", point.IsMeasured ? "sideshot" : null), Place(point))));
        return Element(
            "LandXML", Text("version", "1.2"), Text("date", now.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)),
            Text("time", now.ToString("HH:mm:ss", CultureInfo.InvariantCulture)),
            Element("Units", units), Element("Application", Text("name", "Alidade")),
            export.Setups.Count == 0 ? points : Element(
                "Survey", Element("SurveyHeader", Text("name", "survey")), points, export.Setups.Select(Setup),
                    export.Setups.Select(Group)));
    }

    private XElement Setup(BookSetup setup, int index)
    {
        string station = names[export.NameOf(setup)];
        string? place = Place(export.PlaceOf(setup));
        return Element(
            "InstrumentSetup", Text("id", $"setup{index + 1}"), Text("stationName", station),
            Length("instrumentHeight", setup.InstrumentHeight), Degrees("orientationAzimuth", setup.Orientation),
            place is null ? null : Element("InstrumentPoint", Text("name", station), place));
    }

    private XElement Group(BookSetup setup, int index)
    {
        string id = $"setup{index + 1}";
        double circle = Angle.Wrap360(
            setup.Pointings.Where(sight => sight.Target == setup.Backsight).Select(MeanSight.DirectionOf).FirstOrDefault() ?? 0);
        XElement? backsight = setup.Backsight is not { } mark ? null : Element(
            "Backsight", Text("setupID", id), Degrees("circle", circle),
            Degrees("azimuth", setup.Orientation is { } zero ? Angle.Wrap360(circle + zero) : null),
            Element("BacksightPoint", Text("name", names[mark])));
        return Element(
            "ObservationGroup", Text("id", $"group{index + 1}"), Text("setupID", id), backsight,
            setup.Pointings.Select(sight => Observation(sight, id)));
    }

    private XElement Observation(BookPointing sight, string setupId) => Element(
        "RawObservation", Text("setupID", setupId), Degrees("horizAngle", sight.Hz), Degrees("zenithAngle", sight.Zenith),
        Length("slopeDistance", sight.SlopeDistance), Length("horizDistance", sight.HorizontalDistance),
        Length("targetHeight", sight.TargetHeight), Length("upperStadia", sight.Upper), Length("rod", sight.Middle),
        Length("lowerStadia", sight.Lower), Text("directFace", sight.Zenith is null ? null : sight.IsFaceTwo ? "false" : "true"),
        Text("timeStamp", ObservationCsv.Time(sight.Time)),
        Element("TargetPoint", Text("name", names[sight.Target]), Text("code", names.Code(sight.Code))),
        sight.HeightDifference is null
            ? null : Element("Feature", Element("Property", Text("label", RiseLabel), Length("value", sight.HeightDifference))));
}
