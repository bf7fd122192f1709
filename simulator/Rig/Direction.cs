namespace Alidade.Simulator.Rig;

/// <summary>A vector in the station's horizon. System.Numerics' vectors are single precision.</summary>
public readonly record struct Direction(double East, double North, double Up)
{
    public static Direction Zenith => new(0, 0, 1);

    public double BearingDegrees => Arc.Wrap(Arc.Atan2(East, North));

    public double ZenithDegrees => Arc.Atan2(double.Hypot(East, North), Up);

    public double Length => Math.Sqrt(Dot(this));

    public static Direction operator +(Direction a, Direction b) => new(a.East + b.East, a.North + b.North, a.Up + b.Up);

    public static Direction operator *(double factor, Direction a) => new(factor * a.East, factor * a.North, factor * a.Up);

    public static Direction Level(double bearingDegrees)
    {
        (double sin, double cos) = Arc.SinCos(bearingDegrees);
        return new Direction(sin, cos, 0);
    }

    public double Dot(Direction b) => (East * b.East) + (North * b.North) + (Up * b.Up);

    public Direction Cross(Direction b) =>
        new((North * b.Up) - (Up * b.North), (Up * b.East) - (East * b.Up), (East * b.North) - (North * b.East));

    /// <summary>Rodrigues' rotation about a unit axis, by the right-hand rule.</summary>
    public Direction Turned(Direction axis, double degrees)
    {
        (double sin, double cos) = Arc.SinCos(degrees);
        return (cos * this) + (sin * axis.Cross(this)) + ((1 - cos) * axis.Dot(this) * axis);
    }
}
