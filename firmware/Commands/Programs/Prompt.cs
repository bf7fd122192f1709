namespace Alidade.Commands
{
    /// <summary>What a step reads when it is taken.</summary>
    public enum Sensing
    {
        Nothing,
        Circles,
        Barometer,
    }

    /// <summary>What a guided program wants next.</summary>
    public sealed class Prompt
    {
        public Prompt(string text, Sensing sensing, string usage)
        {
            Text = text;
            Sensing = sensing;
            Usage = usage;
        }

        /// <summary>What to do, in words that suit both the serial line and a small screen.</summary>
        public string Text { get; }

        public Sensing Sensing { get; }

        /// <summary>The values that the step takes; see <see cref="Parameter"/>.</summary>
        public string Usage { get; }

        /// <summary>The point or mark to sight, where the program knows it.</summary>
        public string? Target { get; init; }

        /// <summary>1 or 2, or 0 where either face will do.</summary>
        public int Face { get; init; }

        /// <summary>There are enough steps for <c>finish</c>.</summary>
        public bool CanFinish { get; init; }
    }
}
