using System;

namespace Alidade.Numerics
{
    /// <summary>A request that has no answer. The message tells the user what to do next.</summary>
    public sealed class RefusalException : Exception
    {
        public RefusalException(string code, string advice)
            : base(advice)
        {
            Code = code;
        }

        /// <summary>One of <see cref="ErrorCode"/>.</summary>
        public string Code { get; }
    }
}
