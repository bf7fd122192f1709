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
}
