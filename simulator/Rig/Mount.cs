namespace Alidade.Simulator.Rig;

/// <summary>The mechanics: base, alidade, trunnion axis and telescope, as a chain of rotations.</summary>
internal sealed class Mount(RigSpec spec)
{
    private readonly double _collimation = spec.CollimationArcsec * Arc.Second;
    private readonly double _trunnionTilt = spec.TrunnionTiltArcsec * Arc.Second;

    public Frame Base { get; set; } = Frame.FacingNorth;

    public Frame Alidade(double hzDegrees) => Base.TurnedRight(hzDegrees);

    /// <summary>Forward is the line of sight, and Up runs along the vertical hair.</summary>
    public Frame Telescope(double hzDegrees, double zenithDegrees) =>
        Alidade(hzDegrees).LeanedRight(_trunnionTilt).Dipped(zenithDegrees - 90).TurnedRight(_collimation);

    /// <summary>The turns about both axes that lay the sight along a direction, or as near as the axis errors allow.</summary>
    public (double Hz, double Zenith) Solve(Direction wanted, int face)
    {
        // Turning the alidade leaves the sight's component along the vertical axis alone, so that fixes the telescope.
        (double sinC, double cosC) = Arc.SinCos(_collimation);
        (double sinI, double cosI) = Arc.SinCos(_trunnionTilt);
        double cosine = ((wanted.Dot(Base.Up) / wanted.Length) + (sinC * sinI)) / (cosC * cosI);
        double zenith = double.RadiansToDegrees(Math.Acos(Math.Clamp(cosine, -1, 1)));
        if (face == 2)
            zenith = 360 - zenith;
        return (Base.AzimuthOf(wanted) - Base.AzimuthOf(Telescope(0, zenith).Forward), zenith);
    }
}
