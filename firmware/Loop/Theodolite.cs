using Alidade.Hal;

namespace Alidade.Loop
{
    /// <summary>The whole firmware.</summary>
    public sealed class Theodolite
    {
        private readonly IBoard _board;
        private readonly byte[] _input = new byte[64];

        /// <summary>Starts up: reads the settings and opens the last job.</summary>
        public Theodolite(IBoard board)
        {
            _board = board;
        }

        /// <summary>One short turn of the main loop. False when there was nothing to do, so the caller may sleep.</summary>
        public bool Turn() => _board.Serial.Read(_input) > 0;
    }
}
