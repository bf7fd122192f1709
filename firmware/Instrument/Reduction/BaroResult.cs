using Alidade.Numerics;

namespace Alidade.Instrument
{
    /// <summary>What a reading of a barometer loop gives. Whatever cannot be known is absent.</summary>
    public sealed class BaroResult
    {
        /// <summary>With the aneroid's terms applied.</summary>
        public double Hpa = Maybe.None;

        /// <summary>The weather's share of the change since the start. Absent until the loop is closed.</summary>
        public double DriftHpa = Maybe.None;
        public double Rise = Maybe.None;
        public double Height = Maybe.None;
        public double SdHeight = Maybe.None;

        /// <summary>What took out the weather: loop, interpolation, base or leapfrog. Absent while nothing has.</summary>
        public string? Method;
        public int Warnings;
    }
}
