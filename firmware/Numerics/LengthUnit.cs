namespace Alidade.Numerics
{
    /// <summary>How lengths are shown, and what a bare typed number means. Feet are international feet.</summary>
    public enum LengthUnit
    {
        Metres,
        Feet,
    }
}
