using Alidade.Instrument;

namespace Alidade.Commands
{
    /// <summary>Does a command, or begins it and returns the work that is left. It checks all it can before it stores anything.</summary>
    public delegate Work? CommandHandler(Call call);

    /// <summary>One thing a user can ask for. Its usage drives the checking of values, the help and any form that asks for them.</summary>
    public sealed class Command
    {
        public Command(string words, string usage, string purpose, CommandHandler handler)
        {
            Words = words;
            Usage = usage;
            Purpose = purpose;
            Handler = handler;
        }

        /// <summary>One or two lower-case words.</summary>
        public string Words { get; }

        /// <summary>Its keys; see <see cref="Parameter"/>.</summary>
        public string Usage { get; }

        public string Purpose { get; }

        public CommandHandler Handler { get; }
    }
}
