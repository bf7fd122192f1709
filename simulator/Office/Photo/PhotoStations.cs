using Alidade.Numerics;
using Alidade.Simulator.Files;
using Alidade.Simulator.Link;
using Alidade.Simulator.Office.Jobs;
using Alidade.Simulator.Rig;
using Alidade.Survey;
using Alidade.Survey.Photo;

namespace Alidade.Simulator.Office.Photo;

/// <summary>The photographs' cameras, from the instrument's <c>photo</c> records or typed with the same keys.</summary>
public sealed class PhotoStations(PhotoOptions options)
{
    private static readonly string[] TypedKeys =
        ["id", "north", "east", "lens_height", "principal_mm", "bearing", "tilt", "toward", "x", "y"];

    private readonly OrderedDictionary<string, SerialRecord> _records = [];

    public IReadOnlyList<string> Names => _records.Keys;

    public double Refraction { get; private set; } = TrigHeight.StandardRefraction;

    public void Add(StoredJob job)
    {
        var flash = new SimulatedFlash();
        job.WriteTo(flash, 1);
        foreach (SerialRecord photo in new Bench(RigSpec.Precision, seed: 1, flash) { KeepsTranscript = false }.Must("photo list")
            .All("photo"))
            _records[photo.Text("id")] = photo;
        Refraction = job.Open().Options.Refraction;
    }

    /// <summary>
    /// Takes <c>id=L north=0 east=0 lens_height=1.5 bearing=10 principal_mm=35</c>, in place of any of that name.
    /// </summary>
    public void Add(string typed)
    {
        SerialRecord record = SerialRecord.Parse($"photo {typed}");
        string? stray =
            record.Words.Concat(record.Values.Keys.Except(TypedKeys, StringComparer.OrdinalIgnoreCase)).FirstOrDefault();
        if (stray is not null || !record.Has("id") || record.Has("bearing") == record.Has("toward"))
        {
            throw new InputException(
                $"--camera cannot use {Words.Quoted(stray ?? typed)}. It takes id=, north=, east=, lens_height=, "
                + "principal_mm=, either bearing= or toward=, and if needed tilt=, x= and y=.");
        }

        _records[record.Text("id")] = record;
    }

    /// <summary>The instrument's warning words for this photograph.</summary>
    public string[] Warnings(string name) =>
        Find(name).Values.GetValueOrDefault("warn", "").Split(',', StringSplitOptions.RemoveEmptyEntries);

    public Camera CameraOf(string name)
    {
        SerialRecord record = Find(name);
        try
        {
            double AngleOf(string key) => record.Has(key) ? AngleText.Parse(record.Text(key), AngleUnit.Degrees) : 0;
            Position place = PlaceOf(record);
            double height = Length(record, "lens_height"), tilt = AngleOf("tilt"), principal = Number(record, "principal_mm");
            if (!record.Has("toward") && !record.Has("bearing"))
                throw Lacks(record, "bearing");
            double bearing =
                record.Has("toward") ? Plane.Bearing(place, PlaceOf(Find(record.Text("toward")))) : AngleOf("bearing");

            // The direction may be that of a point in the picture, which orients it as the book does.
            if (record.Has("x") || record.Has("y") || record.Has("toward"))
            {
                (double x, double y) = options.ToMm(Number(record, "x"), tilt == 0 && !record.Has("y") ? 0 : Number(record, "y"));
                bearing -= new Camera(place, height, 0, tilt, principal).Ray(x, y, out _);
            }

            return new Camera(place, height, bearing, tilt, principal)
            {
                SdBearing = double.Hypot(AngleOf("sd_bearing"), options.SdAxis),
                SdTilt = double.Hypot(AngleOf("sd_tilt"), options.SdAxis),
            };
        }
        catch (RefusalException refusal)
        {
            throw new InputException($"Photograph {name}: {refusal.Message}", refusal);
        }
    }

    private static InputException Lacks(SerialRecord record, string key) =>
        new($"Photograph {record.Text("id")} has no {key}. Complete its station in the job, or give {key}= in its --camera.");

    private static double Length(SerialRecord record, string key) =>
        record.Has(key) ? Units.ParseLength(record.Text(key), LengthUnit.Metres) : throw Lacks(record, key);

    private static double Number(SerialRecord record, string key) => !record.Has(key) ? throw Lacks(record, key)
        : NumberText.TryParse(record.Text(key), out double value) ? value
        : throw new RefusalException(ErrorCode.BadValue, $"{key}= must be a number");

    private static Position PlaceOf(SerialRecord record) => new(Length(record, "north"), Length(record, "east"));

    private SerialRecord Find(string name) => _records.GetValueOrDefault(name) ?? throw new InputException(
        $"There is no photograph {Words.Quoted(name)}. Those known are: {Words.List(Names)}. Add it with --camera.");
}
