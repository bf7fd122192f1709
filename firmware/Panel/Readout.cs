using Alidade.Instrument;

namespace Alidade.Panel
{
    /// <summary>What a command reported, kept as values so that only the rows on show are ever turned into text.</summary>
    public sealed class Readout
    {
        private const int Capacity = 120;
        private const int MostLetters = 1200;

        /// <summary>A heading has a text and no key.</summary>
        public readonly string?[] Keys = new string?[Capacity];
        public readonly string?[] Texts = new string?[Capacity];
        public readonly double[] Values = new double[Capacity];

        /// <summary>The quantity times 16, plus the decimals.</summary>
        public readonly byte[] Formats = new byte[Capacity];
        private int _letters;

        public int Count { get; set; }

        /// <summary>There was more than it holds. The serial line has all of it.</summary>
        public bool IsPartial { get; private set; }

        /// <summary>The warnings of all its records, each once, with a comma before and after.</summary>
        public string Warnings { get; private set; } = ",";

        public void Add(string? key, string? text, double value, Quantity quantity, int decimals)
        {
            _letters += text == null ? 0 : text.Length;
            IsPartial |= Count == Capacity || _letters > MostLetters;
            if (IsPartial)
                return;
            Keys[Count] = key;
            Texts[Count] = text;
            Values[Count] = value;
            Formats[Count++] = (byte)(((int)quantity * 16) + decimals);
        }

        public void Warn(string list)
        {
            string[] words = list.Split(',');
            for (int i = 0; i < words.Length; i++)
            {
                if (Warnings.IndexOf("," + words[i] + ",") < 0)
                    Warnings += words[i] + ",";
            }
        }
    }
}
