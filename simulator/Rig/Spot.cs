namespace Alidade.Simulator.Rig;

/// <summary>A true position: grid coordinates and height above the level surface, in metres.</summary>
public readonly record struct Spot(double North, double East, double Height);

/// <summary>What the observer writes down, in metres. Upper is the larger reading in either face.</summary>
public readonly record struct StaffReading(double Upper, double Middle, double Lower);
