using Alidade.Storage;
using Alidade.Survey;

namespace Alidade.Instrument
{
    /// <summary>A named point as the job knows it now.</summary>
    public sealed class KnownPoint
    {
        public string Id = "";
        public Coordinates Place = new();
        public string? Code;
        public int Warnings;

        /// <summary>The record that gives it its coordinates.</summary>
        public int Seq;

        /// <summary><c>typed</c>, <c>shot</c>, or the program that computed it.</summary>
        public string Source = "typed";

        /// <summary>For a point that was shot: that shot, and the set-up it was shot from.</summary>
        public ShotResult? Shot;
        public int Setup;

        public Position Position => new(Place.North, Place.East);
    }
}
