using System;
using System.Collections;
using System.IO;
using Alidade.Simulator.Recording;

namespace Alidade.Player
{
    /// <summary>Reads what TapeWriter wrote, and holds the firmware's calls against it.</summary>
    internal sealed class TapeReader
    {
        private readonly IPlayerHost _host;
        private readonly ArrayList _phrases = new();
        private byte[] _chunk;
        private int _position;
        private int _code;
        private bool _threw;

        public TapeReader(IPlayerHost host)
        {
            _host = host;
            _chunk = host.NextChunk();
        }

        public MemoryFlash Files { get; private set; } = new();

        public int Calls { get; private set; }

        public bool HasPower { get; set; }

        /// <summary>The first difference. It is kept here because the firmware catches every exception.</summary>
        public string? Difference { get; private set; }

        public void StartInstrument()
        {
            Files = new MemoryFlash();
            _phrases.Clear();
        }

        /// <summary>The next entry, once any changes to the flash before it have been made.</summary>
        public TapeCode Next()
        {
            while (true)
            {
                int first = Byte();
                _threw = first >= (int)TapeCode.Threw;
                _code = first & ~(int)TapeCode.Threw;
                if (_code == (int)TapeCode.FileLost)
                    Files.Delete(Text());
                else if (_code == (int)TapeCode.FileChanged)
                    Files.Change(Text(), (int)Number(), (int)Number(), Block());
                else
                    return (TapeCode)_code;
            }
        }

        public TapeReader Expect(TapeCode code)
        {
            if (!HasPower || Difference != null)
                throw new InvalidOperationException("The run is over.");
            return Require(Next() == code, code == TapeCode.TurnResult ? "the turn ended early" : "it made another call");
        }

        public TapeReader Argument(long value) => Require(Number() == value, "a number differs");

        public TapeReader Argument(bool value) => Argument(value ? 1 : 0);

        public TapeReader Argument(string value) => Require(Text() == value, "a name differs");

        public TapeReader Argument(byte[] bytes, int count) => RequireSame(Block(), bytes, count);

        public TapeReader PhraseArgument(byte[] bytes)
        {
            int index = (int)Number();
            if (index == _phrases.Count)
                _phrases.Add(Block());
            return RequireSame((byte[])_phrases[index]!, bytes, bytes.Length);
        }

        /// <summary>Ends the arguments, and throws if the recorded call did.</summary>
        public TapeReader Call()
        {
            Calls++;
            if (!_threw)
                return this;
            HasPower = Number() != (int)TapeFailure.PowerLost;
            string message = Text();
            throw HasPower ? new IOException(message) : new InvalidOperationException(message);
        }

        public TapeReader Require(bool same, string difference)
        {
            if (same)
                return this;
            Difference ??= _code.ToString() + " " + difference;
            throw new InvalidOperationException(difference);
        }

        public bool Flag() => Number() != 0;

        public long Number()
        {
            long folded = 0;
            for (int shift = 0; ; shift += 7)
            {
                int part = Byte();
                folded |= (long)(part & 0x7F) << shift;
                if (part < 0x80)
                    return ((folded >> 1) & long.MaxValue) ^ -(folded & 1);
            }
        }

        public void Fill(byte[] into, int count)
        {
            for (int i = 0; i < count; i++)
                into[i] = (byte)Byte();
        }

        public string Text()
        {
            var letters = new char[(int)Number()];
            for (int i = 0; i < letters.Length; i++)
                letters[i] = (char)Number();
            return new string(letters);
        }

        private byte[] Block()
        {
            var bytes = new byte[(int)Number()];
            Fill(bytes, bytes.Length);
            return bytes;
        }

        private TapeReader RequireSame(byte[] recorded, byte[] bytes, int count)
        {
            bool same = recorded.Length == count;
            for (int i = 0; same && i < count; i++)
                same = recorded[i] == bytes[i];
            return Require(same, "the bytes differ");
        }

        private int Byte()
        {
            if (_position == _chunk.Length)
            {
                _chunk = _host.NextChunk();
                _position = 0;
            }

            return _chunk[_position++];
        }
    }
}
