using Alidade.Simulator.Files;
using Alidade.Simulator.Rig;

namespace Alidade.Simulator.Web;

/// <summary>The user's hands on the telescope, the foot screws and the tripod, and the helper with the staff.</summary>
internal sealed class Surveyor(World world, int seed)
{
    public const double TripodHeight = 1.5;

    private const double ArrivalLeanDegrees = 4.0 / 60, SteepestZenithDegrees = 2;
    private const double NearestStaff = 2, FarthestWalk = 5000;

    private readonly Dice _hand = new(seed, "surveyor");

    /// <summary>How often the tripod has been put down.</summary>
    public int Arrivals { get; private set; }

    private int Face => world.ZenithDegrees > 180 ? 2 : 1;

    /// <summary>
    /// Puts the tripod down a little out of level, looking a little past the backsight, with the staff not far off.
    /// </summary>
    public void Arrive(Spot spot)
    {
        world.SetUp(spot, TripodHeight);
        world.Knock(ArrivalLeanDegrees);
        Spot backsight = world.Marks[Hill.Backsight];
        if (World.TrueDistance(spot, backsight) > NearestStaff)
            world.AimAt(backsight);
        world.TurnBy(0.22, 0.15);
        Arrivals++;
        if (world.Staff is not { } staff || World.TrueDistance(spot, staff) < NearestStaff)
            world.Staff = OpenGround(world.Sight.BearingDegrees + 11, 28);
    }

    public void Do(Act act, JobView job)
    {
        switch (act.Verb)
        {
            case "turn":
                Turn(Act.Within(act.X, -360, 360, "A turn"), Act.Within(act.Y, -180, 180, "A turn"));
                break;
            case "face":
                world.TurnTo(world.HorizontalDegrees + 180, 360 - world.ZenithDegrees);
                break;
            case "find" or "aim":
                Aim(act.Text, roughly: act.Verb == "find");
                break;
            case "screw":
                // X is where the screw lies, clockwise from the sight. Raising it by Y leans the axis away from it.
                double away = world.Sight.BearingDegrees + Act.Within(act.X, -360, 360, "A screw's direction") + 180;
                world.Lean(away, Act.Within(act.Y, -1, 1, "A screw's turn"));
                break;
            case "level":
                world.Lean(world.VerticalAxis.BearingDegrees + 180, world.VerticalAxis.ZenithDegrees);
                world.Knock(10 * Arc.Second);
                break;
            case "staff":
                SendStaff(Place(act, job));
                break;
            case "staff-on":
                double last = world.Staff is { } staff ? World.TrueBearing(world.Station, staff) : 0;
                SendStaff(OpenGround(last + _hand.Between(25, 50), _hand.Between(15, 70)));
                break;
            case "move":
                Spot from = world.Station, to = Place(act, job);
                world.WalkTo(to);

                // The helper takes the staff back to where the instrument stood, for the backsight.
                world.Staff = from;
                Arrive(to);
                break;
            default:
                throw act.Unknown();
        }
    }

    private void Turn(double rightDegrees, double upDegrees)
    {
        double zenith = Face == 1 ? world.ZenithDegrees : 360 - world.ZenithDegrees;
        zenith = Math.Clamp(zenith - upDegrees, SteepestZenithDegrees, 180 - SteepestZenithDegrees);
        world.TurnTo(world.HorizontalDegrees + rightDegrees, Face == 1 ? zenith : 360 - zenith);
    }

    /// <param name="mark">Empty for the staff.</param>
    private void Aim(string mark, bool roughly)
    {
        Spot spot = mark == "" ? world.Staff ?? throw new InputException("Send the staff somewhere first.")
            : world.Marks.TryGetValue(mark, out Spot found) ? found
            : throw new InputException($"There is no mark {mark}.");
        if (World.TrueDistance(world.Station, spot) < 0.5)
            throw new InputException("The instrument stands on that.");
        world.AimAt(spot, mark == "" ? TripodHeight : 0, Face);
        if (roughly)
            Turn(_hand.Between(0.07, 0.12) * (_hand.Below(2) == 0 ? 1 : -1), _hand.Between(-0.08, 0.08));
    }

    private void SendStaff(Spot foot) => world.Staff = World.TrueDistance(world.Station, foot) >= NearestStaff
        ? foot
        : throw new InputException($"The telescope cannot focus nearer than {NearestStaff} m. Send the staff further away.");

    /// <summary>The peg of the point that the text names, or else the ground at east X and north Y.</summary>
    private Spot Place(Act act, JobView job)
    {
        PlanPoint? point = act.Text == "" ? null
            : job.Points.FirstOrDefault(each => each.Id == act.Text)
                ?? throw new InputException($"There is no point {act.Text}.");
        (double north, double east) = point is null ? (act.Y, act.X)
            : point.Truth is { } truth ? (truth.North, truth.East)
            : (point.North ?? throw new InputException($"Point {point.Id} has no position."), point.East ?? 0);
        return World.TrueDistance(world.Station, new Spot(north, east, 0)) <= FarthestWalk
            ? world.Terrain.At(north, east)
            : throw new InputException($"That is over {FarthestWalk / 1000} km away. Choose a nearer place.");
    }

    /// <summary>As far along a bearing as the staff can still be seen from the knee up.</summary>
    private Spot OpenGround(double bearingDegrees, double distance)
    {
        while (distance > 8 && SceneView.IsHidden(world, world.Terrain.From(world.Station, bearingDegrees, distance), 0.6))
            distance *= 0.85;
        return world.Terrain.From(world.Station, bearingDegrees, distance);
    }
}
