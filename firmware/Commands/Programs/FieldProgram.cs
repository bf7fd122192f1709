using Alidade.Instrument;
using Alidade.Storage;

namespace Alidade.Commands
{
    /// <summary>
    /// A guided program: steps that say what to sight next. Its state must follow from Begin and Accept alone, because
    /// undo and a restart make a new one and play the stored steps into it. Each call must fit one turn of the main loop.
    /// </summary>
    public abstract class FieldProgram
    {
        /// <summary>One line for the list of programs.</summary>
        public abstract string Purpose { get; }

        /// <summary>The values that <c>run</c> takes for it; see <see cref="Parameter"/>.</summary>
        public virtual string Usage => "";

        /// <summary>Whether <c>finish</c> only shows the result, and <c>confirm</c> then stores it.</summary>
        public virtual bool NeedsConfirming => true;

        /// <summary>A program that finds the tilt sensor's zero cannot rely on the old one to refuse a step.</summary>
        public virtual bool NeedsLevel => true;

        /// <summary>It has the user turn the base, which ends the station's orientation. Asked after <see cref="Begin"/>.</summary>
        public virtual bool TurnsBase => false;

        /// <summary>A step may find several of the points that it names, so they are looked up in turns before it.</summary>
        public virtual bool StepsFindPoints => false;

        protected internal Fieldwork Field { get; set; } = null!;

        /// <summary>Checks the values given to <c>run</c>, and stores nothing.</summary>
        public virtual void Begin(Arguments values)
        {
        }

        /// <summary>Begins as a stored run did.</summary>
        public void BeginAgain(Fieldwork field, ProgramRecord begun)
        {
            Field = field;
            Begin(Arguments.FromStored(begun.Values, Usage));
        }

        /// <summary>Takes a stored step into memory, and reports nothing.</summary>
        public Step PlayAgain(StepRecord record, Corrector corrector)
        {
            Step step = StepOf(record, corrector);
            Accept(step);
            return step;
        }

        public abstract Prompt Next();

        /// <summary>Lets typed values stand in for the reading that the prompt asks for.</summary>
        public virtual Sensing Senses(Prompt prompt, Arguments values) => prompt.Sensing;

        /// <summary>Takes a step into memory, and stores nothing. It refuses a bad step before it changes anything.</summary>
        public abstract void Accept(Step step);

        /// <summary>Called once a new step is on flash, and not when it is played again. It may store more.</summary>
        public virtual Work? Stored(Step step) => null;

        /// <summary>Called once the steps have been played again, to store what a power cut kept <see cref="Stored"/> from storing.</summary>
        public virtual Work? Resumed() => null;

        /// <summary>Solves and reports. If it refuses, the steps are kept and more may be taken.</summary>
        public abstract Work? Finish();

        /// <summary>Stores what <see cref="Finish"/> found. After a power cut it may be done a second time.</summary>
        public virtual Work? Confirm() => null;

        /// <summary>Adds guidance to a live record, such as which way to turn.</summary>
        public virtual void Guide(Observation live, Report report)
        {
        }

        internal Step StepOf(StepRecord record, Corrector corrector) =>
            new(record, Arguments.FromStored(record.Values, ProgramRunner.UsageOf(Next())), corrector, new Report());

        /// <summary>Does <paramref name="accept"/> once the points that the step will find are at hand.</summary>
        internal Work? WithPointsOf(Step step, WorkStep accept) =>
            StepsFindPoints ? Field.Points.WithReady(step.Values.Names(), accept) : accept();
    }
}
