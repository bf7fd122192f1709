namespace Alidade.Simulator.Rig;

/// <summary>The axes of one rigid part of the instrument. Each part is its carrier, turned about one of these.</summary>
internal readonly record struct Frame(Direction Forward, Direction Left, Direction Up)
{
    public static Frame FacingNorth => new(new Direction(0, 1, 0), new Direction(-1, 0, 0), Direction.Zenith);

    public Frame Turned(Direction axis, double degrees) =>
        new(Forward.Turned(axis, degrees), Left.Turned(axis, degrees), Up.Turned(axis, degrees));

    public Frame TurnedRight(double degrees) => Turned(Up, -degrees);

    public Frame LeanedRight(double degrees) => Turned(Forward, degrees);

    public Frame Dipped(double degrees) => Turned(Left, degrees);

    /// <summary>How far to the right of Forward a direction lies, seen along Up.</summary>
    public double AzimuthOf(Direction direction) => Arc.Atan2(-direction.Dot(Left), direction.Dot(Forward));
}
