using Alidade.Survey;

namespace Alidade.Programs.Fixes
{
    /// <summary>
    /// What the user said of a point or an observation: hold, free, near or drop. They form a list, newest first.
    /// </summary>
    internal sealed class Ruling
    {
        public Ruling(string word, Ruling? earlier)
        {
            Word = word;
            Earlier = earlier;
        }

        public string Word { get; }

        public Ruling? Earlier { get; }

        public string? Id { get; init; }

        public int Number { get; init; }

        public Position? Near { get; init; }
    }
}
