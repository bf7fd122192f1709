namespace Alidade.Instrument
{
    /// <summary>What a reported number measures, so that a display can show it in the user's unit.</summary>
    public enum Quantity
    {
        Plain,
        Metres,
        Degrees,
        Hpa,
    }
}
