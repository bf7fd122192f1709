namespace Alidade.Storage
{
    /// <summary>How a closed loop's points are fitted between its two known heights (§23).</summary>
    public enum BaroFit
    {
        /// <summary>The misclosure is the weather's, and is shared out by time.</summary>
        Time,

        /// <summary>The two heights give the scale, by the logarithms of the pressures.</summary>
        Log,
        Linear,
    }
}
