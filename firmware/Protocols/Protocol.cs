using Alidade.Instrument;
using Alidade.Numerics;

namespace Alidade.Protocols
{
    /// <summary>Another maker's protocol, in which each request has exactly one line for its answer.</summary>
    internal abstract class Protocol
    {
        /// <summary>The answer to a line that was spoilt on the way.</summary>
        public abstract string Unreadable { get; }

        /// <summary>The request asked to switch off. The firmware cannot, but it ends the client's hold on the port.</summary>
        public bool IsSigningOff { get; set; }

        /// <summary>Does a request, or begins it and returns the work that is left.</summary>
        public abstract Work? Take(string line);

        /// <summary>The answer to the request just done, without its line end.</summary>
        public abstract string Answer(RefusalException? refusal);

        /// <summary>The value of one to nine digits, or −1.</summary>
        protected static int Whole(string text)
        {
            char[] letters = text.ToCharArray();
            int value = letters.Length == 0 || letters.Length > 9 ? -1 : 0;
            for (int i = 0; i < letters.Length && value >= 0; i++)
                value = letters[i] >= '0' && letters[i] <= '9' ? (value * 10) + letters[i] - '0' : -1;
            return value;
        }
    }
}
