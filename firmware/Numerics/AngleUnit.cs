namespace Alidade.Numerics
{
    /// <summary>How angles are shown, and what a bare typed number means.</summary>
    public enum AngleUnit
    {
        Degrees,
        Dms,
        Gon,
    }
}
