using Alidade.Networks;
using Alidade.Simulator.Office.Gama;

namespace Alidade.Simulator.Office.Adjustment;

/// <summary>An adjusted network, in metres and degrees.</summary>
/// <param name="Points">In the network's order, fixed ones too. A point of which nothing is known is absent.</param>
/// <param name="Observations">In the network's order, with those that were left out.</param>
/// <param name="Notes">What was assumed or left out, for the user to see.</param>
public sealed record AdjustmentResult(
    GamaNetwork Network, IReadOnlyList<AdjustedPoint> Points, IReadOnlyList<AdjustedObservation> Observations,
        IReadOnlyList<string> Notes)
{
    public int Equations { get; init; }

    public int Unknowns { get; init; }

    /// <summary>How many motions the observations leave to the constrained points.</summary>
    public int Defect { get; init; }

    public int Iterations { get; init; }

    public int DegreesOfFreedom => Equations - Unknowns + Defect;

    /// <summary>Null without degrees of freedom.</summary>
    public GlobalTest? Test { get; init; }

    /// <summary>Whether the points' deviations were multiplied by the test's ratio.</summary>
    public bool IsScaled { get; init; }

    /// <summary>The worst first. One gross error makes its neighbours suspect too.</summary>
    public IReadOnlyList<AdjustedObservation> Suspects { get; init; } = [];
}

/// <summary>The χ² test of the residuals against the stated deviations.</summary>
/// <param name="Ratio">The deviation of unit weight after the adjustment over that before.</param>
public sealed record GlobalTest(double Ratio, double Lower, double Upper)
{
    public bool Passed => Ratio >= Lower && Ratio <= Upper;
}

/// <summary>A coordinate whose role is unused is as the file stated it. A fixed one has a deviation of zero.</summary>
public sealed record AdjustedPoint(string Id, GamaRole PlaneRole, GamaRole HeightRole)
{
    public double? North { get; init; }

    public double? East { get; init; }

    public double? Height { get; init; }

    public double? SdNorth { get; init; }

    public double? SdEast { get; init; }

    public double? SdHeight { get; init; }

    public ErrorEllipse? Ellipse { get; init; }

    public string? Code { get; init; }
}

public sealed record AdjustedObservation(GamaObservation Observed)
{
    /// <summary>A sound observation passes this once in a thousand times (Baarda's test).</summary>
    public const double SuspectBeyond = 3.29;

    /// <summary>Why it took no part, or null.</summary>
    public string? LeftOut { get; init; }

    /// <summary>Adjusted less observed.</summary>
    public double Residual { get; init; }

    /// <summary>
    /// The share of an error that would show in the residual: 0 is unchecked. They add up to the degrees of freedom.
    /// </summary>
    public double Redundancy { get; init; }

    /// <summary>
    /// The residual over its own deviation, from the stated deviations. Null if nothing checks the observation.
    /// </summary>
    public double? Standardised { get; init; }

    public bool IsSuspect => Standardised is > SuspectBeyond or < -SuspectBeyond;
}
