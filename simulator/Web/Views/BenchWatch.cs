using System.Text;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;

namespace Alidade.Simulator.Web;

/// <summary>Looks at a bench from its own thread, without disturbing it, and makes snapshots for the page.</summary>
internal sealed class BenchWatch
{
    private const double SightedDegrees = 0.5;

    private readonly Bench _bench;
    private readonly int _seed;
    private readonly PressureTrace _pressure = new();
    private readonly Dictionary<(string Job, int Seq), Spot?> _shotAt = [];
    private (long Written, int Files) _jobFlash;
    private JobView? _job;
    private (Spot Station, double Height, Spot[] Marks) _sceneFrom;
    private SceneView? _scene;
    private TimeSpan _beepsCountedTo;
    private long _writtenAtLastLine;
    private int _beeps;

    public BenchWatch(Bench bench, int seed)
    {
        (_bench, _seed, _writtenAtLastLine, _beepsCountedTo) = (bench, seed, bench.Flash.BytesWritten, bench.World.Time.Elapsed);
        bench.Output += bytes => Hear(SerialRecord.Parse(Encoding.UTF8.GetString(bytes).TrimEnd()));
    }

    public World World => _bench.World;

    /// <summary>Call it each turn of the firmware's loop.</summary>
    public void Tick()
    {
        if (_pressure.IsDue(World.Time.Elapsed))
            _pressure.AddAir(World.Time.Elapsed, World.Air.PressureHpa);
    }

    /// <summary>The flash may have changed without being written to.</summary>
    public void RereadJob() => _job = null;

    public Snapshot Take()
    {
        (long, int) flash = (_bench.Flash.BytesWritten, _bench.Flash.FreeBlocks);
        if (_job is null || flash != _jobFlash)
            (_job, _jobFlash) = (JobReader.Read(_bench.Flash.Clone(), this), flash);
        if (_scene is null || (World.Station, World.InstrumentHeight) != (_sceneFrom.Station, _sceneFrom.Height)
            || !World.Marks.Values.SequenceEqual(_sceneFrom.Marks))
        {
            (_scene, _sceneFrom) = (SceneView.Of(World, _seed), (World.Station, World.InstrumentHeight, [.. World.Marks.Values]));
        }

        IReadOnlyList<(TimeSpan At, bool On)> buzzer = _bench.Board.Pins.BuzzerHistory;
        for (int i = buzzer.Count - 1; i >= 0 && buzzer[i].At > _beepsCountedTo; i--)
            _beeps += buzzer[i].On ? 1 : 0;
        _beepsCountedTo = buzzer.Count > 0 ? buzzer[^1].At : _beepsCountedTo;
        return new Snapshot(InstrumentView.Of(_bench, _beeps), _job, _scene, _pressure.View);
    }

    /// <summary>What was really sighted by the record that defines a point, or else the mark of its name.</summary>
    public Spot? TruthOf(string job, int seq, string id) =>
        _shotAt.GetValueOrDefault((job, seq)) ?? (World.Marks.TryGetValue(id, out Spot mark) ? mark : null);

    private void Hear(SerialRecord record)
    {
        // A record that follows no write is an old one, sent again.
        bool isFresh = _bench.Flash.BytesWritten != _writtenAtLastLine;
        if (record.Has("seq"))
            _writtenAtLastLine = _bench.Flash.BytesWritten;
        if (isFresh || record.Type == "pressure")
            _pressure.Hear(record, World.Time.Elapsed);
        if (!isFresh || !record.Has("seq") || !record.Has("job"))
            return;

        (string Job, int Seq) key = (record.Text("job"), (int)record.Number("seq"));
        if (record.Type == "shot")
            _shotAt.TryAdd(key, new[] { World.Staff, World.Aimed?.Spot }.FirstOrDefault(IsSighted));
        foreach ((string, int) old in record.Type == "job" ? _shotAt.Keys.Where(each => each.Job == key.Job).ToArray() : [])
            _shotAt.Remove(old);
    }

    private bool IsSighted(Spot? spot) => spot is { } place
        && Math.Abs(Arc.Wrap180(World.TrueBearing(World.Station, place) - World.Sight.BearingDegrees)) < SightedDegrees;
}
