namespace Alidade.Simulator.Office;

/// <summary>
/// What a survey file holds, whatever its format. Angles are degrees and lengths metres; null means not recorded.
/// Nothing is reduced or merged, and every list is in file order.
/// </summary>
public sealed class FieldBook
{
    private const int MostOfAKind = 10;

    private readonly Dictionary<string, int> _noted = [];

    /// <summary>Every statement of coordinates, so a name may come more than once.</summary>
    public List<BookPoint> Points { get; } = [];

    public List<BookSetup> Setups { get; } = [];

    /// <summary>What the reader assumed or left out, for the user to see.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>The format that it was read from, as messages name it.</summary>
    public string Format { get; set; } = "";

    /// <summary>For gama-local input, the network itself: it also has weights, a datum and vectors, which a book lacks.</summary>
    public Gama.GamaNetwork? Network { get; set; }

    /// <summary>For one of our own jobs, its raw records.</summary>
    public Jobs.StoredJob? Job { get; set; }

    public double Refraction { get; set; } = Survey.TrigHeight.StandardRefraction;

    /// <summary>Grid distance over ground distance. The pointings' distances are on the ground.</summary>
    public double GridScale { get; set; } = 1;

    /// <summary>Our own instrument has computed the points already, and what it left open has no answer.</summary>
    public bool IsReduced { get; set; }

    public IEnumerable<BookPointing> Pointings => Setups.SelectMany(setup => setup.Pointings);

    /// <summary>Adds a note, unless it is there already.</summary>
    public void Note(string note)
    {
        if (!Notes.Contains(note))
            Notes.Add(note);
    }

    /// <summary>Adds a note that any number of lines may cause. Only the first few of a kind are kept.</summary>
    public void Note(string kind, string note)
    {
        _noted[kind] = _noted.GetValueOrDefault(kind) + 1;
        Note(_noted[kind] <= MostOfAKind ? note : $"There are more {kind} than are listed.");
    }
}
