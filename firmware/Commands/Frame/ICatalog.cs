namespace Alidade.Commands
{
    /// <summary>All commands and guided programs. Each is made when it is asked for, so the list takes no heap.</summary>
    public interface ICatalog
    {
        /// <summary>The first words of all commands, separated by blanks.</summary>
        string Families { get; }

        /// <summary>The names of all guided programs, separated by blanks.</summary>
        string Programs { get; }

        /// <summary>The commands that begin with this word, or null.</summary>
        Command[]? Family(string word);

        FieldProgram? Program(string name);
    }
}
