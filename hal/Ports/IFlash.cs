namespace Alidade.Hal
{
    /// <summary>
    /// The files of the flash partition. Each call opens and closes its file, because only closing is durable.
    /// A write may be dropped without a word, so callers read it back. Any call may throw IOException.
    /// </summary>
    public interface IFlash
    {
        /// <summary>The names of all files, without a folder, in no particular order.</summary>
        string[] List();

        /// <summary>The length in bytes, or -1 if there is no such file.</summary>
        int Length(string name);

        /// <summary>Reads to the start of the buffer and returns how many bytes there were.</summary>
        int Read(string name, int position, byte[] into, int count);

        /// <summary>Adds to the end of the file, creating it if need be.</summary>
        void Append(string name, byte[] bytes, int count);

        /// <summary>Does nothing if there is no such file.</summary>
        void Delete(string name);
    }
}
