using Alidade.Networks;
using Alidade.Simulator.Office.Gama;

namespace Alidade.Simulator.Office.Adjustment;

internal static class Wording
{
    private const int MostNames = 20;

    /// <summary>"A", "A and B" or "A, B, … and 12 more".</summary>
    public static string List(IEnumerable<string> names)
    {
        string[] all = [.. names.Distinct()];
        return all.Length > MostNames ? $"{string.Join(", ", all[..MostNames])} and {all.Length - MostNames} more"
            : all.Length > 1 ? $"{string.Join(", ", all[..^1])} and {all[^1]}"
            : string.Concat(all);
    }

    public static string Count(int count, string thing) => count == 1 ? $"1 {thing}" : $"{count} {thing}s";

    public static string Describe(GamaObservation observation) =>
        $"{Name(observation.Kind)} {Ends(observation)}" + (observation.Line > 0 ? $" (line {observation.Line})" : "");

    public static string Ends(GamaObservation observation) => observation.From == "" ? $"of {observation.To}"
        : observation.Back == null ? $"{observation.From} to {observation.To}"
        : $"at {observation.From}, {observation.Back} to {observation.To}";

    public static string Name(ObservationKind kind) => kind switch
    {
        ObservationKind.Zenith => "zenith angle",
        ObservationKind.SlopeDistance => "slope distance",
        ObservationKind.HeightDifference => "height difference",
        ObservationKind.NorthDifference => "north difference",
        ObservationKind.EastDifference => "east difference",
        _ => kind.ToString().ToLowerInvariant(),
    };

    /// <summary>A residual or a deviation, in arc seconds or millimetres.</summary>
    public static string Small(ObservationKind kind, double value) =>
        ObservationEquation.IsAngular(kind) ? $"{Math.Round(value * 3600, 1) + 0.0:F1}\""
            : $"{Math.Round(value * 1000, 1) + 0.0:F1} mm";

    public static string Verdict(AdjustmentResult result) =>
        result.Test is not { } test ? "No global test: no observation is spare."
        : $"Global test {(test.Passed ? "passed" : "failed")}: the residuals are {test.Ratio:F3} times what the stated deviations lead one "
            + $"to expect ({test.Lower:F3} to {test.Upper:F3} at {result.Network.Confidence * 100:0.##} %)."
            + (test.Passed ? "" : test.Ratio < test.Lower ? " The observations are better than stated."
            : " There is a gross error, or the stated deviations are too small.");
}
