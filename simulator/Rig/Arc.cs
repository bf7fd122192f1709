namespace Alidade.Simulator.Rig;

/// <summary>The rig's own angle helpers, in degrees. It borrows none from the firmware that it judges.</summary>
public static class Arc
{
    /// <summary>One arc second.</summary>
    public const double Second = 1.0 / 3600;

    /// <summary>From 0 up to 360.</summary>
    public static double Wrap(double degrees)
    {
        double wrapped = degrees - (360 * Math.Floor(degrees / 360));
        return wrapped is >= 0 and < 360 ? wrapped : 0;
    }

    /// <summary>From -180 to 180.</summary>
    public static double Wrap180(double degrees) => Math.IEEERemainder(degrees, 360);

    internal static (double Sin, double Cos) SinCos(double degrees) => Math.SinCos(double.DegreesToRadians(degrees));

    internal static double Atan2(double y, double x) => double.RadiansToDegrees(Math.Atan2(y, x));
}
