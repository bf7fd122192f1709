using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;
using Alidade.Hal;
using Alidade.Loop;
using Alidade.Simulator.Files;
using Alidade.Simulator.Rig;

namespace Alidade.Simulator.Web;

/// <summary>
/// The user's own instrument on its hill, in about real time. Keys and commands take the rig's time, but none of ours.
/// </summary>
internal sealed class FieldStage : Stage
{
    private const int TickMs = 40;

    private readonly BlockingCollection<(Act Act, TaskCompletionSource Done)> _acts = new(boundedCapacity: 256);
    private readonly SimulatedFlash _flash;
    private readonly SwitchedWeather _weather;
    private readonly Bench _bench;
    private readonly BenchWatch _watch;
    private readonly Session _session;
    private readonly Surveyor _surveyor;
    private readonly Progress _progress;
    private readonly BrokenParts _broken = new();
    private volatile object _details = new();
    private bool _hasRestarted;

    public FieldStage(Site site)
    {
        _flash = site.FlashFolder is null ? new SimulatedFlash() : new SimulatedFlash(site.FlashFolder);
        bool isBlank = _flash.Snapshot().Values.All(file => file.Length == 0);
        _weather = new SwitchedWeather(site.RecordedWeather ?? Weather.Drifting(site.Seed));
        _bench = new Bench(WithPanel(site.Spec), site.Seed, _flash, firmware: Boot, weather: _weather);
        _bench.KeepsTranscript = _bench.ThrowsOnInternalError = false;
        var hill = new Hill(_bench.World);
        if (isBlank)
            hill.Prepare(_bench, Log);

        _watch = new BenchWatch(_bench, site.Seed);
        _session = new Session(_bench, bytes => Log.Heard(Encoding.UTF8.GetString(bytes).TrimEnd())) { HearsEverything = true };
        _surveyor = new Surveyor(_bench.World, site.Seed);
        _surveyor.Arrive(hill.Top);
        _bench.PowerCycle(keepClock: true);
        _progress = new Progress(_bench.World, _watch.Take().Job);
        Settle();
        Start(Run);
    }

    public override string Mode => "field";

    public override object Details => _details;

    public override Task Do(Act act)
    {
        var done = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        return _acts.TryAdd((act, done)) ? done.Task : throw new InputException("The instrument is busy. Try that again.");
    }

    public override void Dispose()
    {
        base.Dispose();
        _flash.Dispose();
    }

    private Func<bool> Boot(IBoard board)
    {
        var firmware = new Theodolite(board);
        _hasRestarted = true;
        return () =>
        {
            _watch?.Tick();
            return firmware.Turn();
        };
    }

    private void Run()
    {
        TimeSpan owed = TimeSpan.Zero;
        while (!Stopping.IsCancellationRequested)
        {
            long start = Stopwatch.GetTimestamp();
            bool isAsked = _acts.TryTake(out (Act Act, TaskCompletionSource Done) next, TickMs);

            // The hours for which a laptop slept are not made up.
            owed += TimeSpan.FromSeconds(Math.Min(Stopwatch.GetElapsedTime(start).TotalSeconds, 1));
            TimeSpan before = _bench.World.Time.Elapsed;
            Guarded(() => _bench.Wait(owed));
            owed -= _bench.World.Time.Elapsed - before;

            InputException? refusal = isAsked ? Guarded(() => Carry(next.Act)) : null;
            Guarded(Settle);
            if (refusal is not null)
                next.Done.SetException(refusal);
            else if (isAsked)
                next.Done.SetResult();
        }
    }

    /// <summary>Whatever goes wrong, the thread and with it the job live on.</summary>
    private InputException? Guarded(Action action)
    {
        try
        {
            try
            {
                action();
            }
            catch (PowerCutException)
            {
                Log.Note("The power failed during a write and is back. Check what was stored.");
                _bench.PowerCycle();
            }

            return null;
        }
        catch (InputException refusal)
        {
            return refusal;
        }
        catch (Exception e)
        {
            Log.Note($"The simulator failed: {e.Message}");
            return new InputException($"The simulator failed: {e.Message}", e);
        }
    }

    private void Carry(Act act)
    {
        switch (act.Verb)
        {
            case "keys" when act.Text.Length <= 64 && act.Text.All(KeypadChip.Legends.Contains):
                _bench.Press(act.Text);
                break;
            case "keys":
                throw new InputException($"Press up to 64 keys, out of {KeypadChip.Legends}.");
            case "trigger":
                _bench.PressTrigger();
                break;
            case "line":
                Type(act.Line);
                break;
            case "weather":
                _weather.Switch(act.Text, _bench.World.Time.Elapsed);
                break;
            default:
                _surveyor.Do(act, Snapshot.Job);
                break;
        }
    }

    private void Type(string line)
    {
        Log.Sent(line);
        _session.Take(Encoding.UTF8.GetBytes(line + "\n"));
        _broken.Follow(line);
        _watch.RereadJob();
    }

    private void Settle()
    {
        if (_hasRestarted)
        {
            // An instrument that has heard a line never dozes, and so never misses one. A blank line gets no reply.
            _hasRestarted = false;
            _bench.Exchange(" \n"u8, expectReply: false);
            _broken.Restarted();
        }

        Snapshot now = _watch.Take();
        _details = new
        {
            progress = _progress.Of(now, _surveyor.Arrivals),
            weather = _weather.Kind,
            weathers = SwitchedWeather.Kinds,
            broken = _broken.Names,
        };
        Snapshot = now;
    }
}
