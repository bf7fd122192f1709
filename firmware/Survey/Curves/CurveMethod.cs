namespace Alidade.Survey
{
    /// <summary>Which points of a curve are set out, and by what measures (§16).</summary>
    public enum CurveMethod
    {
        Main,
        TangentAbscissae,
        TangentArcs,
        ChordAbscissae,
        ChordArcs,
        Deflection,
        Inscribed,
    }
}
