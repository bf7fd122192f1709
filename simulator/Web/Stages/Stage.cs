using Alidade.Simulator.Rig;

namespace Alidade.Simulator.Web;

/// <summary>An instrument that the page can show. One thread owns it, and requests see only its snapshots.</summary>
internal abstract class Stage : IDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private volatile Snapshot _snapshot = new(null, JobView.Empty, null, new PressureView([], []));
    private Thread? _thread;

    public long Id { get; } = Revisions.Next();

    /// <summary><c>field</c>, <c>demo</c> or <c>port</c>.</summary>
    public abstract string Mode { get; }

    /// <summary>What the page shows in this mode alone.</summary>
    public abstract object Details { get; }

    public SerialLog Log { get; } = new();

    public Snapshot Snapshot
    {
        get => _snapshot;
        protected set => _snapshot = value;
    }

    protected CancellationToken Stopping => _stop.Token;

    /// <summary>Fails with an <see cref="Files.InputException"/> that tells the user why not.</summary>
    public abstract Task Do(Act act);

    public virtual void Dispose()
    {
        _stop.Cancel();

        // A week's @wait must not hold up Ctrl+C. What the firmware had acknowledged is on disk already.
        _thread?.Join(TimeSpan.FromSeconds(2));
    }

    protected static RigSpec WithPanel(RigSpec spec) =>
        spec.Display == DisplayKind.None ? spec with { Display = DisplayKind.Ssd1306 } : spec;

    protected void Start(Action run)
    {
        _thread = new Thread(() => run()) { IsBackground = true, Name = Mode };
        _thread.Start();
    }
}
