using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using NetTopologySuite.Geometries;

namespace Alidade.Simulator.Office.Mapping;

/// <summary>A sheet as SVG. One unit is a millimetre, so printed at 100 % it is true to scale.</summary>
public static class MapSvg
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    public static string Write(MapSheet sheet)
    {
        (double width, double height) = (sheet.Paper.Width, sheet.Paper.Height);
        XElement root = Element(
            "svg", ("width", $"{Mm(width)}mm"), ("height", $"{Mm(height)}mm"), ("viewBox", $"0 0 {Mm(width)} {Mm(height)}"),
            ("font-family", "Helvetica, Arial, 'Liberation Sans', sans-serif"), ("stroke-linejoin", "round"),
                ("stroke-linecap", "round"));
        root.Add(
            new XElement(Svg + "title", Printable(sheet.Title)),
            Element("rect", ("width", Mm(width)), ("height", Mm(height)), ("fill", "white")),
            Strokes(sheet.Grid.Concat(sheet.Relief), height),
            Strokes(sheet.Lines, height),
            Strokes(sheet.Signs, height),
            Clearings(sheet.Captions.Where(caption => sheet.Paper.Frame.Contains(caption.At)), height),
            Captions(sheet.Captions, height));
        return root + "\n";
    }

    private static string Mm(double value) => (Math.Round(value, 2) + 0.0).ToString(CultureInfo.InvariantCulture);

    private static XElement Element(string name, params (string Name, string? Value)[] attributes) =>
        new(Svg + name, attributes.Where(each => each.Value is not null).Select(each => new XAttribute(each.Name, each.Value!)));

    // XML has no way to write most control characters, or half of a surrogate pair.
    private static string Printable(string text) => string.Concat(text.EnumerateRunes()
        .Select(rune => Rune.IsControl(rune) || (rune.IsBmp && !XmlConvert.IsXmlChar((char)rune.Value)) ? Rune.ReplacementChar
            : rune));

    private static IEnumerable<XElement> Strokes(IEnumerable<Stroke> strokes, double height)
    {
        foreach (IGrouping<string, Stroke> layer in strokes.GroupBy(stroke => stroke.Layer))
        {
            Pen pen = Pen.Of(layer.Key);
            XElement group = Element("g", ("class", layer.Key), ("stroke", pen.Colour), ("stroke-width", Mm(pen.Width)),
                ("stroke-dasharray", pen.Dashes), ("fill", pen.Fill));
            foreach (Coordinate[] path in layer.Select(stroke => stroke.Path))
            {
                bool isClosed = path[0].Equals2D(path[^1]);
                group.Add(Element(isClosed ? "polygon" : "polyline", ("fill", isClosed || pen.Fill == "none" ? null : "none"),
                    ("points",
                        string.Join(' ', path.SkipLast(isClosed ? 1 : 0).Select(at => $"{Mm(at.X)},{Mm(height - at.Y)}")))));
            }

            yield return group;
        }
    }

    // White under each label, so that no line runs through its figures.
    private static XElement Clearings(IEnumerable<Caption> captions, double height)
    {
        XElement group = Element("g", ("fill", "white"));
        foreach (Caption caption in captions)
        {
            double tall = caption.Size * Caption.CapitalShare, share = caption.IsCentred ? 0.5 : 0, rim =
                caption.IsCentred ? 0.4 : 0.15;
            group.Add(Element("rect", ("x", Mm(caption.At.X - (share * caption.Width) - rim)),
                ("y", Mm(height - caption.At.Y - ((1 - share) * tall) - 0.2)), ("width", Mm(caption.Width + (2 * rim))),
                ("height", Mm(tall + 0.4)), ("transform", Turn(caption, height))));
        }

        return group;
    }

    private static IEnumerable<XElement> Captions(IEnumerable<Caption> captions, double height)
    {
        foreach (IGrouping<string, Caption> layer in captions.GroupBy(caption => caption.Layer))
        {
            XElement group = Element("g", ("class", layer.Key), ("fill", Pen.Of(layer.Key).Colour));
            foreach (Caption caption in layer)
            {
                double drop = caption.IsCentred ? caption.Size * Caption.CapitalShare / 2 : 0;
                XElement text = Element(
                    "text", ("x", Mm(caption.At.X)), ("y", Mm(height - caption.At.Y + drop)), ("font-size", Mm(caption.Size)),
                    ("text-anchor", caption.IsCentred ? "middle" : null), ("transform", Turn(caption, height)));
                text.Value = Printable(caption.Text);
                group.Add(text);
            }

            yield return group;
        }
    }

    private static string? Turn(Caption caption, double height) =>
        caption.Rotation == 0 ? null : $"rotate({Mm(-caption.Rotation)} {Mm(caption.At.X)} {Mm(height - caption.At.Y)})";
}
