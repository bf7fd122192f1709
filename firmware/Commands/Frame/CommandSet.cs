using Alidade.Instrument;

namespace Alidade.Commands
{
    /// <summary>What one part of the firmware adds to the catalog. Several parts may add to one family, such as <c>calc</c>.</summary>
    public abstract class CommandSet
    {
        /// <summary>The first words of the commands that no earlier part has, separated by blanks.</summary>
        public virtual string Families => "";

        /// <summary>The names of its guided programs, separated by blanks.</summary>
        public virtual string Programs => "";

        /// <summary>What a menu calls its programs.</summary>
        public string Title { get; init; } = "";

        public virtual Command[]? Family(string word) => null;

        public virtual FieldProgram? Program(string name) => null;

        /// <summary>Work that is due by the clock, if any. Every idle turn asks, so the answer must be quick.</summary>
        public virtual Work? Due(Fieldwork field) => null;
    }
}
