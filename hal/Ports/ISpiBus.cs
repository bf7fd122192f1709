namespace Alidade.Hal
{
    /// <summary>One SPI bus with our own select lines. Everything on it shares one mode and clock, MSB first.</summary>
    public interface ISpiBus
    {
        /// <summary>Closes the bus if it is open, and opens it with these settings.</summary>
        void Open(int mode, int clockHz);

        /// <summary>One frame with the line selected throughout. The buffers must be equally long.</summary>
        void Transfer(int selectLine, byte[] send, byte[] receive);
    }
}
