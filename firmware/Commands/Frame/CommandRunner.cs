using System;
using System.IO;
using Alidade.Instrument;
using Alidade.Numerics;

namespace Alidade.Commands
{
    /// <summary>Told once when a command ends, with null if it succeeded.</summary>
    public delegate void CommandEnded(RefusalException? refusal);

    /// <summary>Runs one command at a time, a step a turn, for whoever asks: the serial line, the trigger or start-up.</summary>
    public sealed class CommandRunner
    {
        private const int StepsBetweenProgress = 40;

        private Work? _work;
        private CommandEnded? _ended;
        private int _steps;
        private int _shownPercent;

        public CommandRunner(Fieldwork field, Catalog catalog)
        {
            Field = field;
            Catalog = catalog;
            Programs = new ProgramRunner(field, catalog);
        }

        public Fieldwork Field { get; }

        public Catalog Catalog { get; }

        public ProgramRunner Programs { get; }

        public bool IsBusy => _work != null;

        /// <summary>Milliseconds between live records, or zero while the stream is off.</summary>
        public int StreamIntervalMs { get; set; }

        public void Start(Request request, CommandEnded ended) => Start(Work.Later(() => Dispatch(request)), ended);

        public void Start(Work work, CommandEnded ended)
        {
            _work = work;
            _ended = ended;
            _steps = 0;
            _shownPercent = -1;
        }

        /// <summary>The command that a request's words name.</summary>
        public Command Find(Request request)
        {
            string first = request.Word(0);
            Command[] family = Catalog.RequireFamily(first);
            if (first == "help" || first == "run")
                return first == "run" ? Programs.RunCommand(request.WordCount == 2 ? request.Word(1) : "") : family[0];
            string words = request.WordCount == 1 ? first : first + " " + request.Word(1);
            string known = "";
            for (int i = 0; i < family.Length; i++)
            {
                if (family[i].Words == words && request.WordCount <= 2)
                    return family[i];
                known += (i == 0 ? "" : ", ") + family[i].Words;
            }

            throw new RefusalException(ErrorCode.UnknownCommand, "Enter one of these, then its key=value pairs: " + known + ".");
        }

        public void Advance()
        {
            RefusalException? refusal = null;
            try
            {
                _work = _work?.Advance();
                ShowProgress();
            }
            catch (RefusalException refused)
            {
                refusal = refused;
            }
            catch (IOException)
            {
                refusal = new RefusalException(ErrorCode.FlashFailed, "The flash does not answer. Switch off and on, and try again.");
            }
            catch (Exception fault) when (fault is not OutOfMemoryException)
            {
                refusal = new RefusalException(
                    ErrorCode.Internal,
                        "The firmware is at fault (" + fault.GetType().Name + "). Stored work is safe. Please report the line you sent.");
            }

            if (refusal != null)
                _work = null;
            if (_work != null)
                return;
            CommandEnded? ended = _ended;
            _ended = null;
            ended?.Invoke(refusal);
        }

        /// <summary>Checks a request, and returns the work that does it.</summary>
        public Work Dispatch(Request request)
        {
            Command command = Find(request);
            string usage = command.Words == "take" ? Programs.TakeUsage() : command.Usage;
            var call = new Call(this, request, new Arguments(request, usage, Field.Settings));
            return Work.Later(() => command.Handler(call));
        }

        private void ShowProgress()
        {
            if (_work == null || ++_steps < StepsBetweenProgress)
                return;
            int percent = _work.Percent;
            if (percent <= _shownPercent)
                return;
            _steps = 0;
            _shownPercent = percent;
            Field.Report.Begin("progress").Integer("percent", percent).End();
        }
    }
}
