using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Commands
{
    /// <summary>Plays a run's stored steps into a new program, one a turn, leaving out those that were undone.</summary>
    internal sealed class StepReplay : Work
    {
        private readonly Fieldwork _field;
        private readonly FieldProgram _program;
        private readonly ProgramRecord _begun;
        private readonly IndexedStep _done;
        private readonly int[] _seqs = new int[ProgramRunner.MaxSteps];
        private int _found;
        private int _played;
        private bool _metLostUndo;

        // The step before a damaged undo, which that undo took back.
        private int _undoneSeq;
        private int _before = Journal.Newest;

        /// <summary><paramref name="done"/> is told how many steps were played.</summary>
        public StepReplay(Fieldwork field, FieldProgram program, ProgramRecord begun, IndexedStep done)
        {
            _field = field;
            _program = program;
            _begun = begun;
            _done = done;
        }

        public override int Percent => _found == 0 ? 0 : _played * 100 / _found;

        // Undo records can only be followed from the newest back, so the steps are listed first and played after.
        public override Work? Advance()
        {
            if (_before == 0)
                return Play();
            Record? step = _found < _seqs.Length ? _field.Journal.Find(1 << RecordKind.Step, RecordKey.OfOwner(_begun.Seq), null, _before) : null;
            if (step != null)
            {
                if (_metLostUndo)
                    _undoneSeq = step.Seq;
                if (step.InDoubt)
                    _field.Report.Notice("damaged", "A step of the program may be missing. Check its steps, or cancel it.");
                _metLostUndo = step is LostRecord lost && lost.Was == RecordKind.Word(RecordKind.Undo);
                _seqs[_found++] = _before = step.Seq;
                return this;
            }

            _before = 0;
            return Later(() => _field.Points.WithReady(Arguments.FromStored(_begun.Values, _program.Usage).Names(), () =>
            {
                _program.BeginAgain(_field, _begun);
                return this;
            }));
        }

        private Work? Play()
        {
            Step? step = _played < _found ? Read(_seqs[_found - 1 - _played]) : null;
            return step == null ? End() : _program.WithPointsOf(step, () => Accept(step));
        }

        private Step? Read(int seq)
        {
            var record = _field.Journal.Read(seq) as StepRecord;
            Corrector? corrector = record == null ? null : _field.Calibrations.Named(record.Calibration);
            if (record == null || corrector == null || record.Seq == _undoneSeq)
                return null;
            try
            {
                return _program.StepOf(record, corrector);
            }
            catch (RefusalException)
            {
                return null;
            }
        }

        private Work? Accept(Step step)
        {
            try
            {
                _program.Accept(step);
            }
            catch (RefusalException)
            {
                return End();
            }

            _played++;
            return this;
        }

        private Work? End()
        {
            if (_played < _found)
            {
                // Later steps answered prompts that followed from the bad one, so they cannot be trusted in its place.
                _field.Report.Notice(
                    "program", "Step " + NumberText.Integer(_played + 1) + " cannot be played again. Take it and those after it anew.");
                int first = _seqs[_found - 1 - _played];
                _field.Logbook.Store(new UndoRecord { Target = first, TargetKey = RecordKey.OfOwner(_begun.Seq), StepsOnly = true });
            }

            _done(_played);
            return null;
        }
    }
}
