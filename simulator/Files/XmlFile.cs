using System.Xml;

namespace Alidade.Simulator.Files;

/// <summary>Reads a user's XML. A DTD is passed over, so nothing is loaded from outside and no entity is expanded.</summary>
public static class XmlFile
{
    /// <param name="read">Is given the reader on the root element.</param>
    /// <exception cref="InputException">It is not well formed. The message names the line.</exception>
    public static T Read<T>(string text, string name, Func<XmlReader, T> read)
    {
        // Empty lines before the declaration are not XML, but they are harmless.
        string trimmed = text.TrimStart();
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            IgnoreComments = true,
            IgnoreProcessingInstructions = true,
            LineNumberOffset = text.AsSpan(0, text.Length - trimmed.Length).Count('\n'),
        };
        try
        {
            using var xml = XmlReader.Create(new StringReader(trimmed), settings);
            xml.MoveToContent();
            return read(xml);
        }
        catch (XmlException e)
        {
            string advice = text.Contains("<!ENTITY", StringComparison.Ordinal)
                ? " A DTD's entities are never loaded or expanded." : "";
            throw new InputException(
                $"{name}, line {Math.Max(1, e.LineNumber)}: this is not well-formed XML. {e.Message}{advice}", e);
        }
    }
}
