using Alidade.Commands;
using Alidade.Hal;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Serial;

namespace Alidade.Loop
{
    /// <summary>The whole firmware: one thread that does one short thing each turn.</summary>
    public sealed class Theodolite
    {
        private readonly IClock _clock;
        private readonly LineReader _reader;
        private readonly LineReport _lines;
        private readonly Fieldwork _field;
        private readonly CommandRunner _runner;
        private readonly Upkeep _upkeep;
        private readonly Trigger _trigger;
        private readonly Signals _signals;
        private bool _isTriggered;
        private bool _isHealthy = true;
        private int _seqBefore;
        private long _nextLiveMs;

        /// <summary>Reads the settings. The first turns open the last job and say <c>ready</c>.</summary>
        public Theodolite(IBoard board)
        {
            _clock = board.Clock;
            _reader = new LineReader(board.Serial);
            _lines = new LineReport(board.Serial, board.Usb);
            _field = new Fieldwork(board, _lines);
            _runner = new CommandRunner(_field, Parts.Catalog());
            _upkeep = new Upkeep(_runner);
            _trigger = new Trigger(board.Pins);
            _signals = new Signals(board.Pins);
        }

        /// <summary>One turn of the main loop. False when there was nothing to do, so the caller may sleep.</summary>
        public bool Turn()
        {
            long now = _clock.UptimeMs;
            _signals.Update(now, _isHealthy);
            _isTriggered |= _trigger.Pressed(now);
            if (_runner.IsBusy)
            {
                _runner.Advance();
                return true;
            }

            return _upkeep.StartUrgent() || ServeLine() || ServeTrigger() || _upkeep.StartDue() || Stream(now) || _upkeep.StartIdle();
        }

        private bool ServeLine()
        {
            if (!_reader.HasLine)
                return _reader.Poll(_clock.UptimeMs);
            _seqBefore = _field.Journal.LastSeq;
            try
            {
                string line = _reader.Take();
                if (Letters.Trim(line).Length > 0)
                    _runner.Start(Work.Later(() => _runner.Dispatch(Request.Parse(line))), LineEnded);
            }
            catch (RefusalException refusal)
            {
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
            _runner.Start(Request.Parse(_runner.Programs.Current == null ? "shot" : "take"), TriggerEnded);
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
        private void TriggerEnded(RefusalException? refusal)
        {
            if (refusal != null)
                _lines.Notice(refusal.Code, refusal.Message);
            Signal(refusal);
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
