namespace Alidade.Simulator.Demos;

public static class DemoCatalog
{
    /// <summary>The first is the default.</summary>
    public static IReadOnlyList<Demo> All { get; } =
    [
        new("field-day", "Three stations, stadia shots, distant heights and a barometer loop", FieldDayDemo.Run),
        new("calibration", "The instrument calibrates both circles with no reference", CalibrationDemo.Run),
        new("barometer", "Two aneroids are calibrated, then climb a hill by all four barometric methods", BarometerDemo.Run),
        new("angles", "Every angle and trigonometric height program, and the stadia constants", AnglesDemo.Run),
        new("keypad", "A small survey by the keys alone, with what the display shows", KeypadDemo.Run),
        new("traverse", "Connected, closed, junction and compass traverses, and a blunder found", TraverseDemo.Run),
        new("triangulation", "A tunnel's axis from a triangle chain, an eccentric station and the small jobs", TriangulationDemo.Run),
        new("stakeout", "A local job is fitted onto the grid, then points, lines and a curve are staked", StakeoutDemo.Run),
        new("network", "Resection, intersection, orientation and networks by least squares", NetworkDemo.Run),
    ];
}
