namespace Alidade.Networks
{
    [System.Flags]
    public enum PointState
    {
        None = 0,
        PlaneHeld = 1,
        HeightHeld = 2,
        PlaneAdjusted = 4,
        HeightAdjusted = 8,

        /// <summary>The figure makes its position far worse than any one of its observations.</summary>
        Weak = 16,

        /// <summary>An error in at least one of its observations would show.</summary>
        PlaneChecked = 32,
        HeightChecked = 64,
    }
}
