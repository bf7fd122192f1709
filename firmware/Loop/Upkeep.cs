using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;

namespace Alidade.Loop
{
    /// <summary>
    /// The work that nobody asks for: opening the job, finishing what a power cut stopped, and checking the flash.
    /// </summary>
    internal sealed class Upkeep
    {
        private readonly CommandRunner _runner;
        private readonly Fieldwork _field;
        private bool _hasStarted;
        private bool _refreshFailed;
        private int _scrubbedGeneration;
        private int _reducedAtSeq = -1;
        private Work? _scrub;

        public Upkeep(CommandRunner runner)
        {
            _runner = runner;
            _field = runner.Field;
        }

        /// <summary>Starts whatever must be done before the next command, if anything.</summary>
        public bool StartUrgent()
        {
            if (_field.NeedsRefresh)
            {
                // Restoring may write. If that very write is why the job is read anew, trying again would never end.
                Work refresh = _field.Refresh().Then(Greet);
                _runner.Start(_refreshFailed ? refresh : refresh.Then(_runner.Programs.Restore), RefreshEnded);
            }
            else if (_runner.Programs.NeedsRestoring)
            {
                _runner.Start(Work.Later(_runner.Programs.Restore), Ended);
            }
            else if (_field.IsStale && _reducedAtSeq != _field.Journal.LastSeq)
            {
                // Tried once for each state of the journal, or a full flash would keep the instrument busy for ever.
                _reducedAtSeq = _field.Journal.LastSeq;
                _runner.Start(JobReduction.Resume(_field), Ended);
            }

            return _runner.IsBusy;
        }

        /// <summary>Starts work that is due by the clock, if any.</summary>
        public bool StartDue()
        {
            Work? due = _runner.Catalog.Due(_field);
            if (due != null)
                _runner.Start(due, Ended);
            return due != null;
        }

        /// <summary>Checks one more page of a job that was opened, if any is left.</summary>
        public bool StartIdle()
        {
            if (_scrubbedGeneration != _field.Journal.Generation)
            {
                _scrubbedGeneration = _field.Journal.Generation;
                _scrub = new Scrubber(_field);
            }

            if (_scrub == null)
                return false;
            _runner.Start(Work.Later(ScrubPage), Ended);
            return true;
        }

        private Work? ScrubPage()
        {
            Work? scrub = _scrub;
            _scrub = null;
            _scrub = scrub?.Advance();
            return null;
        }

        private Work? Greet()
        {
            if (_hasStarted)
                return null;
            _hasStarted = true;
            StatusCommands.Print(_field, "ready");
            if (_field.Journal.EndsUnfinished)
                _field.Report.Notice("unfinished",
                    "The power failed during a write that was never acknowledged. Repeat the last command.");
            _field.Setups.NoticeKept();
            return null;
        }

        private void RefreshEnded(RefusalException? refusal)
        {
            _refreshFailed = refusal != null && _field.NeedsRefresh;
            Ended(refusal);
        }

        private void Ended(RefusalException? refusal)
        {
            if (refusal != null)
                _field.Report.Notice(refusal.Code, refusal.Message);
        }
    }
}
