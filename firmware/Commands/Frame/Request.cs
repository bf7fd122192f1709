using System.Collections;
using Alidade.Numerics;

namespace Alidade.Commands
{
    /// <summary>A command as it was typed: words, then key=value pairs. Words and keys are made lower case.</summary>
    public sealed class Request
    {
        private const int MaxPairs = 32;
        private const int MaxWords = 3;
        private const int ShownLength = 24;

        private readonly ArrayList _words = new();
        private readonly ArrayList _keys = new();
        private readonly ArrayList _values = new();

        public int WordCount => _words.Count;

        public int PairCount => _keys.Count;

        public static Request Parse(string line)
        {
            var request = new Request();
            char[] letters = line.ToCharArray();
            for (int at = 0; at < letters.Length; at++)
            {
                int start = at;
                while (at < letters.Length && letters[at] > ' ' && letters[at] != '=')
                    at++;
                string word = at > start ? new string(letters, start, at - start) : "";
                if (at < letters.Length && letters[at] == '=')
                    request.Add(Letters.Lower(word), ReadValue(letters, ref at));
                else if (word.Length > 0)
                    request.AddWord(word);
            }

            return request;
        }

        /// <summary>Enough of what was typed for a message to point at it.</summary>
        public static string Shown(string typed)
        {
            char[] letters = typed.ToCharArray();
            if (letters.Length <= ShownLength)
                return typed;
            bool splitsPair = (letters[ShownLength] & 0xFC00) == 0xDC00;
            return new string(letters, 0, splitsPair ? ShownLength - 1 : ShownLength) + "...";
        }

        /// <summary>A value as it must be typed or printed: in quotes if it holds a blank, a quote or a backslash.</summary>
        public static string Quoted(string value)
        {
            if (value.IndexOf(' ') < 0 && value.IndexOf('"') < 0 && value.IndexOf('\\') < 0)
                return value;
            if (value.IndexOf('"') < 0 && value.IndexOf('\\') < 0)
                return "\"" + value + "\"";
            char[] letters = value.ToCharArray();
            char[] escaped = new char[letters.Length * 2];
            int count = 0;
            for (int i = 0; i < letters.Length; i++)
            {
                if (letters[i] == '"' || letters[i] == '\\')
                    escaped[count++] = '\\';
                escaped[count++] = letters[i];
            }

            return "\"" + new string(escaped, 0, count) + "\"";
        }

        /// <summary>Empty past the last word.</summary>
        public string Word(int index) => index < _words.Count ? (string)_words[index]! : "";

        public string Key(int index) => (string)_keys[index]!;

        public string Value(int index) => (string)_values[index]!;

        public void Add(string key, string value)
        {
            if (key.Length == 0)
                throw new RefusalException(ErrorCode.BadLine, "Write each key=value with no blank around the equals sign.");
            if (_keys.Count == MaxPairs)
                throw new RefusalException(ErrorCode.Limit, "That is too many values for one command. See help.");
            _keys.Add(key);
            _values.Add(value);
        }

        // A quote opens a value only at its start, since 85°30'15" ends in one.
        private static string ReadValue(char[] letters, ref int at)
        {
            int start = ++at;
            if (at == letters.Length || letters[at] != '"')
            {
                while (at < letters.Length && letters[at] > ' ')
                    at++;
                return at > start ? new string(letters, start, at - start) : "";
            }

            int end = start;
            for (at++; at < letters.Length; at++)
            {
                bool isLast = at + 1 == letters.Length;
                if (letters[at] == '"' && (isLast || letters[at + 1] <= ' '))
                {
                    at++;
                    return end > start ? new string(letters, start, end - start) : "";
                }

                if (letters[at] == '\\' && !isLast && (letters[at + 1] == '"' || letters[at + 1] == '\\'))
                    at++;
                letters[end++] = letters[at] < ' ' ? ' ' : letters[at];
            }

            throw new RefusalException(ErrorCode.BadLine, "A quote is not closed. End the text with a quote and a blank.");
        }

        private void AddWord(string word)
        {
            if (_keys.Count == 0 && _words.Count < MaxWords)
            {
                _words.Add(Letters.Lower(word));
                return;
            }

            // The minutes or seconds of an angle typed as 85° 30' 15".
            string last = _keys.Count == 0 ? "" : Value(_keys.Count - 1);
            if (last.Length > 1 && "°º˚'′’".IndexOf(last[last.Length - 1]) >= 0 && word[0] >= '0' && word[0] <= '9')
            {
                _values[_keys.Count - 1] = last + " " + word;
                return;
            }

            throw new RefusalException(ErrorCode.BadLine, "\"" + Shown(word) + "\" is not a key=value pair. Put text that has blanks in quotes.");
        }
    }
}
