using Alidade.Instrument;
using Alidade.Storage;

namespace Alidade.Commands
{
    /// <summary>One step as a program sees it, whether just taken or played again from the journal.</summary>
    public sealed class Step
    {
        internal Step(StepRecord record, Arguments values, Corrector corrector, Report report)
        {
            Record = record;
            Values = values;
            Corrector = corrector;
            Report = report;
            Sight = record.Reading == null ? null : corrector.Correct(record.Reading);
        }

        /// <summary>The raw readings and the time.</summary>
        public StepRecord Record { get; }

        public Arguments Values { get; }

        /// <summary>Applies the calibration that was in force for the step.</summary>
        public Corrector Corrector { get; }

        /// <summary>The corrected pointing, if the circles were read.</summary>
        public Observation? Sight { get; }

        /// <summary>For the step's checks. It discards them while steps are played again.</summary>
        public Report Report { get; }
    }
}
