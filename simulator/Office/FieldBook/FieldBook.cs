namespace Alidade.Simulator.Office;

/// <summary>
/// What a survey file holds, whatever its format. Angles are degrees and lengths metres; null means not recorded.
/// Nothing is reduced or merged, and every list is in file order.
/// </summary>
public sealed class FieldBook
{
    /// <summary>Every statement of coordinates, so a name may come more than once.</summary>
    public List<BookPoint> Points { get; } = [];

    public List<BookSetup> Setups { get; } = [];

    /// <summary>What the reader assumed or left out, for the user to see.</summary>
    public List<string> Notes { get; } = [];

    public IEnumerable<BookPointing> Pointings => Setups.SelectMany(setup => setup.Pointings);
}
