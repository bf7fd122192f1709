using Alidade.Instrument;

namespace Alidade.Commands
{
    /// <summary>What a command's handler works with.</summary>
    public sealed class Call
    {
        internal Call(CommandRunner runner, Request request, Arguments args)
        {
            Runner = runner;
            Request = request;
            Args = args;
        }

        public CommandRunner Runner { get; }

        public Request Request { get; }

        public Arguments Args { get; }

        public Fieldwork Field => Runner.Field;

        public Report Report => Runner.Field.Report;
    }
}
