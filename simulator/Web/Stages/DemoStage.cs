using System.Diagnostics;
using System.Text;
using Alidade.Hal;
using Alidade.Loop;
using Alidade.Simulator.Demos;
using Alidade.Simulator.Files;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Spectre.Console;

namespace Alidade.Simulator.Web;

/// <summary>A demo's script on a thread of its own, held back between the turns of its firmware's loop.</summary>
internal sealed class DemoStage : Stage
{
    private const double AnswerSeconds = 0.2, WaitingSpeed = 200, FrameSeconds = 0.08;
    private const int TurnsToRedraw = 6;

    private readonly Demo _demo;
    private readonly Dictionary<IBoard, BenchWatch> _watches = [];
    private readonly StringBuilder _printed = new();
    private readonly Stopwatch _sinceFrame = Stopwatch.StartNew();
    private BenchWatch? _active;
    private volatile string _report = "";
    private volatile bool _isPaused, _isHeld, _hasEnded;
    private volatile int _speed = 4;
    private bool _hasAnswered;
    private double _owedSeconds;

    public DemoStage(Demo demo, Site site)
    {
        _demo = demo;
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(new StringWriter(_printed)),
            Ansi = AnsiSupport.No,
            ColorSystem = ColorSystemSupport.NoColors,
            Interactive = InteractionSupport.No,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Width = 132;
        Start(() => Run(new DemoContext(WithPanel(site.Spec), site.Seed)
        {
            Weather = site.RecordedWeather,
            Console = console,
            Firmware = Boot,
            BenchMade = bench => Watch(bench, site.Seed),
        }));
    }

    public override string Mode => "demo";

    public override object Details => new
    {
        _demo.Name,
        _demo.Purpose,
        status = _hasEnded ? "ended" : _isPaused && _isHeld ? "paused" : "playing",
        speed = _speed,
        report = _report,
    };

    public override Task Do(Act act)
    {
        if (act.Verb is "pause" or "play")
            _isPaused = act.Verb == "pause";
        else if (act.Verb == "speed")
            _speed = (int)Act.Within(act.X, 1, 10_000, "The speed");
        else
            throw new InputException("A demo has the instrument. Go back to your survey to use yours.");
        return Task.CompletedTask;
    }

    private void Run(DemoContext context)
    {
        try
        {
            _demo.Run(context);
        }
        catch (OperationCanceledException)
        {
            return;
        }
        catch (Exception e)
        {
            _printed.AppendLine("The demo stopped: " + e.Message);
        }

        Publish();
        _hasEnded = true;
    }

    private void Watch(Bench bench, int seed)
    {
        _watches[bench.Board] = new BenchWatch(bench, seed);
        Log.Note($"Instrument {_watches.Count} is switched on.");
        bench.Output += bytes =>
        {
            // The command that this line answers is the last thing in the dialogue before it.
            if (bench.Dialogue is [.., ['>', ' ', .. string command], _])
                Log.Sent(command);
            string line = Encoding.UTF8.GetString(bytes).TrimEnd();
            Log.Heard(line);
            _hasAnswered |= Reply.IsFinal(line);
        };
    }

    private Func<bool> Boot(IBoard board)
    {
        var firmware = new Theodolite(board);
        long lastMs = 0;
        return () =>
        {
            bool busy = firmware.Turn();
            if (!_watches.TryGetValue(board, out BenchWatch? watch))
                return busy;

            // A script presses no key and sends its next line at once, which would leave the display dark or behind.
            if (_hasAnswered)
                firmware.Panel?.Stir();
            for (int i = 0; _hasAnswered && i < TurnsToRedraw && firmware.Turn();)
                i++;
            (_active = watch).Tick();
            double seconds = (board.Clock.UptimeMs - lastMs) / 1000.0;
            lastMs = board.Clock.UptimeMs;
            Pace((_hasAnswered ? AnswerSeconds : 0) + (seconds < 1 ? seconds : seconds / WaitingSpeed));
            _hasAnswered = false;
            return busy;
        };
    }

    private void Pace(double seconds)
    {
        _owedSeconds += seconds / _speed;
        if (_sinceFrame.Elapsed.TotalSeconds > FrameSeconds)
            Publish();
        if (_owedSeconds > FrameSeconds / 2)
        {
            Stopping.WaitHandle.WaitOne(TimeSpan.FromSeconds(Math.Min(_owedSeconds, 1)));
            _owedSeconds = 0;
        }

        if (_isPaused)
            Publish();
        while (_isHeld = _isPaused && !Stopping.IsCancellationRequested)
            Stopping.WaitHandle.WaitOne(TimeSpan.FromSeconds(FrameSeconds));
        Stopping.ThrowIfCancellationRequested();
    }

    private void Publish()
    {
        Snapshot = _active?.Take() ?? Snapshot;
        _report = _printed.Length == _report.Length ? _report : _printed.ToString();
        _sinceFrame.Restart();
    }
}
