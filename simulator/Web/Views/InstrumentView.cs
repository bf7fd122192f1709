using Alidade.Simulator.Rig;

namespace Alidade.Simulator.Web;

/// <param name="Foot">From the trunnion axis, as it appears.</param>
/// <param name="Hairs">Null unless all three lie on the staff, in plain view.</param>
internal sealed record StaffView(Spot Place, double[] Foot, double Length, double Width, bool IsHidden, StaffReading? Hairs);

/// <summary>What changes from moment to moment. Vectors are east, north and up, in metres.</summary>
/// <param name="Display">A bit for each dot, row by row, the highest bit first.</param>
/// <param name="Contrast">Zero while it is dark.</param>
/// <param name="Bubble">How high the right and the far side are, in arc seconds, seen from behind the eyepiece.</param>
/// <param name="Target">What a script aims at, where nothing else stands.</param>
internal sealed record InstrumentView(
    byte[] Display, int Contrast, bool Led, int Beeps, string Clock, double Celsius, Spot Station,
    double Bearing, double Elevation, int Face, double[] Bubble, double StadiaK, double StadiaC, StaffView? Staff,
    double[]? Target)
{
    private const double StaffLength = 4, StaffWidth = 0.07;

    public static InstrumentView Of(Bench bench, int beeps)
    {
        World world = bench.World;
        DisplayChip display = bench.Board.Panel.Display;
        byte[] dots = new byte[DisplayChip.Width * DisplayChip.Height / 8];
        for (int i = 0; i < 8 * dots.Length; i++)
            dots[i / 8] |= (byte)(display[i % DisplayChip.Width, i / DisplayChip.Width] ? 0x80 >> (i % 8) : 0);

        Direction sight = world.Sight, axis = world.VerticalAxis;
        double[] bubble = [High(sight.BearingDegrees + 90), High(sight.BearingDegrees)];
        double[]? target = world.Aimed is var (spot, height) && spot != world.Staff && !world.Marks.Values.Contains(spot)
            ? SceneView.Vector(world.LineTo(spot, height)) : null;
        return new InstrumentView(
            dots, display.IsLit
                ? display.Contrast : 0, bench.Board.Pins.Led, beeps, $"{world.Weather.StartOfDay + world.Time.Elapsed:hh\\:mm}",
            Math.Round(world.Air.Celsius, 1), world.Station, sight.BearingDegrees, 90 - sight.ZenithDegrees,
            world.ZenithDegrees > 180 ? 2 : 1, bubble, world.Spec.StadiaK, world.Spec.StadiaC, StaffOf(world), target);

        double High(double bearing) => Math.Round(-double.RadiansToDegrees(axis.Dot(Direction.Level(bearing))) / Arc.Second, 1);
    }

    private static StaffView? StaffOf(World world)
    {
        if (world.Staff is not { } foot || World.TrueDistance(world.Station, foot) <= world.Spec.StadiaC + 0.5)
            return null;
        Direction line = world.LineTo(foot, 0);
        double aside = double.DegreesToRadians(Arc.Wrap180(world.Sight.BearingDegrees - line.BearingDegrees));
        StaffReading hairs = world.HairsOn(foot);
        bool isOn = Math.Abs(aside) * line.Length < StaffWidth / 2 && hairs.Lower >= 0 && hairs.Upper <= StaffLength
            && !SceneView.IsHidden(world, foot, hairs.Lower);
        return new StaffView(
            foot, SceneView.Vector(line), StaffLength, StaffWidth, SceneView.IsHidden(world, foot, StaffLength - 0.5), isOn
                ? hairs : null);
    }
}
