using Alidade.Instrument;
using Alidade.Numerics;

namespace Alidade.Commands
{
    /// <summary>All commands and guided programs. Each is made when it is asked for, so the list takes no heap.</summary>
    public sealed class Catalog
    {
        private readonly CommandSet[] _sets;

        public Catalog(CommandSet[] sets)
        {
            _sets = sets;
        }

        /// <summary>The first words of all commands, separated by blanks.</summary>
        public string Families => Names(false);

        /// <summary>The names of all guided programs, separated by blanks.</summary>
        public string Programs => Names(true);

        /// <summary>The commands that begin with this word, or null.</summary>
        public Command[]? Family(string word)
        {
            Command[]? all = null;
            for (int i = 0; i < _sets.Length; i++)
            {
                Command[]? more = _sets[i].Family(word);
                if (more != null)
                    all = all == null ? more : Join(all, more);
            }

            return all;
        }

        internal Command[] RequireFamily(string word) => Family(word) ?? throw new RefusalException(
            ErrorCode.UnknownCommand, "There is no command \"" + Request.Shown(word) + "\". Enter help for the list.");

        public FieldProgram? Program(string name)
        {
            FieldProgram? program = null;
            for (int i = 0; i < _sets.Length && program == null; i++)
                program = _sets[i].Program(name);
            return program;
        }

        /// <summary>The first part's work that is due by the clock, or null.</summary>
        public Work? Due(Fieldwork field)
        {
            Work? work = null;
            for (int i = 0; i < _sets.Length && work == null; i++)
                work = _sets[i].Due(field);
            return work;
        }

        public CommandSet[] SetsWithPrograms()
        {
            int count = 0;
            var found = new CommandSet[_sets.Length];
            for (int i = 0; i < _sets.Length; i++)
            {
                if (_sets[i].Programs.Length > 0)
                    found[count++] = _sets[i];
            }

            var sets = new CommandSet[count];
            System.Array.Copy(found, sets, count);
            return sets;
        }

        private static Command[] Join(Command[] first, Command[] second)
        {
            var all = new Command[first.Length + second.Length];
            System.Array.Copy(first, all, first.Length);
            System.Array.Copy(second, 0, all, first.Length, second.Length);
            return all;
        }

        private string Names(bool ofPrograms)
        {
            string names = "";
            for (int i = 0; i < _sets.Length; i++)
                names = Letters.Trim(names + " " + (ofPrograms ? _sets[i].Programs : _sets[i].Families));
            return names;
        }
    }
}
