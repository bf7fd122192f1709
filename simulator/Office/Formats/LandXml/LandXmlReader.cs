using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using Alidade.Numerics;
using Alidade.Simulator.Files;
using static Alidade.Simulator.Office.Formats.LandXmlValues;

namespace Alidade.Simulator.Office.Formats;

/// <summary>Reads LandXML's points, set-ups and observations.</summary>
internal sealed class LandXmlReader(LandXmlValues values, FieldBook book, ReadOptions options)
{
    private const int DeepestNesting = 64;

    private static readonly string[] Understood =
        ["Units", "Project", "Application", "CgPoints", "Survey", "Feature", "FeatureDictionary"];

    private readonly Dictionary<string, XElement> _instrumentSetups = [];
    private readonly Dictionary<XElement, XElement> _backsights = [];
    private readonly Dictionary<string, XElement> _features = [];
    private readonly Dictionary<string, BookPoint> _referable = [];
    private readonly HashSet<XElement> _occupied = [];
    private (XElement? Setup, bool HasBearings) _current;

    public static FieldBook Parse(string text, string name, ReadOptions options)
    {
        XmlFile.Read(text, name, xml => RequireShallow(xml, name));
        XElement root = XmlFile.Read(text, name, xml => XElement.Load(xml, LoadOptions.SetLineInfo));
        var book = new FieldBook { Format = "LandXML" };
        new LandXmlReader(new LandXmlValues(root, name, options, book), book, options).Read(root);
        string[] others = [.. root.Elements().Select(child => child.Name.LocalName).Except(Understood)];
        if (book is { Points: [], Setups: [] })
            throw new InputException($"{name} holds no <CgPoint> and no <InstrumentSetup>. Export its points or its survey.");
        if (others.Length > 0)
            book.Note($"These parts of the file were left out: {Words.List(others)}.");
        return book;
    }

    // Building a tree takes time with the square of its depth.
    private static bool RequireShallow(XmlReader xml, string name)
    {
        while (xml.Read())
        {
            if (xml.Depth > DeepestNesting)
                throw new InputException(
                    $"{name}, line {((IXmlLineInfo)xml).LineNumber}: elements are nested over {DeepestNesting} deep.");
        }

        return true;
    }

    private static string? NameOf(XElement? point) => Text(point, "name") ?? Text(point, "pntRef") ?? Text(point, "desc");

    private static XElement? Property(XElement? feature, string label) =>
        feature?.Elements().FirstOrDefault(property => Text(property, "label") == label);

    private void Read(XElement root)
    {
        ILookup<string, XElement> all = root.Descendants().ToLookup(element => element.Name.LocalName);
        foreach (XElement feature in all["Feature"])
            _features.TryAdd(Text(feature, "name") ?? "", feature);
        foreach (XElement point in all["CgPoint"].OrderBy(point => Text(point, "pntRef") is not null))
            TakePoint(point);
        foreach (XElement survey in all["Survey"])
        {
            _instrumentSetups.Clear();
            foreach (XElement setup in Children(survey, "InstrumentSetup"))
                _instrumentSetups[Text(setup, "id") ?? ""] = setup;
            foreach (XElement element in survey.Descendants())
            {
                if (element.Name.LocalName == "Backsight")
                    TakeBacksight(element);
                else if (element.Name.LocalName is "RawObservation" or "ReducedObservation")
                    TakeObservation(element);
            }

            foreach (XElement idle in Children(survey, "InstrumentSetup").Where(setup => !_occupied.Contains(setup)))
                Begin(idle, hasBearings: false);
        }

        var sighted = book.Pointings.Select(pointing => pointing.Target).ToHashSet();
        for (int i = 0; i < book.Points.Count; i++)
            book.Points[i] =
                book.Points[i] with { IsMeasured = book.Points[i].IsMeasured && sighted.Contains(book.Points[i].Id) };
        string[] others =
            [.. ((string[])["GPSVector", "GPSPosition", "ReducedArcObservation", "LaserSetup"]).Where(all.Contains)];
        if (others.Length > 0)
            book.Note($"These observations were left out: {Words.List(others)}.");
    }

    // Total Open Station puts a code in a feature's first property.
    private string? CodeOf(XElement? point, XElement? owner) => Text(point, "code")
        ?? (Text(point, "desc") is var description && description != NameOf(point) ? description : null)
        ?? Text(Property(Text(point, "featureRef") is { } named ? _features.GetValueOrDefault(named)
            : owner is null ? null : Children(owner, "Feature").FirstOrDefault(), "attrib1"), "value");

    private void TakePoint(XElement element)
    {
        string id = NameOf(element) ?? Text(element, "oID") ?? $"line-{LineOf(element)}";
        BookPoint? point = values.Point(element, id) ?? _referable.GetValueOrDefault(Text(element, "pntRef") ?? "");
        if (point is null)
        {
            book.Note("points without coordinates",
                $"Line {LineOf(element)}: point {Words.Quoted(id)} has no coordinates, and was left out.");
            return;
        }

        book.Points.Add(_referable[id] = point
            with
        { Id = id, Code = CodeOf(element, null) ?? point.Code, IsMeasured = Text(element, "pntSurv") == "sideshot" });
    }

    private XElement SetupOf(XElement element)
    {
        if (element.AncestorsAndSelf().Select(holder => Text(holder, "setupID"))
            .FirstOrDefault(id => id is not null) is { } named)
        {
            return _instrumentSetups.GetValueOrDefault(named)
                ?? throw values.Error(element, $"no <InstrumentSetup> has the id {Words.Quoted(named)}. Correct the setupID.");
        }

        return element.Ancestors().FirstOrDefault(holder => holder.Name.LocalName == "InstrumentSetup")
            ?? (_instrumentSetups.Count == 1 ? _instrumentSetups.Values.Single() : null)
            ?? element.Parent!.Elements().Select(other => _instrumentSetups.GetValueOrDefault(Text(other, "setupID") ?? "\0"))
                .Distinct().OfType<XElement>().ToArray() switch
            {
                [var only] => only,
                _ => throw values.Error(element, "the observation belongs to no set-up. Give it a setupID."),
            };
    }

    private void TakeBacksight(XElement backsight)
    {
        XElement setup = SetupOf(backsight);
        _backsights[setup] = backsight;
        if (_current.Setup == setup)
            _current = default;
    }

    private void Begin(XElement element, bool hasBearings)
    {
        XElement? place = Children(element, "InstrumentPoint").FirstOrDefault(),
            backsight = _backsights.GetValueOrDefault(element);
        XElement? mark = backsight is null ? null : Children(backsight, "BacksightPoint").FirstOrDefault();
        double? orientation = values.Degrees(backsight, "azimuth") - values.Degrees(backsight, "circle")
            ?? values.Degrees(element, "orientationAzimuth") - (values.Degrees(element, "circleAzimuth") ?? 0);
        var setup = new BookSetup(Text(element, "stationName") ?? NameOf(place) ?? "")
        {
            InstrumentHeight = values.Metres(element, "instrumentHeight"),
            Backsight = NameOf(mark),
            Orientation = hasBearings ? 0 : orientation is { } turn ? Angle.Wrap360(turn) : null,
            Line = LineOf(element),
        };
        book.Setups.Add(setup);
        _current = (element, hasBearings);
        _occupied.Add(element);
        if (values.Point(place, setup.Station) is { Id.Length: > 0 } station)
            book.Points.Add(station);
        if (values.Point(mark, setup.Backsight ?? "") is { Id.Length: > 0 } back)
            book.Points.Add(back);
    }

    private void TakeObservation(XElement element)
    {
        if (Text(element, "status") == "deleted")
        {
            book.Note("Observations marked as deleted were left out.");
            return;
        }

        XElement? target = Children(element, "TargetPoint").FirstOrDefault();
        double? hz = values.Degrees(element, "horizAngle"), bearing = hz is null ? values.Degrees(element, "azimuth") : null;
        if ((SetupOf(element), bearing is not null) is var (setup, hasBearings) && _current != (setup, hasBearings))
            Begin(setup, hasBearings);
        var pointing = new BookPointing(
            NameOf(target) ?? throw values.Error(element, "the observation has no named <TargetPoint>. Add one."))
        {
            Hz = hz ?? bearing,
            Zenith = values.Degrees(element, "zenithAngle"),
            SlopeDistance = values.Distance(element, "slopeDistance"),
            HorizontalDistance = values.Distance(element, "horizDistance"),
            HeightDifference =
                values.Metres(Property(Children(element, "Feature").FirstOrDefault(), LandXmlWriter.RiseLabel), "value"),
            TargetHeight = values.Metres(element, "targetHeight"),
            Upper = values.Metres(element, "upperStadia"),
            Middle = values.Metres(element, "rod"),
            Lower = values.Metres(element, "lowerStadia"),
            Code = CodeOf(target, element),
            Time = DateTime.TryParse(
                Text(element, "timeStamp"), CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal, out DateTime time)
                ? time
                : null,
            Line = LineOf(element),
        };
        if (Text(element, "vertDistance") is not null)
            book.Note("vertDistance was left out, "
                + "since files differ in whether it includes the instrument's and the target's height.");
        book.Setups[^1].Pointings.Add(WithStadia(pointing, element));
        if (values.Point(target, pointing.Target) is { } point)
            book.Points.Add(point with { Code = pointing.Code, IsMeasured = true });
    }

    private BookPointing WithStadia(BookPointing pointing, XElement element)
    {
        try
        {
            return StadiaBook.WithStadia(pointing, options, book, out _);
        }
        catch (RefusalException refusal)
        {
            throw values.Error(element, refusal.Message);
        }
    }
}
