using System.Globalization;
using System.Text.RegularExpressions;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;

namespace Alidade.Simulator.Demos;

/// <summary>
/// A builder who calibrates by the prompts, with a staff, a tape and a plumb line, and knows nothing of the curves.
/// </summary>
public static partial class CalibrationCrew
{
    public const double TapeErrorMetres = 0.002;
    public const double GraduationErrorMetres = 0.0001;

    /// <summary>1.5 mm in 3 m.</summary>
    public const double StaffLeanRadians = 0.0005;

    /// <summary>Both circles, then the trunnion tilt. Gives the two circles' results.</summary>
    public static (SerialRecord Horizontal, SerialRecord Vertical) CalibrateItself(this Bench bench, int seed)
    {
        bench.SightSets(seed);
        SerialRecord horizontal = bench.FinishAndConfirm();
        bench.SightStaff(seed);
        SerialRecord vertical = bench.FinishAndConfirm();
        bench.TwoFaceTest();
        return (horizontal, vertical);
    }

    public static SerialRecord FinishAndConfirm(this Bench bench)
    {
        SerialRecord result = bench.Must("finish")["result"];
        bench.Must("confirm");
        return result;
    }

    /// <summary>
    /// Marks as a landscape offers them: anywhere in their share of the horizon, and a little above or below it.
    /// </summary>
    public static Spot[] DistantMarks(this Bench bench, int seed, int count = 8)
    {
        var dice = new Dice(seed, "marks");
        return [.. Enumerable.Range(0, count).Select(i =>
            bench.MarkAt((i + dice.Between(0.15, 0.85)) * 360 / count, dice.Between(-2, 5), dice.Between(300, 2000)))];
    }

    /// <summary>Runs <c>hz-circle</c> up to its finish. The base is turned as prompted, to within 10°.</summary>
    /// <param name="instead">Given the set, mark and face, each from 1, and the right mark: what is really sighted.</param>
    public static void SightSets(
        this Bench bench, int seed, int marks = 8, int sets = 6, Func<int, int, int, Spot, Spot>? instead = null)
    {
        var hand = new Dice(seed, "hand");
        Spot[] spots = bench.DistantMarks(seed, marks);
        Reply reply = bench.Must($"run hz-circle marks={marks}");
        for (int set = 1; set <= sets; set++)
        {
            if (set > 1)
                bench.World.TurnBase(reply["set"].Number("next_turn") + hand.Between(-10, 10));
            for (int i = 0; i < 2 * marks; i++)
            {
                (int mark, int face) = ((int)reply["prompt"].Number("target"), (int)reply["prompt"].Number("face"));
                Spot spot = instead?.Invoke(set, mark, face, spots[mark - 1]) ?? spots[mark - 1];
                bench.World.AimAt(spot, 0, face);
                reply = bench.Send("take");
                if (reply.Ok)
                    continue;
                if (reply.Error!.Text.Contains("another last mark", StringComparison.Ordinal))
                    spot = spots[mark - 1] = bench.MarkAt(World.TrueBearing(bench.World.Station, spot) - 17, 1, 800);
                if (TurnMore().Match(reply.Error.Text) is { Success: true } more)
                    bench.World.TurnBase(double.Parse(more.Groups[1].Value, CultureInfo.InvariantCulture));
                bench.World.AimAt(spot, 0, face);
                reply = bench.Measure("take");
            }
        }
    }

    /// <summary>Runs <c>v-circle</c> up to its finish, on two pegs 15 m apart. Gives the four distances as taped.</summary>
    /// <param name="slip">Given the set-up from 1 and the graduation asked for: how far above it the hair is really set.</param>
    public static double[] SightStaff(this Bench bench, int seed, Func<int, double, double>? slip = null)
    {
        World world = bench.World;
        var dice = new Dice(seed, "staff calibration");
        Spot home = world.Station;
        Spot Along(double metres, double rise) => new(home.North + metres, home.East, home.Height + rise);
        Spot a = Along(-2.5, 0), b = Along(12.5, dice.Between(-0.3, 0.3));
        var graduationErrors = new Dictionary<double, double>();
        var taped = new List<double>();

        bench.Must("run v-circle");
        foreach ((Spot station, Spot near, Spot far) in new[] { (home, a, b), (Along(10, b.Height - home.Height), b, a) })
        {
            world.SetUp(station, dice.Between(1.47, 1.53));
            SightOn(near);
            world.Level();
            SightOn(far);
        }

        world.SetUp(home, 1.5);
        return [.. taped];

        void SightOn(Spot peg)
        {
            double lean = dice.Gauss(StaffLeanRadians);
            taped.Add(Math.Round(World.TrueDistance(world.Station, peg) + dice.Gauss(TapeErrorMetres), 3));
            SerialRecord prompt = bench.Must($"take distance={Crew.Typed(taped[^1])}")["prompt"];
            while (prompt.Has("face"))
            {
                double asked = prompt.Number("target");
                graduationErrors.TryAdd(asked, dice.Gauss(GraduationErrorMetres));
                double height = asked + graduationErrors[asked] + (slip?.Invoke(taped.Count, asked) ?? 0);

                // The tape meets the staff at the telescope's height.
                double aside = lean * (peg.Height + height - world.Station.Height - world.InstrumentHeight);
                world.AimAt(peg with { North = peg.North + aside }, height, (int)prompt.Number("face"));
                prompt = bench.Measure("take")["prompt"];
            }
        }
    }

    /// <summary>Runs <c>tilt-zero</c> with two reversals, and confirms it.</summary>
    public static SerialRecord ReverseTiltSensor(this Bench bench)
    {
        bench.Must("run tilt-zero");
        foreach (double turn in new double[] { 0, 181, 88, 178 })
        {
            bench.World.TurnBy(turn);
            bench.Measure("take");
        }

        return bench.FinishAndConfirm();
    }

    [GeneratedRegex(@"base (\d+)° more")]
    private static partial Regex TurnMore();
}
