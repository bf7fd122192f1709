using Alidade.Commands;
using Alidade.Hal;
using Alidade.Instrument;
using Alidade.Numerics;

namespace Alidade.Panel
{
    /// <summary>Starts a command as the main loop does, with its beep.</summary>
    public delegate void CommandStarter(Request request, CommandEnded ended);

    /// <summary>The display and the keys. Screens ask for the same commands as the serial line does.</summary>
    public sealed class FrontPanel
    {
        private const int DimAfterMs = 60_000;
        private const int SleepAfterMs = 600_000;
        private const int Bright = 0xCF;
        private const int Dim = 0x08;
        private const int RetryMs = 2000;

        private readonly OledDisplay _display;
        private readonly KeyQueue _keys;
        private readonly PanelReport _report;
        private readonly CommandStarter _start;
        private readonly HomeScreen _home = new();
        private Screen? _after;
        private long _activeMs;
        private long _shownSinceMs;
        private long _nextFrameMs;
        private int _brightness;
        private int _loadedSeq = -1;
        private int _loadedGeneration;
        private bool _needsLoading = true;
        private int _drawnPercent;

        public FrontPanel(CommandRunner runner, OledDisplay display, PanelReport report, CommandStarter start)
        {
            Runner = runner;
            _display = display;
            _report = report;
            _start = start;
            _keys = new KeyQueue(Tca8418.Find(runner.Field.Board.PanelBus));
            _home.Panel = this;
            Current = _home;
        }

        public CommandRunner Runner { get; }

        public Fieldwork Field => Runner.Field;

        public Canvas Canvas { get; } = new();

        public Screen Current { get; private set; }

        public Screen Home => _home;

        public long NowMs { get; private set; }

        /// <summary>The display is dark, and a key can wake the instrument.</summary>
        public bool IsAsleep => _brightness == 0 && _keys.CanWake;

        /// <summary>The name for the next shot alone. Without one, names count up.</summary>
        public string? NextId { get; set; }

        /// <summary>The code for every shot until it is changed.</summary>
        public string? Code { get; set; }

        /// <summary>Every turn, busy or not. True if it used the turn to show how far its own command is.</summary>
        public bool Poll(long nowMs)
        {
            NowMs = nowMs;
            _keys.Poll(nowMs);
            if (_after == null || _drawnPercent == _report.Percent)
                return false;
            _drawnPercent = _report.Percent;
            Canvas.Clear(0);
            Canvas.Text(3, 0, "Working. Hold still.");
            if (_drawnPercent >= 0)
                Canvas.Stripe(5, 4, _drawnPercent * 120 / 100, 0x3C);
            Flush(Bright);
            return true;
        }

        /// <summary>While no command runs: takes one key or draws one frame. False if there was nothing to do.</summary>
        public bool Serve()
        {
            try
            {
                // A page must be drawn before the next can be turned to, however fast the keys come.
                bool pageIsDue = _nextFrameMs == 0 && Current is PagedScreen;
                return Reload() || Interrupt() || (pageIsDue && Redraw()) || TakeKey() || Redraw() || Pursue();
            }
            catch (RefusalException refusal)
            {
                Show(new MessageScreen("Cannot show that", refusal.Message), _home);
                return true;
            }
        }

        /// <summary>The user is at work, so the display stays bright.</summary>
        public void Stir() => _activeMs = NowMs;

        public void Show(Screen screen, Screen? parent)
        {
            screen.Panel = this;
            screen.Parent = parent;
            Current = screen;
            _needsLoading = true;
            _shownSinceMs = NowMs;
        }

        public void Back() => Return(Current.Parent ?? _home);

        public void Return(Screen screen) => Show(screen, screen.Parent);

        /// <summary>Runs a command and shows its result, which leads on to <paramref name="after"/>. A refusal leads back here.</summary>
        public void Run(Request request, Screen after)
        {
            Stir();
            _after = after;
            _drawnPercent = -2;
            _report.Listen(request.Word(0) != "take", request.Word(1) == "show");
            _start(request, refusal => Ended(request, refusal));
        }

        public void Run(string line, Screen after) => Run(Request.Parse(line), after);

        /// <summary>A shot's request, with the name and the code that are set for it.</summary>
        public Request Shot()
        {
            var request = Request.Parse("shot");
            if (NextId != null)
                request.Add("id", NextId);
            if (Code != null)
                request.Add("code", Code);
            return request;
        }

        public Screen ProgramOrHome() => Runner.Programs.Current == null ? _home : new ProgramScreen { Parent = _home };

        public void PressTrigger()
        {
            bool isStep = Runner.Programs.Current != null;
            if (Current is PagedScreen)
                Back();
            if (!Current.TakeTrigger())
                Run(isStep ? Request.Parse("take") : Shot(), ProgramOrHome());
        }

        private void Ended(Request request, RefusalException? refusal)
        {
            Readout heard = _report.StopListening()!;
            Screen after = request.Word(0) == "run" ? ProgramOrHome() : _after!;
            _after = null;
            NowMs = Field.Board.Clock.UptimeMs;
            Stir();
            if (refusal != null)
            {
                Show(new ResultScreen("Refused", KeyAdvice.For(refusal.Message), heard), Current.AfterRefusal(refusal));
                return;
            }

            if (request.Word(0) == "shot")
                NextId = null;
            if (heard.Count > 0 || heard.Warnings.Length > 1 || request.Word(0) == "undo")
                Show(new ResultScreen(request.Word(0) == "undo" ? "Undone" : "Done", null, heard), after);
            else
                Return(after);
        }

        private bool Reload()
        {
            if (!_needsLoading && _loadedSeq == Field.Journal.LastSeq && _loadedGeneration == Field.Journal.Generation)
                return false;
            _needsLoading = false;
            _loadedSeq = Field.Journal.LastSeq;
            _loadedGeneration = Field.Journal.Generation;
            _nextFrameMs = 0;
            Current.Load();
            return true;
        }

        private bool Interrupt()
        {
            if (_keys.LostSome)
            {
                _keys.LostSome = false;
                Stir();
                Show(new MessageScreen("Keys were lost", "Check the keypad's plug, and type that again."), _home);
                return true;
            }

            if (_report.Notices == null || Current != _home)
                return false;
            Show(new MessageScreen("Note", KeyAdvice.For(_report.Notices)), _home);
            _report.Notices = null;
            return true;
        }

        private bool TakeKey()
        {
            if (_keys.Count == 0)
                return false;

            // The key that wakes a dark display was pressed blind, so it does nothing else.
            char key = _keys.Take();
            bool wasDark = NowMs - _activeMs >= SleepAfterMs;
            Stir();
            _nextFrameMs = 0;
            if (wasDark)
                _display.Restart();
            else
                Current.Press(key);
            return true;
        }

        private bool Redraw()
        {
            long idleMs = NowMs - _activeMs;
            int brightness = idleMs >= SleepAfterMs ? 0 : idleMs >= DimAfterMs ? Dim : Bright;
            if (brightness == _brightness && (brightness == 0 || NowMs < _nextFrameMs))
                return false;
            Canvas.Clear(NowMs - _shownSinceMs);
            if (brightness != 0)
                Current.Draw(Canvas);
            int refreshMs = Current.RefreshMs > 0 ? Current.RefreshMs : Canvas.IsTurningPages ? 500 : RetryMs;
            refreshMs = Flush(brightness) ? refreshMs : RetryMs;
            _nextFrameMs = Field.Board.Clock.UptimeMs + refreshMs;
            return true;
        }

        private bool Pursue()
        {
            if (_brightness == 0 || !Current.Work())
                return false;
            if (Current.RefreshMs == 0)
                _nextFrameMs = 0;
            return true;
        }

        private bool Flush(int brightness)
        {
            _brightness = brightness;
            return _display.Show(Canvas.Frame, brightness, Field.Settings.HasSh1106);
        }
    }
}
