using Alidade.Simulator.Demos;
using Alidade.Simulator.Files;
using Alidade.Simulator.Rig;

namespace Alidade.Simulator.Web;

/// <summary>What the command line asked for.</summary>
internal sealed record Site(RigSpec Spec, int Seed, Weather? RecordedWeather = null, string? FlashFolder = null);

/// <summary>
/// Holds every stage, and chooses the one that the page shows. Each rig is an instrument of its own and a demo has its own
/// too, so no choice costs the user a job.
/// </summary>
internal sealed class Theatre : IDisposable
{
    private readonly Lock _lock = new();
    private readonly Site? _site;
    private readonly RigSpec[] _rigs = [];
    private readonly Dictionary<int, Stage> _stages = [];
    private volatile Stage _own;
    private volatile DemoStage? _demo;
    private volatile int _rig;

    public Theatre(Site site)
    {
        _site = site;
        _rigs = [site.Spec, .. RigSpec.Presets.Where(preset => preset.Name != site.Spec.Name)];
        _own = _stages[0] = new FieldStage(site);
    }

    public Theatre(string serialPort, int baud) => _own = _stages[0] = new PortStage(serialPort, baud);

    public Stage Shown => _demo ?? _own;

    public Task Do(Act act)
    {
        if (_site is null || act.Verb is not ("rig" or "demo" or "leave"))
            return Shown.Do(act);
        lock (_lock)
        {
            if (act.Verb == "rig")
                ChooseRig(_site, act.Text);
            DemoStage? ended = _demo;
            _demo = act.Verb == "demo" ? new DemoStage(FindDemo(act.Text), _site with { Spec = _rigs[_rig] }) : null;
            ended?.Dispose();
        }

        return Task.CompletedTask;
    }

    /// <param name="after">The number of the last log line that the page has.</param>
    public object State(long after, string? refusal)
    {
        // Taken first, so that of two answers the one with the higher number is never about an earlier choice of stage.
        long order = Revisions.Next();
        Stage stage = Shown;
        Snapshot now = stage.Snapshot;
        return new
        {
            order,
            refusal,
            stage = stage.Id,
            stage.Mode,
            details = stage.Details,
            now.Instrument,
            revisions = new { job = now.Job.Revision, scene = now.Scene?.Revision, pressure = now.Pressure.Revision },
            log = stage.Log.After(after),
            isWholeLog = after == 0,
            rig = _rigs.ElementAtOrDefault(_rig)?.Name,
            rigs = _rigs.Select(rig => rig.Name),
            faults = Faults.Names,
            demos = DemoCatalog.All.Select(demo => new { demo.Name, demo.Purpose }),
        };
    }

    public void Dispose()
    {
        lock (_lock)
        {
            _demo?.Dispose();
            foreach (Stage stage in _stages.Values)
                stage.Dispose();
        }
    }

    private static Demo FindDemo(string name) =>
        DemoCatalog.All.FirstOrDefault(demo => demo.Name == name) ?? throw new InputException($"There is no demo '{name}'.");

    private void ChooseRig(Site site, string name)
    {
        int index = Array.FindIndex(_rigs, rig => rig.Name == name);
        if (index < 0)
            throw new InputException($"There is no rig '{name}'.");
        if (!_stages.TryGetValue(index, out Stage? stage))
        {
            string? folder = site.FlashFolder is null ? null : Path.Combine(site.FlashFolder, name);
            stage = _stages[index] = new FieldStage(site with { Spec = _rigs[index], FlashFolder = folder });
        }

        (_own, _rig) = (stage, index);
    }
}
