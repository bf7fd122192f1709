namespace Alidade.Programs.Angles
{
    /// <summary>How the rise between two marks is observed (§18–19).</summary>
    internal enum LegMethod
    {
        OneWay,
        Reciprocal,
        Middle,
    }
}
