namespace Alidade.Hal
{
    public interface ISerialPort
    {
        /// <summary>Takes the bytes that have arrived, up to the buffer's length, without waiting.</summary>
        int Read(byte[] into);

        /// <summary>Sends one whole line, its CR LF included.</summary>
        void Write(byte[] bytes, int count);
    }
}
