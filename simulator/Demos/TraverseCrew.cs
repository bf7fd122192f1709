using Alidade.Simulator.Rig;
using static Alidade.Simulator.Demos.Crew;

namespace Alidade.Simulator.Demos;

/// <summary>A party that walks a traverse over the world's marks. Each action aims the rig and gives the line to type.</summary>
public sealed class TraverseCrew(Bench bench, bool tapes = false, int faces = 1)
{
    private const double InstrumentHeight = 1.45, TargetHeight = 1.6;

    private World World => bench.World;

    /// <summary>The true angle at a mark, clockwise from one mark to another.</summary>
    public static double TrueAngle(Spot at, Spot from, Spot to) =>
        (World.TrueBearing(at, to) - World.TrueBearing(at, from) + 360) % 360;

    /// <summary>
    /// The steps along a route, from the backsight to the last point. If it closes, the last is only sighted.
    /// Two side shots are taken at each station, and their marks are named after it.
    /// </summary>
    public IEnumerable<string> Walk(IReadOnlyList<string> route, bool closes, bool sideShots = true)
    {
        for (int i = 1; i < route.Count - 1; i++)
        {
            (string back, string at, string fore) = (route[i - 1], route[i], route[i + 1]);
            bool isClosing = closes && i == route.Count - 2;
            yield return SetUp(at, back, measures: i > 1);
            for (int shot = 1; sideShots && shot <= 2; shot++)
                yield return SideShot($"{at}.{i}{(char)('a' + shot - 1)}", (i * 70) + (shot * 160), 15 + (shot * 12));
            yield return $"take id={fore}{Sight(fore, 1, measures: !isClosing)}";
            if (faces == 1)
                continue;
            yield return "take" + Sight(fore, 2, measures: !isClosing && !tapes);
            yield return "take" + Sight(back, 2, measures: false);
        }
    }

    public string SetUp(string at, string back, bool measures)
    {
        World.SetUp(World.Marks[at], InstrumentHeight);
        return $"take hi={Typed(InstrumentHeight)}{Sight(back, 1, measures)}";
    }

    public string SideShot(string id, double bearing, double distance)
    {
        World.AddMark(id, World.Terrain.From(World.Station, bearing, distance));
        return $"shot id={id}{Sight(id, 1, measures: true)}";
    }

    /// <summary>Aims at a mark, and gives the values for its length after a blank if that is measured.</summary>
    public string Sight(string id, int face, bool measures)
    {
        Spot mark = World.Marks[id];
        if (measures && !tapes)
            return " " + Hairs(World.ReadStaff(mark, TargetHeight, face));
        World.AimAt(mark, TargetHeight, face);
        return measures ? $" distance={Typed(World.TrueDistance(World.Station, mark))} target={Typed(TargetHeight)}" : "";
    }

    /// <summary>The steps of a compass traverse along a route, with the needle read to this many degrees.</summary>
    public IEnumerable<string> WalkByCompass(IReadOnlyList<string> route, double declination, double readTo)
    {
        for (int i = 1; i < route.Count; i++)
        {
            bool looksBack = i % 2 == 1;
            if (looksBack)
                World.SetUp(World.Marks[route[i]], InstrumentHeight);
            string sighted = route[looksBack ? i - 1 : i];
            double needle = (World.TrueBearing(World.Station, World.Marks[sighted]) - declination + 360) % 360;
            yield return $"take id={route[i]} bearing={Typed(Math.Round(needle / readTo) * readTo)}"
                + (looksBack ? $" hi={Typed(InstrumentHeight)}" : "") + Sight(sighted, 1, measures: true);
        }
    }

    /// <summary>The lines of a field book that holds the true angles and sides of a route.</summary>
    public IEnumerable<string> Book(IReadOnlyList<string> route, bool closes)
    {
        for (int i = 1; i < route.Count - 1; i++)
        {
            (Spot back, Spot at, Spot fore) = (World.Marks[route[i - 1]], World.Marks[route[i]], World.Marks[route[i + 1]]);
            string side = $" distance={Typed(World.TrueDistance(at, fore))} rise={Typed(fore.Height - at.Height)}";
            yield return FormattableString.Invariant($"take angle={TrueAngle(at, back, fore):F8} id={route[i + 1]}")
                + (closes && i == route.Count - 2 ? "" : side);
        }
    }

    /// <summary>Sights what the triangulation asks for at one station.</summary>
    public void MeasureRound(string station, Func<string, Link.Reply> send)
    {
        World.SetUp(World.Marks[station], InstrumentHeight);
        for (Link.SerialRecord prompt = send($"take at={station}")["prompt"]; prompt.Has("target");)
            prompt = send("take" + Sight(prompt.Text("target"), (int)prompt.Number("face"), measures: false))["prompt"];
    }

    /// <summary>Lays out marks, each at a bearing and a distance from the one before.</summary>
    public void LayOut(string from, params (string Id, double Bearing, double Distance)[] legs)
    {
        Spot spot = World.Marks[from];
        foreach ((string id, double bearing, double distance) in legs)
            spot = World.AddMark(id, World.Terrain.From(spot, bearing, distance));
    }

    public void Publish(params string[] ids)
    {
        foreach (string id in ids)
            bench.AddPoint(id, World.Marks[id]);
    }
}
