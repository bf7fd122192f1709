using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using static Alidade.Simulator.Demos.Crew;

namespace Alidade.Simulator.Demos;

/// <summary>The fieldwork of the <c>network</c> demo. Each job returns the records of the points that it found.</summary>
public sealed class NetworkDay
{
    private const double TapeSd = 0.005;
    private static readonly string[] Spires = ["N", "E", "S", "W"];

    private readonly Bench _bench;
    private readonly Dice _tape;

    public NetworkDay(Bench bench, int seed)
    {
        _bench = bench;
        _tape = new Dice(seed, "tape");
        bench.Must("job new name=fixes");
        foreach ((int i, string id) in Spires.Index())
        {
            Spot ground = Ground((95 * i) + 10, 420 + (60 * i));
            bench.AddPoint(id, World.AddMark(id, ground with { Height = ground.Height + 30 }));
        }

        foreach ((int i, string id) in ((string[])["A", "B", "C"]).Index())
            bench.AddPoint(id, World.AddMark(id, Ground(120 * i, 70)));
    }

    /// <summary>What the largest network said of its planted blunder.</summary>
    public SerialRecord? Suspect { get; private set; }

    private World World => _bench.World;

    public SerialRecord[] Resection()
    {
        World.SetUp(World.AddMark("R", Ground(60, 110)), 1.55);
        _bench.Must("run resection id=R hi=1.55");
        foreach (string id in Spires)
            Sight(id, "take target=0");
        SerialRecord result = Solve()["result"];

        // The same from a field book, with the true bearings for readings.
        Spot station = World.Marks["R"];
        string Known(int i, string key, double turn) => World.Marks[Spires[i - 1]] is var spire
            ? $"n{i}={Typed(spire.North)} e{i}={Typed(spire.East)} {key}{i}={Typed((World.TrueBearing(station, spire) + turn) % 360)}" : "";
        _bench.Must($"calc resection {Known(1, "d", 0)} {Known(2, "d", 0)} {Known(3, "d", 0)}");
        _bench.Must($"calc intersection {Known(1, "b", 180)} {Known(2, "b", 180)}");
        return [result];
    }

    public SerialRecord[] FreeStation()
    {
        World.SetUp(World.AddMark("F", Ground(200, 15)), 1.6);
        _bench.Must("run resection id=F hi=1.6");
        foreach (string id in (string[])["A", "B", "C"])
            _bench.Measure($"take id={id} {Hairs(World.ReadStaff(World.Marks[id]))}");
        return [Solve()["result"]];
    }

    public SerialRecord[] Orientation()
    {
        _bench.Occupy("A", World.Marks["A"]);
        _bench.Must("run orient");
        foreach (string id in Spires)
            Sight(id, "take");
        Solve();
        World.AddMark("PEG", Ground(20, 130));
        return [Taped("A", "PEG", "shot")["shot"]];
    }

    public SerialRecord[] Intersection()
    {
        Spot ground = Ground(170, 190);
        World.AddMark("MAST", ground with { Height = ground.Height + 24 });
        _bench.Must("run intersection id=MAST");
        foreach (string id in (string[])["A", "B", "C"])
        {
            World.SetUp(World.Marks[id], 1.5);
            _bench.Must($"take id={id} hi=1.5");
            Sight("N", "take");
            Sight("MAST", "take");
        }

        return [Solve()["result"]];
    }

    /// <summary>A traverse shot in the ordinary way, with a side shot at each station, and adjusted afterwards.</summary>
    public SerialRecord[] JobNetwork()
    {
        _bench.Must("job new name=traverse");
        string[] ids = ["N", "A", "T1", "T2", "T3", "B"];
        foreach (string id in (string[])["N", "A", "B"])
            _bench.AddPoint(id, World.Marks[id]);
        for (int i = 1; i <= 3; i++)
            World.AddMark($"T{i}", Ground(30 * i, 140));
        for (int i = 1; i < ids.Length - 1; i++)
        {
            _bench.Occupy(ids[i], World.Marks[ids[i]]);
            Sight(ids[i - 1], "backsight");
            World.AddMark($"D{i}", World.Terrain.From(World.Station, 70 * i, 25));
            Taped(ids[i], $"D{i}", "shot");
            Taped(ids[i], ids[i + 1], "shot");
        }

        _bench.Must("run network job=yes");
        Solve();
        return [.. _bench.Must("point list").All("point").Where(point => point.Text("source") != "typed")];
    }

    /// <summary>
    /// A ring of 22 stations, two of them known and not in sight of each other. With 40 unknowns and 154 observations it is
    /// about all that the instrument takes.
    /// </summary>
    public void ObserveRing()
    {
        const int Count = 22;
        _bench.Must("job new name=ring");
        string Id(int i) => $"P{((i + Count) % Count) + 1}";
        for (int i = 0; i < Count; i++)
            World.AddMark(Id(i), Ground(360.0 * i / Count, i % 2 == 0 ? 150 : 210));
        _bench.AddPoint(Id(0), World.Marks[Id(0)]);
        _bench.AddPoint(Id(Count / 2), World.Marks[Id(Count / 2)]);
        _bench.Must("run network");
        for (int i = 0; i < Count; i++)
        {
            World.SetUp(World.Marks[Id(i)], 1.5);
            if (i > 0)
                _bench.Must("take next=station");
            _bench.Must($"take id={Id(i)} hi=1.5");
            Sight(Id(i - 1), "take");
            Taped(Id(i), Id(i + 1), "take", i == 6 ? 0.5 : 0);
            Taped(Id(i), Id(i + 2), "take");
        }
    }

    public SerialRecord[] LargestNetwork()
    {
        ObserveRing();
        Suspect = _bench.Must("finish").All("suspect").FirstOrDefault();
        if (Suspect != null)
        {
            // The wrong distance spoilt the height difference that follows it too.
            foreach (int part in (int[])[0, 1])
            {
                _bench.Must("take next=drop");
                _bench.Must($"take number={Suspect.Number("number") + part}");
            }
        }

        return [.. Solve().All("adjusted")];
    }

    private Spot Ground(double bearing, double distance) => World.Terrain.From(World.Terrain.Origin, bearing, distance);

    private void Sight(string id, string command)
    {
        World.AimAt(World.Marks[id]);
        _bench.Measure($"{command} id={id}");
    }

    private Reply Taped(string from, string id, string command, double blunder = 0)
    {
        World.AimAt(World.Marks[id], 1.3);
        double distance = World.TrueDistance(World.Marks[from], World.Marks[id]) + _tape.Gauss(TapeSd) + blunder;
        return _bench.Measure($"{command} id={id} distance={Typed(Math.Round(distance, 3))} target=1.3");
    }

    private Reply Solve()
    {
        Reply reply = _bench.Must("finish");
        _bench.Must("confirm");
        return reply;
    }
}
