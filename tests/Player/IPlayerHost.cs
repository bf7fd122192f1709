namespace Alidade.Player
{
    /// <summary>Where the tape comes from and the report goes: nanoCLR's resources and console, or the desktop's memory.</summary>
    public interface IPlayerHost
    {
        /// <summary>The next part of the tape. Throws past its end.</summary>
        byte[] NextChunk();

        void Print(string line);
    }
}
