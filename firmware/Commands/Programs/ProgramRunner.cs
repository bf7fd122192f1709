using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Commands
{
    /// <summary>Drives the one guided program that is running, and keeps its steps in the journal.</summary>
    public sealed class ProgramRunner
    {
        public const int MaxSteps = 300;

        private readonly Fieldwork _field;
        private readonly Catalog _catalog;
        private int _run;
        private bool _isSolved;

        internal ProgramRunner(Fieldwork field, Catalog catalog)
        {
            _field = field;
            _catalog = catalog;
        }

        public FieldProgram? Current { get; private set; }

        public string CurrentName { get; private set; } = "";

        public int StepCount { get; private set; }

        /// <summary>The result has been shown and waits for <c>confirm</c>.</summary>
        public bool IsSolved => Current != null && _isSolved;

        /// <summary>Memory no longer matches the journal, so <see cref="Restore"/> is due.</summary>
        public bool NeedsRestoring { get; private set; }

        public bool Owns(StepRecord step) => Current != null && step.Run == _run;

        /// <summary>The values that the next step takes.</summary>
        public string TakeUsage() => UsageOf(Require().Next());

        public Command RunCommand(string name)
        {
            FieldProgram program = Create(name)
                ?? throw new RefusalException(ErrorCode.UnknownCommand, "Enter run and one of: " + _catalog.Programs + ".");
            return new Command("run " + name, program.Usage, program.Purpose, call => Begin(name, program, call.Args));
        }

        public Work Take(Arguments typed)
        {
            FieldProgram program = Require();
            if (StepCount >= MaxSteps)
                throw new RefusalException(ErrorCode.Limit, "A program holds " + NumberText.Integer(MaxSteps) + " steps. Enter finish.");
            Prompt prompt = program.Next();
            var record = new StepRecord { Run = _run, Values = typed.ToStored() };
            Sensing sensing = program.Senses(prompt, typed);
            WorkStep keep = () => Keep(program, record, UsageOf(prompt));
            if (sensing == Sensing.Circles)
                return Measuring.Circles(_field, typed, reading => { record.Reading = reading; return keep(); });
            if (sensing == Sensing.Barometer)
                return Measuring.Pressure(_field, typed, reading => { record.Pressure = reading; return keep(); });
            return Work.Later(keep);
        }

        public Work Finish()
        {
            FieldProgram program = Require();
            _isSolved = false;
            return Work.Later(program.Finish).Then(() =>
            {
                if (!program.NeedsConfirming)
                    return End(ProgramState.Done);
                _isSolved = true;
                return Ask();
            });
        }

        public Work Confirm()
        {
            FieldProgram program = Require();
            if (!_isSolved)
                throw new RefusalException(ErrorCode.NotReady, "There is no result to confirm yet. Enter finish first.");
            return Work.Later(program.Confirm).Then(() => End(ProgramState.Done));
        }

        public Work? Cancel()
        {
            Require();
            return End(ProgramState.Cancelled);
        }

        /// <summary>Says what the program wants next.</summary>
        public Work? Ask()
        {
            if (Current == null)
                return null;
            Prompt prompt = Current.Next();
            Report report = _field.Report.Begin("prompt").Text("program", CurrentName).Integer("step", StepCount + 1);
            if (_isSolved)
            {
                report.Text("text", "Enter confirm to keep this, take to add more, or cancel.").Text("next", "confirm").End();
                return null;
            }

            report.Text("text", prompt.Text).Text("target", prompt.Target);
            if (prompt.Face != 0)
                report.Integer("face", prompt.Face);
            report.Text("next", Letters.Trim("take " + Parameter.Describe(prompt.Usage))).Text("or", prompt.CanFinish ? "finish" : null).End();
            return null;
        }

        /// <summary>Brings back the job's unfinished program, if it has one, by playing its steps again.</summary>
        public Work? Restore()
        {
            Current = null;
            NeedsRestoring = _isSolved = false;
            StepCount = 0;
            if (_field.Journal.Latest(RecordKind.Program) is not ProgramRecord begun || begun.State != ProgramState.Begun)
                return null;
            FieldProgram? program = Create(begun.ProgramName);
            if (program == null)
                return null;
            return new StepReplay(_field, program, begun, count =>
            {
                Current = program;
                CurrentName = begun.ProgramName;
                _run = begun.Seq;
                StepCount = count;
                Ask();
            }).Then(() => Current?.Resumed());
        }

        internal static string UsageOf(Prompt prompt) => prompt.Usage
            + (prompt.Sensing == Sensing.Circles ? Measuring.ManualCircles : prompt.Sensing == Sensing.Barometer ? Measuring.ManualPressure : "");

        private FieldProgram? Create(string name)
        {
            FieldProgram? program = _catalog.Program(name);
            if (program != null)
                program.Field = _field;
            return program;
        }

        private FieldProgram Require() =>
            Current ?? throw new RefusalException(ErrorCode.NotReady, "No program is running. Enter help run for the list.");

        private Work? Begin(string name, FieldProgram program, Arguments typed)
        {
            if (Current != null)
                throw new RefusalException(ErrorCode.NotReady, "The program " + CurrentName + " is running. Finish or cancel it first.");

            // The program sees what the journal will hold, so that playing it again gives the same state.
            var record = new ProgramRecord { ProgramName = name, Values = typed.ToStored(), Time = _field.UtcSeconds };
            Arguments values = Arguments.FromStored(record.Values, program.Usage);
            return _field.Points.WithReady(values.Names(), () =>
            {
                program.Begin(values);
                return Work.Later(() =>
                {
                    _field.Calibrations.CurrentSeq();
                    _field.Logbook.Store(record);
                    Current = program;
                    CurrentName = name;
                    _run = record.Seq;
                    StepCount = 0;
                    _isSolved = false;
                    return Work.Later(() => OrientationCheck.Around(_field, program)).Then(Ask);
                });
            });
        }

        private Work Keep(FieldProgram program, StepRecord record, string usage)
        {
            record.Time = _field.UtcSeconds;
            record.MiddleReset = _field.Settings.MiddleReset;
            record.Calibration = _field.Calibrations.CurrentSeq();
            record.Pack();
            var step = new Step(record, Arguments.FromStored(record.Values, usage), _field.Corrector, _field.Report);
            if (step.Sight != null && program.NeedsLevel)
                _field.RequireLevel(step.Sight);
            return Work.Later(() => program.WithPointsOf(step, () =>
            {
                program.Accept(step);
                NeedsRestoring = true;
                return Work.Later(() =>
                {
                    _field.Logbook.Store(record);
                    NeedsRestoring = _isSolved = false;
                    StepCount++;
                    return Work.Later(() => program.Stored(step)).Then(Ask);
                });
            }));
        }

        private Work? End(ProgramState state)
        {
            _field.Logbook.Store(new ProgramRecord { ProgramName = CurrentName, State = state, Time = _field.UtcSeconds });
            FieldProgram ended = Current!;
            Current = null;
            return OrientationCheck.Around(_field, ended);
        }
    }
}
