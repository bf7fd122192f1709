namespace Alidade.Player
{
    /// <summary>Where the tape comes from and the report goes, on nanoCLR or on the desktop.</summary>
    public interface IPlayerHost
    {
        /// <summary>The next part of the tape. Throws past its end.</summary>
        byte[] NextChunk();

        void Print(string line);
    }
}
