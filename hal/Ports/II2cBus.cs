namespace Alidade.Hal
{
    /// <summary>The I²C bus of the display and the keypad. Each call is true only if the whole transfer was acknowledged.</summary>
    public interface II2cBus
    {
        bool Write(int address, byte[] bytes, int count);

        /// <summary>Writes a register's number, and reads one byte after a repeated start. −1 if that fails.</summary>
        int ReadRegister(int address, int register);
    }
}
