using System.Xml;
using Alidade.Simulator.Files;

namespace Alidade.Simulator.Office.Gama;

/// <summary>Reads the XML input of GNU Gama's gama-local. It loads nothing from outside the file and expands no entity.</summary>
public static class GamaReader
{
    public const int LimitBytes = 64 << 20;

    public static GamaNetwork Read(string path) => Parse(TextFile.ReadXml(path, LimitBytes), path);

    /// <summary><paramref name="source"/> names the text in error messages.</summary>
    public static GamaNetwork Parse(string text, string source)
    {
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            IgnoreComments = true,
            IgnoreProcessingInstructions = true,
        };

        // Empty lines before the declaration are not XML, but they are harmless.
        string trimmed = text.TrimStart();
        settings.LineNumberOffset = text.AsSpan(0, text.Length - trimmed.Length).Count('\n');
        try
        {
            using var xml = XmlReader.Create(new StringReader(trimmed), settings);
            xml.MoveToContent();
            GamaNetwork network = ReadRoot(new GamaCursor(xml, source));
            while (xml.Read())
            {
                // Reading on finds whatever is wrong after the root, such as a second file pasted below.
            }

            return network;
        }
        catch (XmlException e)
        {
            throw new InputException($"{source}, line {Math.Max(1, e.LineNumber)}: this is not well-formed XML. {e.Message}", e);
        }
    }

    private static GamaNetwork ReadRoot(GamaCursor at)
    {
        if (at.Name is not ("gama-local" or "gama-xml"))
            throw at.Error($"this is not gama-local input: it begins with <{at.Name}>, not <gama-local>.");
        GamaNetwork? network = null;
        foreach (string child in at.Children())
            network = child == "network" && network == null ? ReadNetwork(at) : throw at.Misplaced("gama-local");
        return network ?? throw at.Error("there is no <network>. Check that it is the right file.");
    }

    private static GamaNetwork ReadNetwork(GamaCursor at)
    {
        at.Allow("axes-xy", "angles", "epoch");
        var network = new GamaNetwork
        {
            Axes = new GamaAxes(at.Text("axes-xy")?.ToLowerInvariant() ?? "ne"),
            WasClockwise = Choice(at, "angles", "left-handed", "right-handed"),
        };
        if (!network.Axes.IsValid)
            throw at.Error("axes-xy must be one of ne, sw, es, wn, en, nw, se and ws.");
        foreach (string child in at.Children())
        {
            if (child == "description")
                network.Description += at.Content();
            else if (child == "parameters")
                ReadParameters(at, network);
            else if (child == "points-observations")
                new GamaObservationReader(at, network).Read();
            else
                throw at.Misplaced("network");
        }

        foreach (GamaObservation observation in network.Observations)
        {
            foreach (string? id in (ReadOnlySpan<string?>)[observation.From, observation.To, observation.Back])
            {
                if (!string.IsNullOrEmpty(id) && network.Points[id] is var point && LacksFixedValue(point, observation))
                    throw at.Error(
                        $"point {id} is fixed in a coordinate that it lacks. Give it, or change fix to adj.", point.Line);
            }
        }

        return network;
    }

    private static bool LacksFixedValue(GamaPoint point, GamaObservation observation) =>
        (observation.NeedsPlane && point is { PlaneRole: GamaRole.Fixed, North: null })
        || (observation.NeedsHeight && point is { HeightRole: GamaRole.Fixed, Height: null });

    private static void ReadParameters(GamaCursor at, GamaNetwork network)
    {
        at.Allow(
            "sigma-apr", "conf-pr", "tol-abs", "sigma-act", "algorithm", "cov-band", "angular", "angles", "latitude", "ellipsoid",
            "language", "encoding", "update-constrained-coordinates");
        network.SigmaApriori = at.Positive("sigma-apr") ?? network.SigmaApriori;
        network.Confidence = at.Positive("conf-pr") ?? network.Confidence;
        if (network.Confidence >= 1)
            throw at.Error("conf-pr must be below 1, such as 0.95.");
        network.ToleranceMetres = at.Positive("tol-abs") / 1000 ?? network.ToleranceMetres;
        network.UsesAposteriori = Choice(at, "sigma-act", "aposteriori", "apriori");
        network.Latitude = at.Degrees("latitude")?.Degrees;
        network.Ellipsoid = at.Text("ellipsoid");
        at.EndLeaf();
    }

    private static bool Choice(GamaCursor at, string key, string usual, string other)
    {
        string word = at.Text(key)?.ToLowerInvariant() ?? usual;
        return word == usual || (word == other ? false : throw at.Error($"{key} must be {usual} or {other}."));
    }
}
