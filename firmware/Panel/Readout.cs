using System;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Panel
{
    /// <summary>What a command reported, packed small, and kept as values so that only the rows on show are turned into text.</summary>
    public sealed class Readout
    {
        private const int Capacity = 160;
        private const int BytesForVerdicts = 700;
        private const int MostBytes = 2000;
        private const char IsText = 'T';

        // An entry is its key, a blank, its format and then its text or its eight bytes. A heading has an empty key.
        private readonly TextBuffer _entries = new(MostBytes);
        private readonly short[] _ends = new short[Capacity + 1];
        private int _recordStart;
        private int _room;
        private bool _hasOverflowed;

        public int Count { get; private set; }

        /// <summary>There was more than it holds. The serial line has all of it.</summary>
        public bool IsPartial { get; private set; }

        /// <summary>The warnings of all its records, each once, with a comma before and after.</summary>
        public string Warnings { get; private set; } = ",";

        /// <summary>A long list leaves room for the verdict that follows it.</summary>
        public void BeginRecord(string type, bool isVerdict)
        {
            _recordStart = Count;
            _room = isVerdict ? MostBytes : MostBytes - BytesForVerdicts;
            _hasOverflowed = false;
            Add("", type);
        }

        /// <summary>Half a record would mislead, so one that did not fit is dropped whole, unless it is the first.</summary>
        public void EndRecord(bool isWanted)
        {
            IsPartial |= _hasOverflowed && isWanted;
            if (!isWanted || (_hasOverflowed && _recordStart > 0))
                Count = _recordStart;
        }

        public void Add(string key, string text)
        {
            // Text beyond ASCII reserves three bytes a letter, and the buffer must not grow for that.
            if (!Begin(key, IsText, Utf8.ByteCount(text) == text.Length ? text.Length : 3 * text.Length))
                return;
            _entries.Append(text);
            _ends[++Count] = (short)_entries.Length;
        }

        public void Add(string key, double value, Quantity quantity, int decimals)
        {
            if (!Begin(key, (char)(((int)quantity * 16) + decimals + 1), 8))
                return;
            Array.Copy(BitConverter.GetBytes(value), 0, _entries.Bytes, _entries.Length, 8);
            _ends[++Count] = (short)(_entries.Length + 8);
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

        /// <summary>Empty for a heading.</summary>
        public string Key(int index) => Slice(_ends[index], BlankOf(index));

        public string Text(int index, Settings settings)
        {
            int at = BlankOf(index) + 1;
            int format = _entries.Bytes[at] - 1;
            return format + 1 == IsText
                ? Slice(at + 1, _ends[index + 1])
                : TextLayout.Value(BitConverter.ToDouble(_entries.Bytes, at + 1), (Quantity)(format / 16), format % 16, settings);
        }

        private bool Begin(string key, char format, int valueBytes)
        {
            _hasOverflowed |= Count == Capacity || _ends[Count] + key.Length + valueBytes + 8 > _room;
            if (_hasOverflowed)
                return false;
            _entries.Length = _ends[Count];
            _entries.Append(key + " ");
            _entries.Append(format);
            return true;
        }

        private int BlankOf(int index)
        {
            int at = _ends[index];
            while (_entries.Bytes[at] != ' ')
                at++;
            return at;
        }

        private string Slice(int start, int end) => end == start ? "" : Utf8.Decode(_entries.Bytes, start, end - start) ?? "";
    }
}
