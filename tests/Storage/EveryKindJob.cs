using Alidade.Simulator.Link;
using Alidade.Simulator.Office.Jobs;
using Alidade.Simulator.Rig;
using Alidade.Storage;
using Record = Alidade.Storage.Record;

namespace Alidade.Tests.Storage;

/// <summary>A short day that stores every kind of record, most of them twice so that an older one could stand in.</summary>
public static class EveryKindJob
{
    public const string FileName = "job-2.alj";

    /// <summary>The seq of the first set-up.</summary>
    public const int FirstSetup = 6;

    /// <summary>
    /// A line may begin with where the circles are turned to. A semicolon parts commands that no restart may part.
    /// </summary>
    public static readonly string[] Lines =
    [
        "set samples=8", "point add id=Old north=1 east=2", "job new name=day",
        "point add id=A north=1000 east=2000 height=100", "point add id=B north=1100 east=2000 height=101",
        "point add id=T north=1500 east=2500", "cal set collimation=0.01 index=0.02", "station id=A hi=1.4",
        "10 90|backsight id=B",
        "100 89|shot id=1 upper=1.8 middle=1.5 lower=1.2 code=Süd", "150 91|shot id=2 distance=30",
        "151 91|shot id=2 distance=31",
        "200 90|shot id=3 slope=20 target=1", "undo", "55 88|shot id=T", "55 87|shot id=T",
        "station id=1 hi=1.5", "280 91|backsight id=A", "20 92|shot id=4 upper=1.2 middle=1.0 lower=0.8",
        "job set scale=0.9996", "job set scale=1.0004", $"station fix setup={FirstSetup} hi=1.6",
        "point add id=B north=1100 east=2001 height=101 replace=yes", "cal set index=0.03", "job reduce calibration=current",
        "baro start id=A temp=10 pressure=1000", "baro point id=H1 temp=10 pressure=995", "baro point id=H2 temp=10 pressure=990",
        "undo",
        "baro close temp=10 pressure=1000", "note text=\"a \\\"quoted\\\" remark\"",
        "baro base;baro stop", "baro role=base loop=1 seq=1 pressure=1001 uptime=10 power_on=1",
        "baro role=mark loop=1 seq=2 pressure=1001 uptime=20 power_on=1",
        "baro role=log loop=1 seq=3 pressure=1001.1 uptime=600 power_on=1",
        "baro start id=A temp=10 pressure=1000;baro point id=H3 temp=10 pressure=999;baro close temp=10 pressure=1000;baro match",
        "run two-face", "30 89|take", "35 80|take|refused", "undo", "40 88|take", "220 272|take", "finish;confirm",
        "photo add id=F1 camera=1.5 principal_mm=50 at=A bearing=30", "run fit mode=rigid",
        "take id=A north=51000 east=62000 height=400", "take id=B north=50999 east=62100", "finish;confirm",
        "point add id=Z north=5 east=6", "job delete name=default confirm=yes",
    ];

    public static Bench NewBench()
    {
        RigSpec spec = RigSpec.Precision.WithoutNoise();
        var bench = new Bench(spec with { Chips = spec.Chips with { Tilt = false } }, seed: 1,
            weather: Weather.Still(new Air(1000, 10, 50)));
        bench.Provision();
        return bench;
    }

    public static Bench Run()
    {
        Bench bench = NewBench();
        foreach (string line in Lines)
            Type(bench, line);
        return bench;
    }

    public static void Type(Bench bench, string line)
    {
        string[] parts = line.Split('|');
        if (parts.Length > 1)
            bench.World.TurnTo(int.Parse(parts[0].Split(' ')[0], null), int.Parse(parts[0].Split(' ')[1], null));
        foreach (string command in parts[parts.Length > 1 ? 1 : 0].Split(';'))
        {
            Reply reply = bench.Send(command);
            Assert.True(reply.Ok == (parts.Length < 3), $"{command}\n{reply}");
        }
    }

    /// <summary>Puts these files on the flash and switches on.</summary>
    public static IReadOnlyList<string> StartOn(this Bench bench, IEnumerable<KeyValuePair<string, byte[]>> files)
    {
        bench.Flash.RestorePower();
        bench.Flash.CancelPowerCut();
        bench.Flash.Reformat();
        foreach ((string name, byte[] bytes) in files)
            bench.Flash.Append(name, bytes, bytes.Length);
        return bench.PowerCycle();
    }

    public static IReadOnlyList<Record> Records(byte[] journal) => JobFile.FromJournal(journal).Jobs[0].Records;

    public static IReadOnlyList<Record> Records(this Bench bench) => Records(bench.Flash.Snapshot()[FileName]);

    /// <summary>A record as text that is equal only for the same kind and bytes.</summary>
    public static string Fingerprint(Record record) => $"{record.Seq} {record.Kind} {Convert.ToHexString(record.Pack())}";

    public static string[] PointLines(this Bench bench) => [.. bench.Must("point list").All("point").Select(point => point.Line)];

    /// <summary>Flips a bit in this record's crc, and switches off and on.</summary>
    public static IReadOnlyList<string> Damage(this Bench bench, Record record)
    {
        byte[] journal = bench.Flash.Snapshot()[FileName], body = record.Pack();
        int start = Enumerable.Range(0, journal.Length - 7).Single(at => BitConverter.ToUInt16(journal, at + 4) == record.Seq
            && BitConverter.ToUInt16(journal, at) == ((record.Kind << 10) | (body.Length + 11)));
        bench.Flash.FlipBit(FileName, (start + 7 + body.Length) * 8);
        return bench.PowerCycle();
    }
}
