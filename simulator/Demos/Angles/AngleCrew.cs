using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;

namespace Alidade.Simulator.Demos;

/// <summary>An observer who works through the angle and height programs on the rig.</summary>
public sealed class AngleCrew(Bench bench)
{
    public const double InstrumentHeight = 1.5, TargetHeight = 1.8;

    public int Pointings { get; private set; }

    /// <summary>Pointings that failed a check, although nothing was done wrong.</summary>
    public int FalseAlarms { get; private set; }

    /// <summary>Marks spread round the horizon.</summary>
    public Spot[] Ring(int count) =>
        [.. Enumerable.Range(0, count).Select(i => bench.MarkAt(11 + (i * 347.0 / count), (i % 3) - 1, 150 + (8 * i)))];

    public double TrueAngle(Spot left, Spot right) =>
        Arc.Wrap(World.TrueBearing(bench.World.Station, right) - World.TrueBearing(bench.World.Station, left));

    public Reply Sight(Spot mark, int face, double height = 0)
    {
        Pointings++;
        bench.World.AimAt(mark, height, face);
        Reply reply = bench.Send("take");
        if (reply.Ok)
            return reply;
        FalseAlarms += reply.Error!.Code == "check-failed" ? 1 : 0;
        bench.World.AimAt(mark, height, face);
        return bench.Measure("take force=yes");
    }

    public Reply BothFaces(Spot mark, double height = 0)
    {
        Sight(mark, 1, height);
        return Sight(mark, 2, height);
    }

    /// <summary>One set: face I from first to last, and face II back again.</summary>
    public Reply Set(Spot[] marks, bool closes)
    {
        Reply last = null!;
        for (int face = 1; face <= 2; face++)
        {
            Spot[] round = face == 1 ? marks : [.. marks.Reverse()];
            foreach (Spot mark in closes ? round.Append(round[0]) : round)
                last = Sight(mark, face);
        }

        return last;
    }

    public SerialRecord SingleAngle(Spot left, Spot right)
    {
        bench.Must("run angle");
        foreach ((Spot mark, int face) in new[] { (left, 1), (right, 1), (left, 2), (right, 2) })
            Sight(mark, face);
        return Finish();
    }

    public Reply Sets(Spot[] marks, int sets)
    {
        bench.Must($"run sets targets={marks.Length} sets={sets}");
        for (int set = 0; set < sets; set++)
        {
            Set(marks, closes: true);
            bench.World.TurnBase(180.0 / sets);
        }

        return bench.Must("finish");
    }

    public SerialRecord Repetition(Spot left, Spot right, int count)
    {
        World world = bench.World;
        bench.Must($"run repetition count={count}");
        Sight(left, 1);
        Sight(right, 1);
        for (int done = 1; done < count; done++)
        {
            // The base is turned until the left mark lies at the reading that the clamp holds.
            int face = done < count / 2 ? 1 : 2;
            double clamped = world.HorizontalDegrees;
            world.AimAt(left, 0, face);
            world.TurnBase(world.HorizontalDegrees - clamped);
            world.AimAt(right, 0, face);
        }

        bench.Measure("take");
        return Finish();
    }

    public SerialRecord FieldTest(bool vertical, bool full, string values = "")
    {
        bench.Must($"run {(vertical ? "iso-v" : "iso-hz")} test={(full ? "full" : "simple")} {values}");
        Spot[] marks =
            vertical ? [.. Enumerable.Range(0, 4).Select(i => bench.MarkAt(40, (10 * i) - 8, 50))] : Ring(full ? 5 : 4);
        for (int set = 0; set < (full ? 12 : 3); set++)
        {
            Set(marks, closes: false);
            if (!vertical)
                bench.World.TurnBase(120);
        }

        return Finish();
    }

    /// <summary>The steps of one rise, by <c>one-way</c>, <c>reciprocal</c> or <c>middle</c>.</summary>
    public void Leg(string method, Spot from, Spot to, string values = "")
    {
        string hi = $"hi={Crew.Typed(InstrumentHeight)}";
        if (method == "middle")
        {
            var middle = new Spot(((from.North + to.North) / 2) + 7, (from.East + to.East) / 2, (from.Height + to.Height) / 2);
            bench.World.SetUp(middle, InstrumentHeight);
            Observe(from, $"{values} distance={Crew.Typed(World.TrueDistance(middle, from))}");
            Observe(to, $"distance={Crew.Typed(World.TrueDistance(middle, to))}");
            return;
        }

        bench.World.SetUp(from, InstrumentHeight);
        Observe(to, $"{values} distance={Crew.Typed(World.TrueDistance(from, to))} {hi}");
        if (method != "reciprocal")
            return;
        bench.World.SetUp(to, InstrumentHeight);
        Observe(from, hi);
    }

    /// <summary>The steps at both ends of the baseline.</summary>
    public void Unreachable(Spot first, Spot second, Spot point)
    {
        foreach ((Spot here, Spot other) in new[] { (first, second), (second, first) })
        {
            bench.World.SetUp(here, InstrumentHeight);
            Observe(other, $"hi={Crew.Typed(InstrumentHeight)}");
            BothFaces(point);
        }
    }

    /// <summary>One step of the stadia calibration, with the staff's foot so far above the station.</summary>
    public void TapedStaff(double distance, double rise = 0, double misread = 0)
    {
        StaffReading staff = bench.World.ReadStaff(bench.World.Station with
        {
            North = bench.World.Station.North + distance,
            Height = bench.World.Station.Height + rise,
        });
        bench.Measure(
            $"take distance={Crew.Typed(distance)} upper={Crew.Typed(staff.Upper + misread)} lower={Crew.Typed(staff.Lower)}");
    }

    public SerialRecord Finish() => bench.Must("finish")["result"];

    private void Observe(Spot mark, string values)
    {
        bench.Must($"take {values} target={Crew.Typed(TargetHeight)}");
        BothFaces(mark, TargetHeight);
    }
}
