using System.Text.Json;
using Alidade.Hal;
using Alidade.Simulator.Files;
using Alidade.Simulator.Rig.Chips;

namespace Alidade.Simulator.Rig;

/// <summary>
/// Reads a builder's rig from JSON. The keys are listed by hand because they are a promise, unlike property names.
/// </summary>
internal sealed class RigFile
{
    private const int Format = 1;

    private readonly string _path;
    private readonly Dictionary<string, JsonElement> _unread = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> _known = [];

    private RigFile(string path, JsonElement root)
    {
        _path = path;
        if (root.ValueKind != JsonValueKind.Object)
            throw Error("a rig is one object, such as { \"format\": 1, \"base\": \"magnetic\" }.");
        foreach (JsonProperty property in root.EnumerateObject())
        {
            if (!_unread.TryAdd(property.Name.Trim(), property.Value))
                throw Error($"\"{property.Name}\" is given twice. Delete one.");
        }
    }

    public static RigSpec Read(string path)
    {
        var options = new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };
        try
        {
            using var document = JsonDocument.Parse(TextFile.Read(path, 64 << 10), options);
            return new RigFile(path, document.RootElement).Build();
        }
        catch (JsonException e)
        {
            throw new InputException(
                $"{path}, line {e.LineNumber + 1}: this is not JSON. Check the quotes, commas and braces.", e);
        }
    }

    private RigSpec Build()
    {
        if (Number("format", 0, 1000) != Format)
            throw Error($"this version reads rig files with \"format\": {Format}. Add that, or update alidade for a newer file.");
        RigSpec start = RigSpec.FindPreset(Take("base")?.ToString() ?? "precision")
            ?? throw Error("\"base\" must be precision, magnetic or budget.");
        const double Degree = 3600;
        RigSpec spec = start with
        {
            Name = Take("name")?.ToString() ?? Path.GetFileNameWithoutExtension(_path),
            Chips = ReadChips(start.Chips),
            Display = Choice<DisplayKind>("display") ?? start.Display,
            HorizontalReversed = Flag("hz_reverse") ?? start.HorizontalReversed,
            VerticalReversed = Flag("v_reverse") ?? start.VerticalReversed,
            HorizontalZeroDegrees = Number("hz_zero_deg", 0, 360),
            CurveArcsec = Number("curve_arcsec", 0, 2 * Degree) ?? start.CurveArcsec,
            FineCurveArcsec = Number("fine_curve_arcsec", 0, 600) ?? start.FineCurveArcsec,
            SampleNoiseArcsec = Number("sample_noise_arcsec", 0, Degree) ?? start.SampleNoiseArcsec,
            PointingArcsec = Number("pointing_arcsec", 0, Degree) ?? start.PointingArcsec,
            CollimationArcsec = Number("collimation_arcsec", -Degree, Degree) ?? start.CollimationArcsec,
            TrunnionTiltArcsec = Number("trunnion_tilt_arcsec", -Degree, Degree) ?? start.TrunnionTiltArcsec,
            VerticalIndexArcsec = Number("vertical_index_arcsec", -180 * Degree, 180 * Degree) ?? start.VerticalIndexArcsec,
            TiltZeroXArcsec = Number("tilt_zero_x_arcsec", -2 * Degree, 2 * Degree) ?? start.TiltZeroXArcsec,
            TiltZeroYArcsec = Number("tilt_zero_y_arcsec", -2 * Degree, 2 * Degree) ?? start.TiltZeroYArcsec,
            TiltNoiseArcsec = Number("tilt_noise_arcsec", 0, 600) ?? start.TiltNoiseArcsec,
            MislevelArcsec = Number("mislevel_arcsec", 0, Degree) ?? start.MislevelArcsec,
            FixedMislevelArcsec = Number("fixed_mislevel_arcsec", 0, 5 * Degree),
            StadiaC = Number("stadia_c", 0, 1) ?? start.StadiaC,
            StadiaK = Number("stadia_k", 10, 1000) ?? start.StadiaK,
            StaffErrorMm = Number("staff_error_mm", 0, 100) ?? start.StaffErrorMm,
            StaffStepMm = Number("staff_step_mm", 0, 100) ?? start.StaffStepMm,
            Refraction = Number("refraction", -5, 5) ?? start.Refraction,
            BarometerOffsetHpa = Number("barometer_offset_hpa", 0, 20) ?? start.BarometerOffsetHpa,
            BarometerScale = Number("barometer_scale", 0, 0.05) ?? start.BarometerScale,
            BarometerPaPerKelvin = Number("barometer_pa_per_kelvin", 0, 50) ?? start.BarometerPaPerKelvin,
            DieWarmingKelvin = Number("die_warming_kelvin", 0, 30) ?? start.DieWarmingKelvin,
        };
        if (Take("encoder_curve") is { } curve)
            spec = spec.WithEncoderCurve(Path.Combine(Path.GetDirectoryName(_path) ?? "", curve.ToString()));
        return _unread.Count == 0
            ? spec
            : throw Error($"\"{_unread.Keys.First()}\" is not a key. The keys are {string.Join(", ", _known)}.");
    }

    private ChipSpec ReadChips(ChipSpec start)
    {
        EncoderChip encoder = Choice<EncoderChip>("encoder") ?? start.Encoder;
        (int fewestBits, int mostBits) = encoder switch
        {
            EncoderChip.Mt6835 => (21, 21),
            EncoderChip.As5047p or EncoderChip.As5048a => (14, 14),
            _ => (10, 32),
        };
        return start with
        {
            Encoder = encoder,
            Bits = Whole("bits", fewestBits, mostBits) ?? Math.Clamp(26, fewestBits, mostBits),
            Gray = Flag("gray") ?? start.Gray,
            HorizontalHeads = Whole("hz_heads", 1, 2) ?? start.HorizontalHeads,
            VerticalHeads = Whole("v_heads", 1, 2) ?? start.VerticalHeads,
            Tilt = Flag("tilt") ?? start.Tilt,
            DitherTilt = Flag("dither_tilt") ?? start.DitherTilt,
            Barometer = Choice<BarometerChip>("barometer") ?? start.Barometer,
            BarometerNoise = Flag("barometer_noise") ?? start.BarometerNoise,
        };
    }

    private JsonElement? Take(string key)
    {
        _known.Add(key);
        return _unread.Remove(key, out JsonElement value) && value.ValueKind != JsonValueKind.Null ? value : null;
    }

    private double? Number(string key, double low, double high) => Take(key) switch
    {
        null => null,
        { } given when double.TryParse(given.ToString(), System.Globalization.NumberStyles.Float, null, out double value)
            && value >= low && value <= high => value,
        { } given => throw Error($"\"{key}\" is {given.GetRawText()}. It must be a number from {low} to {high}."),
    };

    private int? Whole(string key, int low, int high) => Number(key, low, high) switch
    {
        null => null,
        { } value => double.IsInteger(value) ? (int)value : throw Error($"\"{key}\" is {value}. It must be a whole number."),
    };

    private bool? Flag(string key) => Take(key) switch
    {
        null => null,
        { } given => bool.TryParse(given.ToString(), out bool value) ? value : throw Error($"\"{key}\" must be true or false."),
    };

    private T? Choice<T>(string key)
        where T : struct, Enum
    {
        if (Take(key) is not { } given)
            return null;
        string[] names = [.. Enum.GetNames<T>().Select(name => name.ToLowerInvariant())];
        return names.Contains(given.ToString().Trim(), StringComparer.OrdinalIgnoreCase)
            ? Enum.Parse<T>(given.ToString(), ignoreCase: true)
            : throw Error($"\"{key}\" is {given.GetRawText()}. It must be one of {string.Join(", ", names)}.");
    }

    private InputException Error(string problem) => new($"{_path}: {problem}");
}
