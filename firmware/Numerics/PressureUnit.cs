namespace Alidade.Numerics
{
    /// <summary>How pressures are shown, and what a bare typed number means.</summary>
    public enum PressureUnit
    {
        Hpa,
        MmHg,
    }
}
