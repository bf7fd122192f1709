namespace Alidade.Simulator.Office.Mapping;

internal static class Names
{
    private const int Most = 8;

    /// <summary>The first few, for a message.</summary>
    public static string Some(IEnumerable<string> names)
    {
        string[] all = [.. names.Distinct()];
        return string.Join(", ", all.Take(Most)) + (all.Length > Most ? $" and {all.Length - Most} more" : "");
    }
}
