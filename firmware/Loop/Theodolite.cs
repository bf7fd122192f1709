using Alidade.Commands;
using Alidade.Hal;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Panel;
using Alidade.Protocols;
using Alidade.Serial;

namespace Alidade.Loop
{
    /// <summary>The whole firmware: one thread that does one short thing each turn.</summary>
    public sealed class Theodolite
    {
        private const int DozeMs = 1000;

        private readonly IClock _clock;
        private readonly LineReader _reader;
        private readonly LineReport _lines;
        private readonly Fieldwork _field;
        private readonly CommandRunner _runner;
        private readonly Upkeep _upkeep;
        private readonly Trigger _trigger;
        private readonly Signals _signals;
        private readonly Clients _clients;
        private CommandEnded? _panelEnded;
        private bool _isTriggered;
        private bool _hasHeardCable;
        private bool _isHealthy = true;
        private int _seqBefore;
        private long _nextLiveMs;

        /// <summary>Reads the settings. The first turns open the last job and say <c>ready</c>.</summary>
        public Theodolite(IBoard board)
        {
            _clock = board.Clock;
            _reader = new LineReader(board.Serial);
            _lines = new LineReport(board.Serial, board.Usb);
            var display = OledDisplay.Find(board.PanelBus);
            PanelReport? shown = display == null ? null : new PanelReport(_lines);
            _field = new Fieldwork(board, (Report?)shown ?? _lines);
            _runner = new CommandRunner(_field, Parts.Catalog());
            Panel = display == null ? null : new FrontPanel(_runner, display, shown!, StartForPanel);
            _upkeep = new Upkeep(_runner);
            _trigger = new Trigger(board.Pins);
            _signals = new Signals(board.Pins);
            _clients = new Clients(_runner, _lines, _signals);
        }

        /// <summary>Null unless a display answered at start-up.</summary>
        public FrontPanel? Panel { get; }

        /// <summary>One turn of the main loop. False when there was nothing to do, so the caller may sleep.</summary>
        public bool Turn()
        {
            long now = _clock.UptimeMs;
            _signals.Update(now, _isHealthy);
            _isTriggered |= _trigger.Pressed(now);
            if (Panel != null && Panel.Poll(now))
                return true;
            if (_runner.IsBusy)
            {
                _runner.Advance();
                return true;
            }

            return _upkeep.StartUrgent() || _clients.StartSentence() || ServeLine() || ServeTrigger() || _upkeep.StartDue()
                || Stream(now) || ServePanel() || _upkeep.StartIdle() || Doze();
        }

        private bool ServePanel() => Panel != null && Panel.Serve();

        // Serial input is lost in light sleep, so an instrument that has heard a cable stays awake.
        private bool Doze()
        {
            if (Panel != null && Panel.IsAsleep && !_hasHeardCable)
                _field.Board.Doze(DozeMs);
            return false;
        }

        private void StartForPanel(Request request, CommandEnded ended)
        {
            _seqBefore = _field.Journal.LastSeq;
            _panelEnded = ended;
            _runner.Start(request, UnaskedEnded);
        }

        private bool ServeLine()
        {
            if (!_reader.HasLine)
                return _reader.Poll(_clock.UptimeMs);
            _hasHeardCable = true;
            _seqBefore = _field.Journal.LastSeq;
            try
            {
                string line = _reader.Take();
                if (Letters.Trim(line).Length > 0 && !_clients.Serve(line))
                    _runner.Start(Work.Later(() => _runner.Dispatch(Request.Parse(line))), LineEnded);
            }
            catch (RefusalException refusal)
            {
                if (!_clients.RefuseGarbled())
                    LineEnded(refusal);
            }

            return true;
        }

        // The trigger takes the running program's step, or else a shot of angles alone.
        private bool ServeTrigger()
        {
            if (!_isTriggered)
                return false;
            _isTriggered = false;
            _seqBefore = _field.Journal.LastSeq;
            if (Panel != null)
                Panel.PressTrigger();
            else
                _runner.Start(Request.Parse(_runner.Programs.Current == null ? "shot" : "take"), UnaskedEnded);
            return true;
        }

        private bool Stream(long now)
        {
            if (_runner.StreamIntervalMs == 0 || now < _nextLiveMs)
                return false;
            _nextLiveMs = now + _runner.StreamIntervalMs;
            try
            {
                ReadingCommands.SendLive(_runner);
            }
            catch (RefusalException refusal)
            {
                _lines.Notice(refusal.Code, refusal.Message);
            }

            return true;
        }

        private void LineEnded(RefusalException? refusal)
        {
            _lines.Conclude(refusal);
            Signal(refusal);
        }

        // No line asked for this, so it must not be answered with ok or error.
        private void UnaskedEnded(RefusalException? refusal)
        {
            if (refusal != null)
                _lines.Notice(refusal.Code, refusal.Message);
            Signal(refusal);
            _panelEnded?.Invoke(refusal);
            _panelEnded = null;
        }

        private void Signal(RefusalException? refusal)
        {
            _isHealthy = refusal == null || !(refusal.Code is ErrorCode.Sensor or ErrorCode.Battery or ErrorCode.FlashFull or ErrorCode.FlashFailed);
            if (refusal != null)
                _signals.Refused(_clock.UptimeMs);
            else if (_field.Journal.LastSeq > _seqBefore)
                _signals.Stored(_clock.UptimeMs);
        }
    }
}
