using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Commands
{
    /// <summary>A request's values, checked against a usage and turned into degrees, metres, hPa and °C.</summary>
    public sealed class Arguments
    {
        private readonly Parameter[] _parameters;
        private readonly string[] _keys;
        private readonly string[] _texts;
        private readonly double[] _numbers;

        /// <summary>Bare numbers are in the units of <paramref name="settings"/>.</summary>
        public Arguments(Request request, string usage, Settings settings)
        {
            _parameters = Parameter.Parse(usage);
            _keys = new string[_parameters.Length];
            _texts = new string[_parameters.Length];
            _numbers = new double[_parameters.Length];
            for (int i = 0; i < _parameters.Length; i++)
            {
                _keys[i] = _parameters[i].Key;
                _texts[i] = "";
                _numbers[i] = Maybe.None;
            }

            for (int i = 0; i < request.PairCount; i++)
                Take(request.Key(i), Letters.Trim(request.Value(i)), usage, settings);
            for (int i = 0; i < _parameters.Length; i++)
            {
                if (!_parameters[i].IsOptional && _texts[i].Length == 0)
                    throw new RefusalException(ErrorCode.MissingValue, "Add " + _keys[i] + "=. This takes: " + Parameter.Describe(usage));
            }

            Count = request.PairCount;
        }

        /// <summary>How many values were given.</summary>
        public int Count { get; }

        /// <summary>Reads back what <see cref="ToStored"/> wrote.</summary>
        public static Arguments FromStored(string? text, string usage) => new(Request.Parse(text ?? ""), usage, new Settings());

        public static RefusalException Missing(string advice) => new(ErrorCode.MissingValue, advice);

        public bool Has(string key) => Text(key) != null;

        /// <summary>A name, a text, or the chosen word. Null if it was not given.</summary>
        public string? Text(string key)
        {
            int index = IndexOf(key);
            return index < 0 || _texts[index].Length == 0 ? null : _texts[index];
        }

        /// <summary>For a key that the usage requires.</summary>
        public string Name(string key) => Text(key) ?? throw Missing("Add " + key + "=.");

        /// <summary>Absent if it was not given.</summary>
        public double Number(string key)
        {
            int index = IndexOf(key);
            return index < 0 ? Maybe.None : _numbers[index];
        }

        public double Number(string key, double fallback) => Maybe.Or(Number(key), fallback);

        /// <summary>The number, or <paramref name="fallback"/> if none was given. One outside the limits is refused.</summary>
        public double Within(string key, double least, double most, double fallback)
        {
            double value = Number(key);
            if (Maybe.Has(value) && (value < least || value > most))
            {
                string unit = ValueText.UnitOf(_parameters[IndexOf(key)].Kind);
                throw new RefusalException(
                    ErrorCode.BadValue, "Give " + key + " between " + ValueText.Plain(least) + " and " + ValueText.Plain(most) + unit + ".");
            }

            return Maybe.Or(value, fallback);
        }

        /// <summary>A count, or the index of the chosen word.</summary>
        public int Integer(string key, int fallback) => (int)Number(key, fallback);

        public int Integer(string key, int least, int most, int fallback) => (int)Within(key, least, most, fallback);

        public bool Flag(string key, bool fallback) => Integer(key, fallback ? 1 : 0) != 0;

        public double[]? List(string key)
        {
            string? text = Text(key);
            return text == null ? null : ValueText.ParseList(text);
        }

        /// <summary>The names that were given. Most are those of points.</summary>
        public string[] Names()
        {
            string[] all = new string[Count];
            int count = 0;
            for (int i = 0; i < _parameters.Length; i++)
            {
                if (_texts[i].Length > 0 && _parameters[i].Kind == "name")
                    all[count++] = _texts[i];
            }

            string[] names = new string[count];
            for (int i = 0; i < count; i++)
                names[i] = all[i];
            return names;
        }

        /// <summary>The values as text that means the same whatever units are set later. Null if there are none.</summary>
        public string? ToStored()
        {
            string? stored = null;
            for (int i = 0; i < _parameters.Length; i++)
            {
                if (_texts[i].Length == 0)
                    continue;
                string value = ValueText.UnitOf(_parameters[i].Kind).Length > 0 ? ValueText.Plain(_numbers[i]) : Request.Quoted(_texts[i]);
                stored = (stored == null ? "" : stored + " ") + _keys[i] + "=" + value;
            }

            return stored;
        }

        private int IndexOf(string key)
        {
            string[] keys = _keys;
            for (int i = 0; i < keys.Length; i++)
            {
                if (keys[i] == key)
                    return i;
            }

            return -1;
        }

        private void Take(string key, string text, string usage, Settings settings)
        {
            int index = IndexOf(key);
            if (index < 0)
            {
                throw new RefusalException(
                    ErrorCode.UnknownKey,
                    "Leave out " + Request.Shown(key) + "=. This takes" + (_keys.Length == 0 ? " no values." : ": " + Parameter.Describe(usage)));
            }

            if (_texts[index].Length > 0)
                throw new RefusalException(ErrorCode.BadLine, "Give " + key + "= only once.");
            if (text.Length == 0)
                throw Missing("Put a value after " + key + "=, with no blank between.");
            try
            {
                string kind = _parameters[index].Kind;
                _numbers[index] = ValueText.Parse(text, kind, settings);
                _texts[index] = kind.IndexOf('|') < 0 ? text : Letters.Lower(text);
            }
            catch (RefusalException refusal)
            {
                throw new RefusalException(refusal.Code, key + "=" + Request.Shown(text) + ": " + refusal.Message);
            }
        }
    }
}
