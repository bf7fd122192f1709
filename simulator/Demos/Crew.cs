using System.Globalization;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;

namespace Alidade.Simulator.Demos;

/// <summary>What a field party does: each action moves the rig and then types the command for it.</summary>
public static class Crew
{
    /// <summary>A number as it is typed: up to six decimals.</summary>
    public static string Typed(double value) => value.ToString("0.######", CultureInfo.InvariantCulture);

    public static string Hairs(StaffReading staff) =>
        $"upper={Typed(staff.Upper)} middle={Typed(staff.Middle)} lower={Typed(staff.Lower)}";

    /// <summary>Loads the curves as from a maker's certificate, then runs the two-face test.</summary>
    public static void CalibrateFromCertificate(this Bench bench)
    {
        foreach (string line in bench.Certificate())
            bench.Must(line);
        bench.TwoFaceTest();
    }

    /// <summary>Sights four marks in both faces, from below the horizon to well above it, and confirms the result.</summary>
    public static SerialRecord TwoFaceTest(this Bench bench)
    {
        bench.Must("run two-face");
        foreach ((double bearing, double elevation) in new[] { (20.0, 1.0), (115, 40), (200, -20), (290, 30) })
        {
            Spot mark = bench.MarkAt(bearing, elevation, 120);
            for (int face = 1; face <= 2; face++)
            {
                bench.World.AimAt(mark, 0, face);
                bench.Measure("take");
            }
        }

        SerialRecord result = bench.Must("finish")["result"];
        bench.Must("confirm");
        return result;
    }

    /// <summary>A spot at this plan distance from the instrument, seen at this elevation.</summary>
    public static Spot MarkAt(this Bench bench, double bearingDegrees, double elevationDegrees, double distance)
    {
        Spot station = bench.World.Station;
        (double east, double north) = double.SinCos(double.DegreesToRadians(bearingDegrees));
        double rise = bench.World.InstrumentHeight + (distance * Math.Tan(double.DegreesToRadians(elevationDegrees)));
        return new Spot(station.North + (distance * north), station.East + (distance * east), station.Height + rise);
    }

    /// <summary>Sends a command that reads the circles. Noise alone can pass for movement, so it is tried once more.</summary>
    public static Reply Measure(this Bench bench, string line)
    {
        Reply reply = bench.Send(line);
        if (reply.Error?.Code == "moving")
            return bench.Must(line);
        return reply.Ok ? reply : throw new InvalidOperationException($"'{line}' was refused:\n{reply}");
    }

    public static Reply AddPoint(this Bench bench, string id, Spot spot) =>
        bench.Must($"point add id={id} north={Typed(spot.North)} east={Typed(spot.East)} height={Typed(spot.Height)}");

    /// <summary>Sets up over a point that the job knows.</summary>
    public static Reply Occupy(this Bench bench, string id, Spot spot, double instrumentHeight = 1.5)
    {
        bench.World.SetUp(spot, instrumentHeight);
        return bench.Must($"station id={id} hi={Typed(instrumentHeight)}");
    }

    public static Reply Backsight(this Bench bench, string id, Spot spot, int face = 1)
    {
        bench.World.AimAt(spot, 1.5, face);
        return bench.Measure($"backsight id={id}");
    }

    /// <summary>A stadia shot. If the instrument finds that the hairs disagree, the staff is read again.</summary>
    public static SerialRecord Stadia(this Bench bench, string id, Spot foot, int face = 1, string? code = null)
    {
        string Line() => $"shot id={id}{(code is null ? "" : $" code={code}")} {Hairs(bench.World.ReadStaff(foot, 1.5, face))}";
        Reply reply = bench.Send(Line());
        return (reply.Ok ? reply : bench.Measure(Line()))["shot"];
    }
}
