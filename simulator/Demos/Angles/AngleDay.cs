using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;

namespace Alidade.Simulator.Demos;

/// <summary>Runs every angle and height program on a calibrated instrument, and keeps the errors against the truth.</summary>
public sealed class AngleDay
{
    public const int Stages = 4;

    /// <summary>The name of each row ends in its unit.</summary>
    public OrderedDictionary<string, ErrorTally> Errors { get; } = [];

    /// <summary>The last day's field tests, horizontal and vertical.</summary>
    public List<SerialRecord> FieldTests { get; } = [];

    public int Pointings { get; private set; }

    public int FalseAlarms { get; private set; }

    /// <summary>Adds a day. With <paramref name="largest"/>, the programs run at the most that they hold.</summary>
    public void Survey(Bench bench, bool largest, Action stageDone)
    {
        var crew = new AngleCrew(bench);
        Angles(bench, crew, largest);
        stageDone();
        FieldTests.Clear();
        FieldTests.Add(crew.FieldTest(vertical: false, largest, "sigma=10\" other=5\""));
        FieldTests.Add(crew.FieldTest(vertical: true, largest, "sigma=10\""));
        stageDone();
        Heights(bench, crew, largest ? 40 : 4);
        stageDone();
        Stadia(bench, crew, largest ? 24 : 10);
        stageDone();
        Pointings += crew.Pointings;
        FalseAlarms += crew.FalseAlarms;
    }

    private void Add(string row, double error, double sd)
    {
        Errors.TryAdd(row, new ErrorTally());
        Errors[row].Add(error, sd);
    }

    private void AddAngle(string row, SerialRecord record, string key, double truth, double sd) =>
        Add(row + ", ″", Math.IEEERemainder(record.Number(key) - truth, 360) * 3600, sd * 3600);

    private void AddHeight(string row, SerialRecord record, Spot truth) =>
        Add(row + ", mm", (record.Number("height") - truth.Height) * 1000, record.Number("sd_height") * 1000);

    private void Angles(Bench bench, AngleCrew crew, bool largest)
    {
        Spot[] marks = crew.Ring(largest ? 12 : 4);
        SerialRecord result = crew.SingleAngle(marks[0], marks[1]);
        AddAngle("Single angle", result, "angle", crew.TrueAngle(marks[0], marks[1]), result.Number("sd_angle"));
        result = crew.Repetition(marks[0], marks[1], 6);
        AddAngle("Six-fold repetition", result, "angle", crew.TrueAngle(marks[0], marks[1]), result.Number("sd_angle"));
        int sets = largest ? 10 : 3;
        Reply reply = crew.Sets(marks, sets);
        foreach ((SerialRecord direction, Spot mark) in reply.All("direction").Zip(marks).Skip(1))
            AddAngle($"Angle from {sets} sets", direction, "direction", crew.TrueAngle(marks[0], mark),
                reply["result"].Number("sd_angle"));

        bench.Must("run vertical");
        foreach (double elevation in new[] { -20.0, 2, 25 })
        {
            Spot mark = bench.MarkAt(70 + (5 * elevation), elevation, 100);
            SerialRecord vertical = crew.BothFaces(mark)["vertical"];
            AddAngle("Zenith angle", vertical, "zenith", bench.World.LineTo(mark, 0).ZenithDegrees, vertical.Number("sd_zenith"));
        }

        crew.Finish();
        bench.Must("calc repetition last=47:43:30 rough=187:57 count=6");
        bench.Must("calc vertical face1=3:10:20 face2=176:50:20 circle=elevation");
        bench.Must("calc unreachable base=327 angle1=98.2 angle2=65.8 zenith1=66.3 zenith2=67.9 hi=4");
    }

    private void Heights(Bench bench, AngleCrew crew, int legs)
    {
        Spot start = bench.World.Station;
        Spot Beyond(double north, double east, double rise) => new(start.North + north, start.East + east, start.Height + rise);
        Spot far = Beyond(600, 800, 42), tower = Beyond(250, 40, 60);
        bench.AddPoint("A", start);
        bench.Occupy("A", start);
        foreach ((string program, string method)
            in new[] { ("trig-height", "one-way"), ("reciprocal", "reciprocal"), ("middle-station", "middle") })
        {
            bench.Must($"run {program} from=A to=F");
            crew.Leg(method, start, far);
            AddHeight($"Height over 1 km, {method}", crew.Finish(), far);
            bench.Must("confirm");
        }

        bench.Must("run refraction rise=42");
        crew.Leg("one-way", start, far);
        SerialRecord refraction = crew.Finish();
        Add("Refraction k over 1 km, 0.001", (refraction.Number("k") - bench.World.Spec.Refraction) * 1000,
            refraction.Number("sd_k") * 1000);

        bench.Must("run unreachable base=100 from=A to=T");
        crew.Unreachable(start, Beyond(0, 100, 3), tower);
        AddHeight("Unreachable point at 250 m", crew.Finish(), tower);
        bench.Must("confirm");

        Spot[] marks = [.. Enumerable.Range(0, legs + 1).Select(i => Beyond(200 * i, 0, 12 * Math.Sin(i)))];
        bench.AddPoint("Z", marks[legs]);
        bench.Must("run height-line from=A to=Z method=reciprocal");
        for (int i = 1; i <= legs; i++)
            crew.Leg("reciprocal", marks[i - 1], marks[i], i < legs ? $"id=H{i}" : "id=Z");
        foreach ((SerialRecord height, Spot mark) in bench.Must("finish").All("height").Zip(marks[1..^1]))
            AddHeight($"Line of {legs} legs of 200 m", height, mark);
        bench.Must("confirm");
    }

    private void Stadia(Bench bench, AngleCrew crew, int readings)
    {
        bench.Must("run stadia-constants");
        for (int i = 0; i < readings; i++)
            crew.TapedStaff(10.37 + (i * 91.3 / (readings - 1)), 0.1 * i);
        SerialRecord result = crew.Finish();
        bench.Must("confirm");
        Add($"Stadia k from {readings} distances, 0.001", (result.Number("k") - bench.World.Spec.StadiaK) * 1000,
            result.Number("sd_k") * 1000);
        Add($"Stadia c from {readings} distances, mm", (result.Number("c") - bench.World.Spec.StadiaC) * 1000,
            result.Number("sd_c") * 1000);
    }
}
